package raster

import (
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
	key := bitmapKey{p}
	key.bitmap.Rect = p.Rect.Sub(p.Rect.Min)
	draw.Draw(dst, p.Rect, s.pictures.Get(key, key.flatten), image.Point{}, draw.Src)
}

func (p bitmapKey) flatten() *image.RGBA {
	img := image.NewRGBA(p.bitmap.Rect)
	if !p.bitmap.Image.Opaque() {
		side := max(p.bitmap.Rect.Dx()/12, 2)
		fill(img, img.Rect, p.bitmap.Dark)
		for y := 0; y < p.bitmap.Rect.Dy(); y += side {
			for x := y % (2 * side); x < p.bitmap.Rect.Dx(); x += 2 * side {
				fill(img, image.Rect(x, y, x+side, y+side), p.bitmap.Light)
			}
		}
	}
	// The quick scaler reads only four pixels for each, so it is no good for much shrinking.
	var scaler draw.Scaler = draw.ApproxBiLinear
	if p.bitmap.Image.Rect.Dx() > 2*p.bitmap.Rect.Dx() {
		scaler = draw.BiLinear
	}
	scaler.Scale(img, img.Rect, p.bitmap.Image, p.bitmap.Image.Rect, draw.Over, nil)
	return img
}
