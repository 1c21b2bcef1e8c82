package imagefile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// fade gives ImageMagick's rose an alpha that runs from left to right.
const fade = "-alpha set -channel A -fx i/w +channel "

// rose writes ImageMagick's built-in photograph. The options end in the file's name, which may have a format before it.
func rose(t testing.TB, options string) string {
	t.Helper()
	args := strings.Fields("rose: " + options)
	format, name, named := strings.Cut(args[len(args)-1], ":")
	path := filepath.Join(t.TempDir(), format)
	if args[len(args)-1] = path; named {
		path = filepath.Join(filepath.Dir(path), name)
		args[len(args)-1] = format + ":" + path
	}
	// ImageMagick 6 complains of a predictor in some float TIFFs that it has written well.
	if out, err := exec.Command("convert", args...).CombinedOutput(); err != nil && !bytes.Contains(out, []byte("tag 317")) {
		t.Fatalf("convert %v: %v: %s", args, err, out)
	}
	return path
}

func contents(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// crossed returns every way to take one part from each list. A list has | between its parts.
func crossed(lists ...string) []string {
	all := []string{""}
	for _, list := range lists {
		var longer []string
		for _, start := range all {
			for part := range strings.SplitSeq(list, "|") {
				longer = append(longer, start+" "+part)
			}
		}
		all = longer
	}
	return all
}

const (
	gray    = "-colorspace Gray "
	cmyk    = "-colorspace CMYK "
	palette = "-colors 200 -type Palette "
	floats  = "-define quantum:format=floating-point "
	tiles   = "-define tiff:tile-geometry=32x16"
)

func TestPaintProgramsFilesAreReadAsImageMagickReadsThem(t *testing.T) {
	for _, options := range slices.Concat(
		crossed("|"+fade+"|"+gray+"|"+palette+"|-depth 5|-monochrome", "-compress None|-compress RLE", "a.tga"),
		crossed("-orient top-left|-orient top-right|-orient bottom-right", "a.tga"),
		crossed("|-alpha set|"+gray+"|"+cmyk+"|"+fade+cmyk, "-depth 8 -compress RLE|-depth 16 -compress None|-depth 16 -compress RLE", "a.psd"),
		crossed("|-monochrome", "a.psd|a.psb"),
		crossed("|-interlace GIF|-colors 4|-fuzz 30% -transparent red|( +clone -negate )", "a.gif"),
		crossed("|"+fade+"|"+gray+"|"+gray+"-alpha set|"+fade+gray+"|"+cmyk+"|"+fade+cmyk, "|-interlace plane|-depth 16 -compress LZW "+tiles, "a.tif"),
		crossed("-depth 16|-depth 32|-depth 16 "+floats+"|-depth 32 "+floats+"|-depth 64 "+floats, "-compress Zip|-compress None -define tiff:endian=msb", "a.tif"),
		crossed("-depth 16|-depth 32", "-compress LZW -define tiff:endian=msb a.tif"),
		crossed("-depth 2|-depth 4|-depth 10|-depth 12", gray+"|", "a.tif"),
		crossed("-compress LZW|-compress RLE|-compress Zstd|-compress Zip -define tiff:predictor=1|-define tiff:fill-order=lsb -compress LZW", "-define tiff:rows-per-strip=7", "a.tif|TIFF64:a.tif"),
		crossed("-monochrome", "-compress None|-compress Group4", "-define quantum:polarity=min-is-black|-define quantum:polarity=min-is-white", "a.tif"),
		crossed(palette+"|-colors 12 -type Palette|-alpha set -define tiff:alpha=unspecified|"+fade+"-define tiff:alpha=unspecified|-interlace plane "+tiles+"|-depth 32 "+floats, "a.tif"),
		crossed("-orient bottom-left|-orient right-top -interlace plane|-orient left-bottom -depth 32 "+floats+tiles, "a.tif"),
		crossed("|"+palette+"|-colors 12 -type Palette|-monochrome|"+gray+"|"+fade, "-compress None|-compress RLE", "BMP2:a.bmp|BMP3:a.bmp|a.bmp"),
		crossed(palette+"|"+fade+"-define bmp3:alpha=true", "BMP3:a.bmp"),
		crossed("-define bmp:subtype=RGB565|-define bmp:subtype=RGB555|"+fade+"-define bmp:subtype=ARGB1555", "a.bmp"),
	) {
		t.Run(options, func(t *testing.T) { t.Parallel(); wantAsMagickReads(t, rose(t, options), 1) })
	}
	// JPEG decoders may round differently.
	for _, options := range crossed("|"+gray+"|"+cmyk+"|-alpha set|"+tiles+"|-interlace plane|-define tiff:rows-per-strip=16", "-compress JPEG a.tif") {
		t.Run(options, func(t *testing.T) { t.Parallel(); wantAsMagickReads(t, rose(t, options), 3) })
	}
}

func wantPixels(t *testing.T, path string, tolerance int, want []byte) {
	t.Helper()
	got, _, err := decoded(path)
	if err != nil || len(got) != len(want) {
		t.Fatalf("%s: %d bytes of %d: %v", filepath.Base(path), len(got), len(want), err)
	}
	for i := range want {
		if d := int(got[i]) - int(want[i]); max(d, -d) > tolerance {
			t.Fatalf("%s: pixel %d is %v, want %v", filepath.Base(path), i/4, got[i&^3:][:4], want[i&^3:][:4])
		}
	}
}

func TestColoursComeBackFromUnderTheirAlpha(t *testing.T) {
	const half = "-alpha set -channel A -fx 0.25+i/w/2 +channel -depth 16 "
	want := magick(t, rose(t, half+"a.png"), "-depth", "8", "rgba:-")
	// ImageMagick stores a PSD's merged colours straight, where Photoshop lays them over white.
	for _, options := range []string{"-define tiff:alpha=associated a.tif", "a.psd", "-channel RGB -fx u*u.a+1-u.a +channel a.psd"} {
		wantPixels(t, rose(t, half+options), 1, want)
	}
	for _, name := range []string{"a.exr", "a.tif"} {
		wantPixels(t, oiio(t, name, rose(t, half+"a.tif"), "-d", "float"), 1, want)
	}
}

// ImageMagick 6 writes these, but cannot read them back.
func TestFilesHoldThePictureThatTheyWereMadeFrom(t *testing.T) {
	for options, name := range map[string]string{fade + gray: "a.psd", palette: "a.psd", "-depth 24": "a.tif"} {
		want := magick(t, slices.Concat([]string{"rose:"}, strings.Fields(options+" -colorspace sRGB -depth 8 rgba:-"))...)
		wantPixels(t, rose(t, options+" "+name), 1, want)
	}
}

func TestAGIFsFrameKeepsItsPlace(t *testing.T) {
	path := rose(t, "-crop 30x20+5+9 a.gif")
	want := magick(t, "-size", "70x46", "xc:none", path, "-background", "none", "-flatten", "-depth", "8", "rgba:-")
	wantPixels(t, path, 0, want)
}

// pack spells some numbers and bytes in a byte order.
func pack(order binary.ByteOrder, parts ...any) (data []byte) {
	for _, part := range parts {
		if text, is := part.(string); is {
			part = []byte(text)
		}
		data, _ = binary.Append(data, order, part)
	}
	return data
}

// psdOf returns a grey document of two pixels by one.
func psdOf(channels, bits uint16, resources, layers []byte, samples any) []byte {
	return pack(binary.BigEndian, "8BPS\x00\x01\x00\x00\x00\x00\x00\x00", channels, []uint32{1, 2}, bits, uint16(1), uint32(0),
		uint32(len(resources)), resources, uint32(len(layers)), layers, uint16(0), samples)
}

// These are forms that neither ImageMagick nor OpenImageIO writes, spelt out from each format's description.
func TestRarerFormsAreReadAsTheirFormatsSay(t *testing.T) {
	le := binary.LittleEndian
	bmp := func(height int32, bits uint16, compression uint32, table, pixels string) []byte {
		return pack(le, "BM", []uint32{0, 0, uint32(54 + len(table)), 40, 3}, height, uint16(1), bits, []uint32{compression, 0, 0, 0, 0, 0}, table, pixels)
	}
	tga := func(start string, bits, descriptor byte, rest string) []byte {
		return pack(le, start, []uint16{0, 0, 3, 2}, bits, descriptor, rest)
	}
	const black, red, blue, colors = "\x00\x00\x00\xff", "\xff\x00\x00\xff", "\x00\x00\xff\xff", "\x00\x00\x00\x00\x00\x00\xff\x00\xff\x00\x00\x00"
	for name, c := range map[string]struct {
		file []byte
		want string
	}{
		"RLE4 with a move.bmp":   {bmp(2, 4, 2, colors, "\x02\x12\x00\x02\x00\x01\x01\x20\x00\x01"), black + black + blue + red + blue + black},
		"RLE4 literal.bmp":       {bmp(1, 4, 2, colors, "\x00\x03\x21\x20\x00\x01"), blue + red + blue},
		"top down.bmp":           {bmp(-2, 2, 0, colors, "\x60\x00\x00\x00\x04\x00\x00\x00"), red + blue + black + black + black + red},
		"padded with zeros.bmp":  {bmp(1, 32, 0, "", colors), black + red + blue},
		"ten bits.bmp":           {bmp(1, 32, 3, "\xff\x03\x00\x00\x00\xfc\x0f\x00\x00\x00\xf0\x3f", "\xff\x03\x00\x00\x00\x00\xf0\x3f\x00\x00\x00\xc0"), red + blue + black},
		"run over rows.tga":      {tga("\x02\x00\x0a\x00\x00\x00\x00\x00", 32, 0x20, "id\x83\x00\x00\xff\x00\x81\xff\x00\x00\x00"), red + red + red + red + blue + blue},
		"palette from five.tga":  {tga("\x00\x01\x01\x05\x00\x02\x00\x10", 8, 0x01, "\x00\xfc\x1f\x00\x05\x05\x05\x05\x05\x06"), red + red + "\x00\x00\xff\x00" + red + red + red},
		"grey with alpha.tga":    {tga("\x00\x00\x0b\x00\x00\x00\x00\x00", 16, 0x08, "\x85\x40\x80"), strings.Repeat("\x40\x40\x40\x80", 6)},
		"old runs, mirrored.hdr": {[]byte("#?RGBE\n\n-Y 1 -X 4\n\xff\x00\x00\x81\x01\x01\x01\x02\x00\x00\xff\x81"), blue + red + red + red},
		"columns.hdr":            {[]byte("#?RADIANCE\n\n+X 2 +Y 2\n\xff\x00\x00\x81\x00\x00\xff\x81\x00\x00\x00\x00\xff\x00\x00\x81"), blue + red + red + black},
		"saved selection.psd":    {psdOf(2, 8, nil, nil, "\xcc\xff\x33\xff"), "\xcc\xcc\xcc\x33\xff\xff\xff\xff"},
		"deep transparency.psd":  {psdOf(2, 32, nil, pack(binary.BigEndian, uint64(0), "8BIMLr32", uint32(2), int16(-1)), []float32{0.6, 1, 0.5, 1}), "\x33\x33\x33\x80\xff\xff\xff\xff"},
	} {
		wantPixels(t, save(t, filepath.Join(t.TempDir(), name), c.file), 0, []byte(c.want))
	}
}

func TestWhatCannotBeReadIsRefusedByNameWithARemedy(t *testing.T) {
	const animation = "RIFF\x24\x00\x00\x00WEBPVP8X\x0a\x00\x00\x00\x02\x00\x00\x00\x07\x00\x00\x07\x00\x00ANIM\x06\x00\x00\x00\x00\x00\x00\x00\x00\x00"
	file := func(name, start string) string { return save(t, filepath.Join(t.TempDir(), name), []byte(start)) }
	// A file is known by its contents, even under another format's ending.
	disguised := func(options string) string { return file("a.png", string(contents(t, rose(t, options)))) }
	for want, path := range map[string]string{
		"still picture": file("a.webp", animation), "PNM": disguised("a.ppm"), "PFM": disguised("a.pfm"), "ICO": disguised("a.ico"), "DDS": disguised("a.dds"),
		"JPEG 2000": disguised("a.jp2"), "PCX": disguised("a.pcx"), "SGI": disguised("a.sgi"), "DPX": disguised("a.dpx"),
		"AVIF": file("a", "\x00\x00\x00\x1cftypavif"), "HEIC": file("a.jpg", "\x00\x00\x00\x18ftypheic"), "JPEG XL": file("a", "\xff\x0a\x00"),
		"KTX": file("a", "\xabKTX 20\xbb"), "XCF": file("a", "gimp xcf v011"), "PDF": file("a", "%PDF-1.7"), "Procreate": file("a.procreate", "PK\x03\x04"),
		"Krita": file("a", "PK\x03\x04....mimetypeapplication/x-krita"), "SVG node": file("a", `<?xml version="1.0"?><svg>`),
		"camera raw": file("a.NEF", string(contents(t, rose(t, "a.tif")))), "PSD, EXR or HDR": file("a.png", "no picture"),
		"Lab": rose(t, "-colorspace Lab a.tif"), "LZMA": rose(t, "-compress LZMA a.tif"),
		"DWAA": oiio(t, "a.exr", rose(t, "a.png"), "--compression", "dwaa"), "PXR24": oiio(t, "a.exr", rose(t, "a.png"), "--compression", "pxr24"),
		"deep pixels": file("a.exr", "v/1\x01\x02\x08\x00\x00"), "fax": rose(t, "-monochrome -compress Fax a.tif"),
		"Maximize Compatibility": file("a.psd", string(psdOf(1, 8, []byte("8BIM\x04\x21\x00\x00\x00\x00\x00\x06\x00\x00\x00\x01\x00\x00"), nil, "\xff\xff"))),
	} {
		_, err := Probe(path)
		if message := fmt.Sprint(errors.Unwrap(err)); !strings.Contains(message, want) || !strings.Contains(message, "save") && !strings.Contains(message, "export") {
			t.Errorf("want %q and a remedy, got %v", want, err)
		}
	}
}
