package imageformat

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
)

// foreignFormat is a kind of file that is known but not read.
type foreignFormat struct {
	what, remedy string
	// extensions has spaces between the endings that such files have.
	extensions string
	starts     []string
}

const (
	saveAsPNG   = "save it as a PNG or a TIFF"
	saveAsFloat = "save it as a PNG, or as an EXR to keep floats"
	exportAsPNG = "export it from its program as a PNG, a TIFF or an EXR"
)

var cameraRaw = foreignFormat{
	"a camera raw file", "develop it, and save it as a 16-bit TIFF", "3fr arw cr2 cr3 crw dng erf iiq nef nrw orf pef raf rw2 sr2 srw x3f",
	[]string{"????ftypcrx", "FUJIFILMCCD", "IIRO", "IIRS", "MMOR", "IIU\x00", "FOVb", "II\x1a\x00\x00\x00HEAP"},
}

// foreignFormats has the narrower of two like starts first.
var foreignFormats = []foreignFormat{
	cameraRaw,
	{"an AVIF image", saveAsPNG, "avif", []string{"????ftypavi"}},
	{"a HEIC image", saveAsPNG, "heic heif hif", []string{"????ftyphei", "????ftyphev", "????ftypmif1", "????ftypmsf1"}},
	{"a video", "save one of its frames as a PNG", "avi mkv mov mp4 webm", []string{"????ftyp", "RIFF????AVI ", "\x1aE\xdf\xa3"}},
	{"a JPEG XL image", saveAsFloat, "jxl", []string{"\xff\x0a", "????JXL "}},
	{"a JPEG 2000 image", saveAsPNG, "j2k jp2", []string{"????jP  ", "\xffO\xffQ"}},
	{"a JPEG XR image", saveAsFloat, "jxr wdp", []string{"II\xbc"}},
	{"a DDS texture", saveAsFloat, "dds", []string{"DDS "}},
	{"a KTX texture", saveAsFloat, "ktx ktx2", []string{"\xabKTX"}},
	{"a Basis texture", saveAsPNG, "basis", nil},
	{"an ASTC texture", saveAsPNG, "astc", []string{"\x13\xab\xa1\x5c"}},
	{"a PVR texture", saveAsPNG, "pvr", []string{"PVR\x03"}},
	{"a Valve VTF texture", saveAsPNG, "vtf", []string{"VTF\x00"}},
	{"a GIMP XCF document", exportAsPNG, "xcf", []string{"gimp xcf"}},
	{"a Krita document", exportAsPNG, "kra krz", nil},
	{"an OpenRaster document", exportAsPNG, "ora", nil},
	{"a Paint.NET document", exportAsPNG, "pdn", []string{"PDN3"}},
	{"an Affinity document", exportAsPNG, "af afdesign afphoto", []string{"\x00\xffKA"}},
	{"a Clip Studio document", exportAsPNG, "clip", []string{"CSFCHUNK"}},
	{"a Procreate document", exportAsPNG, "procreate", nil},
	{"an Aseprite document", exportAsPNG, "ase aseprite", []string{"????\xe0\xa5"}},
	{"a Substance file", exportAsPNG, "sbs sbsar spp", nil},
	{"a Blender file", exportAsPNG, "blend", []string{"BLENDER"}},
	{"a PDF document", exportAsPNG, "ai pdf", []string{"%PDF"}},
	{"a PostScript (EPS) drawing", exportAsPNG, "eps ps", []string{"%!PS", "\xc5\xd0\xd3\xc6"}},
	{"an SVG drawing", "link to it from an SVG node, or save it as a PNG", "svg svgz", []string{"<svg"}},
	{"a PFM image", "save it as an EXR", "pfm", []string{"PF\n", "Pf\n"}},
	{"a PNM image (PBM, PGM, PPM or PAM)", saveAsPNG, "pam pbm pgm pnm ppm", []string{"P1\n", "P2\n", "P3\n", "P4\n", "P5\n", "P6\n", "P7\n", "P5 ", "P6 "}},
	{"an ICO or ICNS icon", saveAsPNG, "cur icns ico", []string{"\x00\x00\x01\x00", "icns"}},
	{"a QOI image", saveAsPNG, "qoi", []string{"qoif"}},
	{"a PCX image", saveAsPNG, "pcx", []string{"\x0a\x05\x01"}},
	{"an SGI image", saveAsPNG, "rgb sgi", []string{"\x01\xda"}},
	{"a Sun raster image", saveAsPNG, "ras sun", []string{"\x59\xa6\x6a\x95"}},
	{"an IFF image", saveAsPNG, "iff lbm", []string{"FORM????ILBM", "FOR4"}},
	{"an XPM image", saveAsPNG, "xpm", []string{"/* XPM"}},
	{"a DPX or Cineon image", saveAsFloat, "cin dpx", []string{"SDPX", "XPDS", "\x80\x2a\x5f\xd7"}},
	{"a FITS image", saveAsFloat, "fits", []string{"SIMPLE  ="}},
	{"a raw file, with no header to give its size", "save it as a 16-bit PNG or TIFF", "r16 r32 raw", nil},
}

// foreignContents are what marks a format near the start of a zip archive or of text, with an ending of that format.
var foreignContents = []struct{ mark, extension string }{
	{"application/x-krita", ".kra"}, {"image/openraster", ".ora"}, {"<svg", ".svg"}, {"ftypmif1\x00\x00\x00\x00mif1avif", ".avif"},
}

func (f foreignFormat) fitsName(name string) bool {
	return slices.Contains(strings.Fields(f.extensions), strings.TrimPrefix(strings.ToLower(filepath.Ext(name)), "."))
}

func (f foreignFormat) refusal() error {
	return errors.New("it is " + f.what + ", which cannot be read: " + f.remedy)
}

// refusal says what a file is that no reader takes: by its first bytes, or else by its name.
func refusal(head, name string) error {
	for _, c := range foreignContents {
		if strings.Contains(head, c.mark) {
			head, name = "", c.extension
		}
	}
	i := slices.IndexFunc(foreignFormats, func(f foreignFormat) bool { return startsWithAny(head, f.starts) })
	if i < 0 {
		i = slices.IndexFunc(foreignFormats, func(f foreignFormat) bool { return f.fitsName(name) })
	}
	switch {
	case i >= 0:
		return foreignFormats[i].refusal()
	case strings.HasPrefix(head, "version https://git-lfs"):
		return errors.New("it is a Git LFS pointer, not the picture itself: run git lfs pull")
	}
	return errors.New("it is not a " + Names + " file: save it as one of those")
}
