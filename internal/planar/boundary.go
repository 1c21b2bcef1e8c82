package planar

import (
	"math"
	"slices"
)

// aside is how far from an edge its two sides are tried. Edges that are nearer together than that count as touching.
const aside = 1e-7

// Boundary returns the figure's outline: those pieces of its edges that have the inside on just
// one side. Where patches overlap or meet, the edges between them are left out, so a bevel has no creases there.
func (f *Figure) Boundary() (outline []Capsule) {
	outline = slices.Clone(f.outside)
	for i, cuts := range f.cuts() {
		e := f.edges[i].Edge
		if e.beyond(margin) {
			continue
		}
		way := e.To.Sub(e.From)
		length := way.Length()
		cuts = append(cuts, 0, 1, -e.From.X/way.X, (1-e.From.X)/way.X, -e.From.Y/way.Y, (1-e.From.Y)/way.Y)
		cuts = slices.DeleteFunc(cuts, func(t float64) bool { return !(t >= 0 && t <= 1) })
		slices.Sort(cuts)
		left := way.Turn(Vec{Y: aside / length})
		for k, to := range cuts[1:] {
			from := cuts[k]
			middle := e.At((from + to) / 2)
			// Off the tile, a piece comes in again as a copy if the figure is tiled, and is else taken on trust.
			kept := !f.tiled
			if !(Edge{middle, middle}).beyond(aside) {
				kept = (to-from)*length > aside && f.Contains(middle.Add(left)) != f.Contains(middle.Sub(left))
			}
			if kept {
				outline = append(outline, Capsule{Edge: Edge{e.At(from), e.At(to)}})
			}
		}
	}
	return outline
}

// mostPairs bounds the work of finding where edges meet.
const mostPairs = 20_000_000

// cuts returns, for each edge, the shares of its length at which others meet it. In a tangle
// that is too dense for that it returns none, and each of those short edges is judged whole.
func (f *Figure) cuts() [][]float64 {
	side := min(int(math.Sqrt(float64(len(f.edges))))+1, stripCount)
	cells, cuts, pairs := make([][]int32, side*side), make([][]float64, len(f.edges)), 0
	for i, e := range f.edges {
		if e.beyond(aside) {
			continue
		}
		for y := cellOf(min(e.From.Y, e.To.Y)-aside, side); y <= cellOf(max(e.From.Y, e.To.Y)+aside, side); y++ {
			for x := cellOf(min(e.From.X, e.To.X)-aside, side); x <= cellOf(max(e.From.X, e.To.X)+aside, side); x++ {
				pairs += len(cells[y*side+x])
				cells[y*side+x] = append(cells[y*side+x], int32(i))
			}
		}
		if pairs > mostPairs {
			return cuts
		}
	}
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
