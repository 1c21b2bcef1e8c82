// Package imagefile reads the pictures that a graph links to.
package imagefile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"noiseloom/internal/imageformat"
	"noiseloom/internal/linkfile"
)

// Info is what an image's header says.
type Info struct {
	// Width and Height are those of the picture the right way up.
	Width, Height int
	// Opaque says that the file cannot hold alpha, and Deep that it has more than 8 bits a channel.
	Opaque, Deep bool
	// Float says that 16 bits from 0 to 1 cannot hold its values, so that only DecodeFloats gives them whole.
	Float bool
	// Changed and Bytes are the file's date and size.
	Changed time.Time
	Bytes   int64
}

func fail(path string, err error) error {
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	return fmt.Errorf("cannot read the image %s: %w", path, err)
}

// withPicture reads a file's header, and calls use while the file is open.
func withPicture(path string, use func(*imageformat.Picture, Info) error) error {
	stat, err := linkfile.Stat(path)
	if err != nil {
		return err
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	p, err := imageformat.Open(io.NewSectionReader(f, 0, stat.Size()), path)
	if err != nil {
		return err
	}
	return use(p, Info{Width: p.Width, Height: p.Height, Opaque: p.Opaque, Deep: p.Deep, Float: p.Float, Changed: stat.ModTime(), Bytes: stat.Size()})
}

// DecodeFloats reads an image the right way up. It calls row with each row from the top, as straight
// red, green, blue and alpha, if begin accepts the header. Whole numbers are scaled to 0..1, and floats are
// as stored, except that each NaN or infinity is the mean of the numbers beside it. With a nil row it
// only finds whether all of the file can be read.
func DecodeFloats(path string, begin func(Info) error, row func(y int, rgba []float32)) error {
	err := withPicture(path, func(p *imageformat.Picture, info Info) error {
		if err := begin(info); err != nil {
			return err
		}
		if row == nil {
			return p.Verify()
		}
		return p.Rows(row)
	})
	if err != nil {
		return fail(path, err)
	}
	return nil
}

// Decode is DecodeFloats with each value clamped to 0..1 and rounded to 16 bits.
func Decode(path string, begin func(Info) error, row func(y int, rgba []uint16)) error {
	var levels []uint16
	return DecodeFloats(path, begin, func(y int, rgba []float32) {
		levels = imageformat.AppendLevels(levels[:0], rgba)
		row(y, levels)
	})
}
