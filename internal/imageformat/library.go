package imageformat

import (
	"bufio"
	"errors"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"io"

	"golang.org/x/image/webp"
)

// This file holds the formats that a Go package decodes whole.

func openPNG(file *io.SectionReader) (*Picture, error) {
	p, err := openWith(file, "png", png.DecodeConfig, png.Decode)
	if err == nil {
		p.readPNGChunks(file)
	}
	return p, err
}

func openJPEG(file *io.SectionReader) (*Picture, error) {
	p, err := openWith(file, "jpeg", jpeg.DecodeConfig, jpeg.Decode)
	if err == nil {
		p.readJPEGSegments(file)
	}
	return p, err
}

func openWebP(file *io.SectionReader) (*Picture, error) {
	p, err := openWith(file, "webp", webp.DecodeConfig, webp.Decode)
	if err == nil {
		err = p.readWebPChunks(file)
	}
	return p, err
}

func fromStart(file *io.SectionReader) io.Reader {
	return bufio.NewReader(io.NewSectionReader(file, 0, file.Size()))
}

// openWith reads a header with one function of a package, and leaves the pixels to the other.
func openWith(file *io.SectionReader, format string, header func(io.Reader) (image.Config, error), body func(io.Reader) (image.Image, error)) (*Picture, error) {
	config, err := header(fromStart(file))
	if err != nil {
		return nil, withRemedy(err)
	}
	p := &Picture{Width: config.Width, Height: config.Height, Opaque: true}
	switch model := config.ColorModel.(type) {
	case color.Palette:
		for _, c := range model {
			_, _, _, alpha := c.RGBA()
			p.Opaque = p.Opaque && alpha == 0xffff
		}
	default:
		p.Deep = model == color.Gray16Model || model == color.RGBA64Model || model == color.NRGBA64Model
		p.Opaque = model != color.NRGBAModel && model != color.NRGBA64Model && model != color.NYCbCrAModel
	}
	p.decode = func() (spanReader, error) {
		img, err := body(fromStart(file))
		if err != nil {
			return nil, withRemedy(err)
		}
		if img.Bounds() != image.Rect(0, 0, config.Width, config.Height) {
			return nil, errors.New("its pixels are not of the size that its header gives")
		}
		at := newPixelReader(img, format)
		return func(x, y int, out []pixel) {
			for i := range out {
				c := at(x+i, y)
				out[i] = pixel{float32(c.R) / 0xffff, float32(c.G) / 0xffff, float32(c.B) / 0xffff, alphaChannel: float32(c.A) / 0xffff}
			}
		}, nil
	}
	return p, nil
}

// withRemedy says what to do about the rare kinds of JPEG, such as those of 12 bits.
func withRemedy(err error) error {
	if feature, is := errors.AsType[jpeg.UnsupportedError](err); is {
		return unsupported("a rare JPEG feature ("+string(feature)+")", "as an ordinary JPEG, or as a PNG")
	}
	return err
}

// pixelReader returns a pixel of a decoded image with straight alpha.
type pixelReader func(x, y int) color.NRGBA64

// newPixelReader returns the reader for an image that was decoded from a format. None
// goes through premultiplied alpha unless the file does, since that would lose faint colours.
func newPixelReader(img image.Image, format string) pixelReader {
	switch img := img.(type) {
	case *image.NRGBA:
		return func(x, y int) color.NRGBA64 { return widen(img.NRGBAAt(x, y)) }
	case *image.NRGBA64:
		return img.NRGBA64At
	case *image.NYCbCrA:
		return func(x, y int) color.NRGBA64 { return widen(webpColor(&img.YCbCr, x, y, img.A[img.AOffset(x, y)])) }
	case *image.YCbCr:
		if format == "webp" {
			return func(x, y int) color.NRGBA64 { return widen(webpColor(img, x, y, 255)) }
		}
	case *image.Paletted:
		return func(x, y int) color.NRGBA64 { return straighten(img.At(x, y)) }
	}
	fast, isFast := img.(image.RGBA64Image)
	return func(x, y int) color.NRGBA64 {
		if isFast {
			if c := fast.RGBA64At(x, y); c.A == 0xffff {
				return color.NRGBA64(c)
			}
		}
		return straighten(img.At(x, y))
	}
}

func widen(c color.NRGBA) color.NRGBA64 {
	return color.NRGBA64{R: uint16(c.R) * 257, G: uint16(c.G) * 257, B: uint16(c.B) * 257, A: uint16(c.A) * 257}
}

func straighten(c color.Color) color.NRGBA64 {
	if straight, is := c.(color.NRGBA); is {
		return widen(straight)
	}
	return color.NRGBA64Model.Convert(c).(color.NRGBA64)
}

// webpColor returns a pixel of a lossy WebP. That stores video levels (ITU-R BT.601: luma from
// 16 to 235, chroma from 16 to 240), while image.YCbCr would convert as for JPEG, from 0 to 255.
func webpColor(img *image.YCbCr, x, y int, alpha uint8) color.NRGBA {
	luma := (float32(img.Y[img.YOffset(x, y)]) - 16) * (255.0 / 219)
	cb, cr := (chroma(img, img.Cb, x, y)-128)*(255.0/224), (chroma(img, img.Cr, x, y)-128)*(255.0/224)
	red, green, blue := bt601(luma, cb, cr)
	level := func(v float32) uint8 { return uint8(min(max(v, 0), 255) + 0.5) }
	return color.NRGBA{level(red), level(green), level(blue), alpha}
}

// chroma blends the nearest samples of a plane, along each axis on which that has one for two pixels.
func chroma(img *image.YCbCr, plane []uint8, x, y int) float32 {
	// A step away from the middle of a pixel's own block lands in the next nearest block.
	otherX, otherY, ratio := x, y, img.SubsampleRatio
	if ratio == image.YCbCrSubsampleRatio420 || ratio == image.YCbCrSubsampleRatio422 {
		otherX = min(max(x-1+2*(x&1), img.Rect.Min.X), img.Rect.Max.X-1)
	}
	if ratio == image.YCbCrSubsampleRatio420 || ratio == image.YCbCrSubsampleRatio440 {
		otherY = min(max(y-1+2*(y&1), img.Rect.Min.Y), img.Rect.Max.Y-1)
	}
	at := func(x, y int) float32 { return float32(plane[img.COffset(x, y)]) }
	return (9*at(x, y) + 3*at(otherX, y) + 3*at(x, otherY) + at(otherX, otherY)) / 16
}
