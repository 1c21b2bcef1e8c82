package raster

import (
	"encoding/binary"
	"image"
	"image/color"

	"golang.org/x/image/draw"
)

// Bitmap is an image stretched over a box, with a checkerboard under its alpha.
type Bitmap struct {
	Image       *image.NRGBA
	Rect        image.Rectangle
	Light, Dark color.NRGBA
}

// bitmapKey is a Bitmap moved to the origin: the key of its scaled pixels, which do not depend on its
// position.
type bitmapKey struct{ bitmap Bitmap }

func (p Bitmap) cover(visit func(image.Rectangle)) { visit(p.Rect) }

func (p Bitmap) paint(dst *image.RGBA, s *Sheet) {
	if !p.Rect.Overlaps(dst.Rect) {
		return
	}
	key := bitmapKey{p}
	key.bitmap.Rect = p.Rect.Sub(p.Rect.Min)
	// The key keeps the source alive too.
	scaled := s.pictures.Get(key, key.flatten, func(img *image.RGBA) int { return len(img.Pix) + len(p.Image.Pix) })
	draw.Draw(dst, p.Rect, scaled, image.Point{}, draw.Src)
}

func (p bitmapKey) flatten() *image.RGBA {
	img := image.NewRGBA(p.bitmap.Rect)
	// Scalers that read only four pixels for each are no good for much shrinking.
	opaque, shrinks := p.bitmap.Image.Opaque(), p.bitmap.Image.Rect.Dx() > 2*p.bitmap.Rect.Dx()
	if opaque && !shrinks {
		scaleOpaque(img, p.bitmap.Image)
		return img
	}
	if !opaque {
		side := max(p.bitmap.Rect.Dx()/12, 2)
		fill(img, img.Rect, p.bitmap.Dark)
		for y := 0; y < p.bitmap.Rect.Dy(); y += side {
			for x := y % (2 * side); x < p.bitmap.Rect.Dx(); x += 2 * side {
				fill(img, image.Rect(x, y, x+side, y+side), p.bitmap.Light)
			}
		}
	}
	var scaler draw.Scaler = draw.ApproxBiLinear
	if shrinks {
		scaler = draw.BiLinear
	}
	scaler.Scale(img, img.Rect, p.bitmap.Image, p.bitmap.Image.Rect, draw.Over, nil)
	return img
}

// scaleOpaque stretches one picture over another, bilinearly. It works in whole numbers, on all of a pixel's
// channels at once, and so takes a fifth of the time of draw.ApproxBiLinear: an edit can change a hundred thumbnails.
func scaleOpaque(dst *image.RGBA, src *image.NRGBA) {
	columns := tapsOf(src.Rect.Dx(), dst.Rect.Dx())
	for y, row := range tapsOf(src.Rect.Dy(), dst.Rect.Dy()) {
		upper, lower, out := src.Pix[row.first*src.Stride:], src.Pix[row.second*src.Stride:], dst.Pix[y*dst.Stride:]
		for x, c := range columns {
			mixed := row.mix(c.mix(spread(upper[4*c.first:]), spread(upper[4*c.second:])), c.mix(spread(lower[4*c.first:]), spread(lower[4*c.second:])))
			binary.LittleEndian.PutUint32(out[4*x:], uint32(mixed|mixed>>24))
		}
	}
}

// tap is the two source pixels along one axis that a scaled one lies between, with the second's share in 256ths.
type tap struct {
	first, second int
	share         uint64
}

func tapsOf(from, to int) []tap {
	taps := make([]tap, to)
	for i := range taps {
		at := max((2*i+1)*from*128/to-128, 0)
		taps[i] = tap{at >> 8, min(at>>8+1, from-1), uint64(at & 255)}
	}
	return taps
}

// lowBytes selects the channels of a pixel that spread has given sixteen bits each.
const lowBytes = 0x00ff00ff00ff00ff

func spread(pixel []uint8) uint64 {
	p := uint64(binary.LittleEndian.Uint32(pixel))
	return (p | p<<24) & lowBytes
}

func (t tap) mix(a, b uint64) uint64 {
	const halves = 0x0080008000800080
	return (a*(256-t.share) + b*t.share + halves) >> 8 & lowBytes
}
