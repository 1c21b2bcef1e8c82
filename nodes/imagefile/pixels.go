package imagefile

import (
	"image"
	"image/color"
)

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
	const redWeight, blueWeight, greenWeight = 0.299, 0.114, 0.587
	luma := (float32(img.Y[img.YOffset(x, y)]) - 16) * (255.0 / 219)
	cb, cr := (chroma(img, img.Cb, x, y)-128)*(255.0/224), (chroma(img, img.Cr, x, y)-128)*(255.0/224)
	red, blue := luma+2*(1-redWeight)*cr, luma+2*(1-blueWeight)*cb
	green := (luma - redWeight*red - blueWeight*blue) / greenWeight
	level := func(v float32) uint8 { return uint8(min(max(v, 0), 255) + 0.5) }
	return color.NRGBA{level(red), level(green), level(blue), alpha}
}

// chroma blends the four nearest samples of a plane that has one for each 2×2 pixels.
func chroma(img *image.YCbCr, plane []uint8, x, y int) float32 {
	// A step away from the middle of a pixel's own block lands in the next nearest block.
	otherX := min(max(x-1+2*(x&1), img.Rect.Min.X), img.Rect.Max.X-1)
	otherY := min(max(y-1+2*(y&1), img.Rect.Min.Y), img.Rect.Max.Y-1)
	at := func(x, y int) float32 { return float32(plane[img.COffset(x, y)]) }
	return (9*at(x, y) + 3*at(otherX, y) + 3*at(x, otherY) + at(otherX, otherY)) / 16
}
