package raster

import (
	"image"
	"image/color"
	"math"
)

// Background is the sheet's colour, with a grid of dots.
type Background struct {
	Color, Dot color.NRGBA
	// Pitch is the distance between dots, at least 1, and Side their size.
	Pitch float64
	Side  int
}

func (Background) cover(visit func(image.Rectangle)) {
	visit(image.Rect(math.MinInt/4, math.MinInt/4, math.MaxInt/4, math.MaxInt/4))
}

func (g Background) paint(dst *image.RGBA, _ *Sheet) {
	fill(dst, dst.Rect, g.Color)
	for j := math.Floor(float64(dst.Rect.Min.Y) / g.Pitch); j*g.Pitch < float64(dst.Rect.Max.Y); j++ {
		for i := math.Floor(float64(dst.Rect.Min.X) / g.Pitch); i*g.Pitch < float64(dst.Rect.Max.X); i++ {
			at := image.Pt(int(math.Floor(i*g.Pitch)), int(math.Floor(j*g.Pitch)))
			fill(dst, image.Rect(0, 0, g.Side, g.Side).Add(at), g.Dot)
		}
	}
}

// Box is a rectangle with round corners. With a Border only that much of its rim is painted.
type Box struct {
	Rect           image.Rectangle
	Radius, Border int
	Color          color.NRGBA
}

func (b Box) cover(visit func(image.Rectangle)) {
	if b.Border == 0 {
		visit(b.Rect)
		return
	}
	for _, side := range rim(b.Rect, max(b.Radius, b.Border), 0) {
		visit(side)
	}
}

// rim returns the four sides of r, each so thick and short of the corners by skip.
func rim(r image.Rectangle, thick, skip int) [4]image.Rectangle {
	return [4]image.Rectangle{
		{image.Pt(r.Min.X+skip, r.Min.Y), image.Pt(r.Max.X-skip, r.Min.Y+thick)},
		{image.Pt(r.Min.X+skip, r.Max.Y-thick), image.Pt(r.Max.X-skip, r.Max.Y)},
		{image.Pt(r.Min.X, r.Min.Y+skip), image.Pt(r.Min.X+thick, r.Max.Y-skip)},
		{image.Pt(r.Max.X-thick, r.Min.Y+skip), image.Pt(r.Max.X, r.Max.Y-skip)},
	}
}

func (b Box) paint(dst *image.RGBA, _ *Sheet) {
	r := b.Rect
	if !r.Overlaps(dst.Rect) {
		return
	}
	radius := min(max(b.Radius, b.Border), r.Dx()/2, r.Dy()/2)
	thick, inner := radius, r.Inset(radius)
	if b.Border > 0 {
		thick = min(b.Border, radius)
	} else {
		fill(dst, inner, b.Color)
	}
	for _, side := range rim(r, thick, radius) {
		fill(dst, side, b.Color)
	}
	for _, centre := range []image.Point{inner.Min, {inner.Max.X, inner.Min.Y}, {inner.Min.X, inner.Max.Y}, inner.Max} {
		around := image.Rectangle{Min: centre, Max: centre}.Inset(-radius).Intersect(r)
		shade(dst, around, b.Color, func(x, y float64) uint32 {
			if x > float64(inner.Min.X) && x < float64(inner.Max.X) || y > float64(inner.Min.Y) && y < float64(inner.Max.Y) {
				return 0
			}
			return ring(math.Hypot(x-float64(centre.X), y-float64(centre.Y))-float64(radius), float64(b.Border))
		})
	}
}

// ring is the coverage of an outline's inner border, or of all its inside for a border of 0.
func ring(distance, border float64) uint32 {
	if border == 0 {
		return coverage(distance)
	}
	return coverage(distance) - coverage(distance+border)
}

// shade paints the pixels of r as far as a function of their centres says.
func shade(dst *image.RGBA, r image.Rectangle, c color.NRGBA, cover func(x, y float64) uint32) {
	r = r.Intersect(dst.Rect)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			if share := cover(float64(x)+0.5, float64(y)+0.5); share > 0 {
				blend(dst.Pix[dst.PixOffset(x, y):], c, share)
			}
		}
	}
}

// Dot is a disc, a diamond or a square. With a Border only that much of its rim is painted.
type Dot struct {
	Centre          image.Point
	Radius, Border  float64
	Diamond, Square bool
	Color           color.NRGBA
}

func (d Dot) bounds() image.Rectangle {
	return image.Rectangle{Min: d.Centre, Max: d.Centre}.Inset(-int(d.Radius*1.25) - 2)
}

func (d Dot) cover(visit func(image.Rectangle)) { visit(d.bounds()) }

func (d Dot) paint(dst *image.RGBA, _ *Sheet) {
	shade(dst, d.bounds(), d.Color, func(x, y float64) uint32 {
		x, y = x-float64(d.Centre.X), y-float64(d.Centre.Y)
		if d.Square {
			return ring(max(math.Abs(x), math.Abs(y))-0.9*d.Radius, d.Border)
		}
		if d.Diamond {
			return ring((math.Abs(x)+math.Abs(y)-1.25*d.Radius)/math.Sqrt2, d.Border)
		}
		return ring(math.Sqrt(x*x+y*y)-d.Radius, d.Border)
	})
}
