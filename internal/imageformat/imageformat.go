// Package imageformat tells image files apart and decodes them.
//
// Go's own packages decode PNG, JPEG, WebP and GIF. The other readers are here, and keep one rule: memory is
// taken only for bytes that the file holds or unpacks to, never for what a header merely claims.
package imageformat

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"noiseloom/graph"
)

// Names lists the formats that are read, for a message.
const Names = "PNG, JPEG, WebP, GIF, BMP, TGA, TIFF, PSD, EXR or HDR"

// mostBytes bounds the pixels that are unpacked from one file: the largest picture, in four floats a pixel.
const mostBytes = 16 * graph.MaxSide * graph.MaxSide

var (
	errShort    = errors.New("the file is cut short")
	errTooLarge = fmt.Errorf("its pixels are past the limit of %d GiB", mostBytes>>30)
)

// Picture is an image file whose header has been read.
type Picture struct {
	// Width and Height are those of the picture the right way up.
	Width, Height int
	// Opaque says that it has no alpha, Deep that it has more than 8 bits a channel, and Float that 16 do not hold it.
	Opaque, Deep, Float bool
	// Extension is the usual ending of its format, without the dot.
	Extension string

	// orientation is EXIF's, from 1 to 8. 0 counts as 1.
	orientation int
	decode      func() (spanReader, error)
}

// pixel holds up to four colour channels, and then alpha. Whole numbers are scaled to 0..1.
type pixel [5]float32

const alphaChannel = 4

// spanReader fills out with the pixels from (x, y) rightwards, as the file lays them out: red, green, blue and straight alpha.
type spanReader func(x, y int, out []pixel)

// format is one kind of file that is read. Its open returns a picture with the size that is stored.
type format struct {
	extension string
	starts    []string
	open      func(file *io.SectionReader) (*Picture, error)
}

var formats = []format{
	{"png", []string{"\x89PNG"}, openPNG},
	{"jpeg", []string{"\xff\xd8"}, openJPEG},
	{"webp", []string{"RIFF????WEBP"}, openWebP},
	{"gif", []string{"GIF87a", "GIF89a"}, openGIF},
	{"bmp", []string{"BM"}, openBMP},
	{"tiff", []string{"II*\x00", "MM\x00*", "II+\x00", "MM\x00+"}, openTIFF},
	{"psd", []string{"8BPS"}, openPSD},
	{"exr", []string{"v/1\x01"}, openEXR},
	{"hdr", []string{"#?"}, openRadiance},
}

// Open reads a file's header, and refuses a picture that is past the limits. The contents say what format
// it has. The name, which may be empty, only helps to say what a file is that cannot be read.
func Open(file *io.SectionReader, name string) (*Picture, error) {
	f, err := formatOf(file, name)
	if err != nil {
		return nil, err
	}
	p, err := f.open(file)
	if err == nil {
		err = checkSize(p.Width, p.Height)
	}
	if err != nil {
		return nil, plainly(err)
	}
	p.Extension, p.Deep = f.extension, p.Deep || p.Float
	if p.sideways() {
		p.Width, p.Height = p.Height, p.Width
	}
	return p, nil
}

func formatOf(file *io.SectionReader, name string) (format, error) {
	buffer := make([]byte, 512)
	n, err := file.ReadAt(buffer, 0)
	if err != nil && !errors.Is(err, io.EOF) {
		return format{}, err
	}
	head := string(buffer[:n])
	for _, f := range formats {
		// Most cameras' raw files start as a TIFF does, with a thumbnail for a picture.
		if startsWithAny(head, f.starts) && (f.extension != "tiff" || !cameraRaw.fitsName(name)) {
			return f, nil
		}
	}
	if _, plausible := readTGAHeader(file); plausible {
		return format{extension: "tga", open: openTGA}, nil
	}
	return format{}, refusal(head, name)
}

// startsWithAny reports whether a file's head has one of some starts. In those, ???? stands for any four bytes.
func startsWithAny(head string, starts []string) bool {
	for _, start := range starts {
		if at := strings.Index(start, "????"); at >= 0 && len(head) >= at+4 {
			start = start[:at] + head[at:at+4] + start[at+4:]
		}
		if strings.HasPrefix(head, start) {
			return true
		}
	}
	return false
}

func checkSize(width, height int) error {
	if max(width, height) > graph.MaxSide || min(width, height) < 1 {
		return fmt.Errorf("it is %d×%d, and the limit is %d pixels a side", width, height, graph.MaxSide)
	}
	return nil
}

// Verify decodes all of the picture, and returns the error that Rows would.
func (p *Picture) Verify() error {
	_, err := p.decode()
	return plainly(err)
}

// plainly puts the early end of a file in an artist's words.
func plainly(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return errShort
	}
	return err
}

// damaged returns the error for a part of a file that breaks its format's rules.
func damaged(part string) error { return errors.New("the file is damaged in its " + part) }

// unsupported returns the error for a sound file that has a feature which is not read.
func unsupported(feature, remedy string) error {
	return errors.New("it has " + feature + ", which cannot be read: save it " + remedy)
}
