// Package imagefile reads the pictures that a graph links to.
package imagefile

import (
	"bufio"
	"errors"
	"fmt"
	"image"
	"image/color"
	_ "image/jpeg" // Each of these adds its format to package image.
	_ "image/png"
	"io"
	"io/fs"
	"os"
	"time"

	_ "golang.org/x/image/bmp"
	_ "golang.org/x/image/tiff"
	_ "golang.org/x/image/webp"

	"noiseloom/graph"
)

// Info is what an image's header says.
type Info struct {
	// Width and Height are those of the picture the right way up.
	Width, Height int
	// Opaque says that the file cannot hold alpha, and Deep that it has 16 bits a channel.
	Opaque, Deep bool
	// Changed and Bytes are the file's date and size.
	Changed time.Time
	Bytes   int64
	// orientation is EXIF's, from 1 to 8.
	orientation int
}

func fail(path string, err error) error {
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	} else if errors.Is(err, image.ErrFormat) {
		err = errors.New("it is not a PNG, JPEG, WebP, BMP or TIFF file")
	} else if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		err = errors.New("the file is cut short")
	}
	return fmt.Errorf("cannot read the image %s: %w", path, err)
}

// open returns the file at its start. It looks before it opens, since opening a pipe would wait for ever.
func open(path string) (*os.File, Info, error) {
	stat, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, Info{}, err
	case stat.IsDir():
		return nil, Info{}, errors.New("it is a folder")
	case !stat.Mode().IsRegular():
		return nil, Info{}, errors.New("it is a device or a pipe, not a file")
	case stat.Size() == 0:
		return nil, Info{}, errors.New("the file is empty")
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, Info{}, err
	}
	info, err := header(f)
	if err == nil {
		_, err = f.Seek(0, io.SeekStart)
	}
	if err != nil {
		return nil, info, errors.Join(err, f.Close())
	}
	info.Changed, info.Bytes = stat.ModTime(), stat.Size()
	return f, info, nil
}

func header(f *os.File) (Info, error) {
	config, format, err := image.DecodeConfig(bufio.NewReader(f))
	if err != nil {
		return Info{}, err
	}
	if max(config.Width, config.Height) > graph.MaxSide || min(config.Width, config.Height) < 1 {
		return Info{}, fmt.Errorf("it is %d×%d, and the limit is %d pixels a side", config.Width, config.Height, graph.MaxSide)
	}
	info := Info{Width: config.Width, Height: config.Height, orientation: 1}
	switch model := config.ColorModel.(type) {
	case color.Palette:
		info.Opaque = true
		for _, c := range model {
			_, _, _, alpha := c.RGBA()
			info.Opaque = info.Opaque && alpha == 0xffff
		}
	default:
		info.Deep = model == color.Gray16Model || model == color.RGBA64Model || model == color.NRGBA64Model
		info.Opaque = model != color.NRGBAModel && model != color.NRGBA64Model && model != color.NYCbCrAModel
		if format == "tiff" && (model == color.RGBAModel || model == color.RGBA64Model) {
			info.Opaque = false // TIFF may hold premultiplied alpha.
		}
	}
	if err := info.readMetadata(f, format); err != nil {
		return Info{}, err
	}
	if info.orientation > 4 {
		info.Width, info.Height = info.Height, info.Width
	}
	return info, nil
}

// Decode reads an image the right way up. It calls row with each row from the
// top, as straight red, green, blue and alpha, if begin accepts the header.
func Decode(path string, begin func(Info) error, row func(y int, rgba []uint16)) error {
	f, info, err := open(path)
	if err != nil {
		return fail(path, err)
	}
	defer f.Close()
	if err := begin(info); err != nil {
		return fail(path, err)
	}
	img, format, err := image.Decode(bufio.NewReader(f))
	if err != nil {
		return fail(path, err)
	}
	if img.Bounds().Size() != info.storedSize() {
		return fail(path, errors.New("it changed while it was being read"))
	}
	pixel, rgba := newPixelReader(img, format), make([]uint16, 4*info.Width)
	for y := range info.Height {
		for x := range info.Width {
			at := info.stored(x, y).Add(img.Bounds().Min)
			c := pixel(at.X, at.Y)
			if info.Opaque {
				c.A = 0xffff // The decoder takes the padding of some BMP files for alpha.
			}
			rgba[4*x], rgba[4*x+1], rgba[4*x+2], rgba[4*x+3] = c.R, c.G, c.B, c.A
		}
		row(y, rgba)
	}
	return nil
}
