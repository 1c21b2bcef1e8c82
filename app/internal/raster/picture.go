package raster

import (
	"image"
	"image/color"

	"golang.org/x/image/draw"
)

// Picture is an image stretched over a box, with a checkerboard under its alpha.
type Picture struct {
	Image       *image.NRGBA
	Rect        image.Rectangle
	Light, Dark color.NRGBA
}

// scaled is a picture wherever it stands.
type scaled struct{ Picture }

func (p Picture) cover(visit func(image.Rectangle)) { visit(p.Rect) }

func (p Picture) paint(dst *image.RGBA, s *Sheet) {
	key := scaled{p}
	key.Rect = p.Rect.Sub(p.Rect.Min)
	draw.Draw(dst, p.Rect, s.pictures.Get(key, key.flatten), image.Point{}, draw.Src)
}

func (p scaled) flatten() *image.RGBA {
	img := image.NewRGBA(p.Rect)
	if !p.Image.Opaque() {
		side := max(p.Rect.Dx()/12, 2)
		fill(img, img.Rect, p.Dark)
		for y := 0; y < p.Rect.Dy(); y += side {
			for x := y % (2 * side); x < p.Rect.Dx(); x += 2 * side {
				fill(img, image.Rect(x, y, x+side, y+side), p.Light)
			}
		}
	}
	// The quick scaler reads only four pixels for each, so it is no good for much shrinking.
	var scaler draw.Scaler = draw.ApproxBiLinear
	if p.Image.Rect.Dx() > 2*p.Rect.Dx() {
		scaler = draw.BiLinear
	}
	scaler.Scale(img, img.Rect, p.Image, p.Image.Rect, draw.Over, nil)
	return img
}
