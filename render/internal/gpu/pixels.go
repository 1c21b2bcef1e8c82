package gpu

import "image"

// Pixels is a texture's contents, with one value a pixel or four.
type Pixels struct {
	Size     image.Point
	Channels int
	values   []float32
}

// Row returns a row, counted from the top.
func (p *Pixels) Row(y int) []float32 {
	width := p.Size.X * p.Channels
	return p.values[(p.Size.Y-1-y)*width:][:width]
}

// BottomUp returns all of the values, the bottom row first.
func (p *Pixels) BottomUp() []float32 { return p.values[:p.Size.X*p.Size.Y*p.Channels] }

// RGBA returns four values a pixel, the top row first.
func (p *Pixels) RGBA() []float32 {
	out := make([]float32, 0, 4*p.Size.X*p.Size.Y)
	for y := range p.Size.Y {
		if p.Channels == 4 {
			out = append(out, p.Row(y)...)
			continue
		}
		for _, x := range p.Row(y) {
			out = append(out, x, x, x, 1)
		}
	}
	return out
}
