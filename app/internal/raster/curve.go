package raster

import (
	"image"
	"image/color"
	"iter"
	"math"
)

// Vec is a place on the sheet, between pixels.
type Vec struct{ X, Y float64 }

// Bezier is a cubic curve, by its four control points.
type Bezier [4]Vec

// Line returns the straight curve between two points.
func Line(p, q Vec) Bezier { return Bezier{p, p, q, q} }

// Pieces yields the ends of straight pieces that follow the curve closely.
func (b Bezier) Pieces() iter.Seq2[Vec, Vec] {
	length := 0.0
	for i := range 3 {
		length += math.Abs(b[i+1].X-b[i].X) + math.Abs(b[i+1].Y-b[i].Y)
	}
	count := math.Ceil(min(2*math.Sqrt(length)+1, 200))
	return func(yield func(Vec, Vec) bool) {
		for i, p := 1.0, b[0]; i <= count; i++ {
			t := i / count
			u := 1 - t
			w0, w1, w2, w3 := u*u*u, 3*u*u*t, 3*u*t*t, t*t*t
			q := Vec{w0*b[0].X + w1*b[1].X + w2*b[2].X + w3*b[3].X, w0*b[0].Y + w1*b[1].Y + w2*b[2].Y + w3*b[3].Y}
			if !yield(p, q) {
				return
			}
			p = q
		}
	}
}

// Distance returns how far a point lies from the curve.
func (b Bezier) Distance(at Vec) float64 {
	least := math.Inf(1)
	for p, q := range b.Pieces() {
		least = min(least, distance(at, p, q))
	}
	return least
}

// Crosses reports whether the curve crosses the line from a to z.
func (b Bezier) Crosses(a, z Vec) bool {
	left := func(from, to, p Vec) bool { return (to.X-from.X)*(p.Y-from.Y) > (to.Y-from.Y)*(p.X-from.X) }
	for p, q := range b.Pieces() {
		if left(a, z, p) != left(a, z, q) && left(p, q, a) != left(p, q, z) {
			return true
		}
	}
	return false
}

func distance(at, p, q Vec) float64 {
	dx, dy, x, y := q.X-p.X, q.Y-p.Y, at.X-p.X, at.Y-p.Y
	t := min(max((x*dx+y*dy)/(dx*dx+dy*dy+1e-12), 0), 1)
	x, y = x-t*dx, y-t*dy
	return math.Sqrt(x*x + y*y)
}

// Stroke is a curve drawn with a round pen.
type Stroke struct {
	Curve Bezier
	Width float64
	Color color.NRGBA
}

func (s Stroke) around(p, q Vec) image.Rectangle {
	return image.Rect(int(p.X), int(p.Y), int(q.X), int(q.Y)).Inset(-int(s.Width/2) - 3)
}

func (s Stroke) cover(visit func(image.Rectangle)) {
	for p, q := range s.Curve.Pieces() {
		visit(s.around(p, q))
	}
}

func (s Stroke) paint(dst *image.RGBA, sheet *Sheet) {
	if !s.around(s.Curve[0], s.Curve[3]).Union(s.around(s.Curve[1], s.Curve[2])).Overlaps(dst.Rect) {
		return
	}
	// The mask holds what the stroke has covered so far, so that joints are not painted twice.
	if size := len(dst.Pix) / 4; len(sheet.mask) < size {
		sheet.mask = make([]uint8, size)
	}
	mask, touched := sheet.mask, sheet.touched[:0]
	for p, q := range s.Curve.Pieces() {
		r := s.around(p, q).Intersect(dst.Rect)
		for y := r.Min.Y; y < r.Max.Y; y++ {
			from, to := s.run(p, q, float64(y)+0.5)
			for x := max(r.Min.X, from); x < min(r.Max.X, to); x++ {
				share := uint8(coverage(distance(Vec{float64(x) + 0.5, float64(y) + 0.5}, p, q) - s.Width/2))
				if i := dst.PixOffset(x, y) / 4; share > mask[i] {
					if mask[i] == 0 {
						touched = append(touched, i)
					}
					mask[i] = share
				}
			}
		}
	}
	for _, i := range touched {
		blend(dst.Pix[4*i:], s.Color, uint32(mask[i]))
		mask[i] = 0
	}
	sheet.touched = touched
}

// run returns the columns in which a piece may touch one row.
func (s Stroke) run(p, q Vec, y float64) (from, to int) {
	if math.Abs(q.Y-p.Y) < 1 {
		return math.MinInt, math.MaxInt
	}
	reach := s.Width/2 + 1
	slope := (q.X - p.X) / (q.Y - p.Y)
	x, spread := p.X+(y-p.Y)*slope, reach*(1+math.Abs(slope))
	return int(x-spread) - 1, int(x+spread) + 2
}
