package planar

import (
	"math"
	"slices"
)

// Boundary returns the figure's outline: those pieces of its edges that have the inside on just
// one side. Where patches overlap or meet, the edges between them are left out, so a bevel has no creases there.
func (f *Figure) Boundary() (outline []Capsule) {
	const aside = 1e-7
	for i, cuts := range f.cuts() {
		e := f.edges[i].Edge
		length := e.To.Sub(e.From).Length()
		if f.tiled {
			// Only what lies on the tile is kept, and the rest comes in again as a copy of that.
			way := e.To.Sub(e.From)
			cuts = append(cuts, -e.From.X/way.X, (1-e.From.X)/way.X, -e.From.Y/way.Y, (1-e.From.Y)/way.Y)
			cuts = slices.DeleteFunc(cuts, func(t float64) bool { return !(t > 0 && t < 1) })
		}
		cuts = append(cuts, 0, 1)
		slices.Sort(cuts)
		left := e.To.Sub(e.From).Turn(Vec{Y: aside / length})
		for k, to := range cuts[1:] {
			from := cuts[k]
			middle := e.At((from + to) / 2)
			beyond := f.tiled && max(math.Abs(middle.X-0.5), math.Abs(middle.Y-0.5)) > 0.5+aside
			if !beyond && (to-from)*length > aside && f.Contains(middle.Add(left)) != f.Contains(middle.Sub(left)) {
				outline = append(outline, Capsule{Edge: Edge{e.At(from), e.At(to)}})
			}
		}
	}
	return outline
}

// cuts returns, for each edge, the shares of its length at which others meet it.
func (f *Figure) cuts() [][]float64 {
	side := min(int(math.Sqrt(float64(len(f.edges))))+1, stripCount)
	cells := make([][]int32, side*side)
	for i, e := range f.edges {
		for y := cellOf(min(e.From.Y, e.To.Y), side); y <= cellOf(max(e.From.Y, e.To.Y), side); y++ {
			for x := cellOf(min(e.From.X, e.To.X), side); x <= cellOf(max(e.From.X, e.To.X), side); x++ {
				cells[y*side+x] = append(cells[y*side+x], int32(i))
			}
		}
	}
	cuts := make([][]float64, len(f.edges))
	note := func(edge int32, t float64) {
		if t > 0 && t < 1 && !slices.Contains(cuts[edge], t) {
			cuts[edge] = append(cuts[edge], t)
		}
	}
	for _, cell := range cells {
		for k, i := range cell {
			for _, j := range cell[:k] {
				if s, t, meet := f.edges[i].meets(f.edges[j].Edge); meet {
					note(i, s)
					note(j, t)
				}
			}
		}
	}
	return cuts
}

// meets returns the shares of their lengths at which two edges cross or touch.
func (e Edge) meets(other Edge) (s, t float64, meet bool) {
	const slack = 1e-9
	a, b, between := e.To.Sub(e.From), other.To.Sub(other.From), other.From.Sub(e.From)
	area := a.Cross(b)
	s, t = between.Cross(b)/area, between.Cross(a)/area
	return s, t, math.Abs(s-0.5) <= 0.5+slack && math.Abs(t-0.5) <= 0.5+slack
}
