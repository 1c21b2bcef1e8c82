package glb

import (
	"image"
	"math"
)

// Heights is a height map, averaged down to about as many cells as a mesh has vertices in a tile.
type Heights struct {
	picture, cells image.Point
	sums, counts   []float64
}

// NewHeights returns the empty heights of a model, for a picture of some size.
func (m *Model) NewHeights(picture image.Point) *Heights {
	side := max(shapeOf(m.Shape, false).steps/m.Tiles, 1)
	cells := image.Pt(min(side, picture.X), min(side, picture.Y))
	return &Heights{picture, cells, make([]float64, cells.X*cells.Y), make([]float64, cells.X*cells.Y)}
}

// Add takes one pixel of the picture, counted from its top left.
func (h *Heights) Add(x, y int, height float64) {
	i := y*h.cells.Y/h.picture.Y*h.cells.X + x*h.cells.X/h.picture.X
	h.sums[i] += height
	h.counts[i]++
}

// at blends the four cells round a place. The map repeats.
func (h *Heights) at(u, v float64) float64 {
	x, y := u*float64(h.cells.X)-0.5, (1-v)*float64(h.cells.Y)-0.5
	left, top := math.Floor(x), math.Floor(y)
	cell := func(dx, dy int) float64 {
		p := image.Pt(int(left)+dx, int(top)+dy).Mod(image.Rectangle{Max: h.cells})
		return h.sums[p.Y*h.cells.X+p.X] / h.counts[p.Y*h.cells.X+p.X]
	}
	mix := func(a, b, t float64) float64 { return a + (b-a)*t }
	return mix(mix(cell(0, 0), cell(1, 0), x-left), mix(cell(0, 1), cell(1, 1), x-left), y-top)
}
