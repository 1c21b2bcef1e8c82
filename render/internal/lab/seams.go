package lab

import (
	"fmt"
	"math"

	"noiseloom/graph"
)

// TilingFault is the tests' own judge of seams, and shares nothing with the
// product's. It returns why a picture of a node's "ID" or "ID.PORT" does not
// tile, or "". An Output node stands for what is wired into it.
func (l *Lab) TilingFault(g *graph.Graph, target string, side int) string {
	l.t.Helper()
	source := graph.ParseWire(target)
	if n := g.Node(source.Node); n.Type == "output" {
		source = n.Inputs["color"]
	}
	moved := func(x, y float64) Image {
		transform := &graph.Node{
			ID: "one tile over", Type: "transform",
			Params: map[string]graph.Value{"offset": graph.Numbers(x, y)}, Inputs: map[string]graph.Wire{"source": source},
		}
		return l.Draw(g.With(transform), transform.ID, side)
	}
	here := moved(0, 0)
	if here.hasClearBorder() {
		return "" // A sprite tiles, though its field need not repeat.
	}
	if share := Differing(here.Clamped(), moved(1, -1).Clamped(), 0.02); share > 0.02 {
		return fmt.Sprintf("one tile over, %.0f%% of the pixels differ", 100*share)
	}
	// A whole picture repeats whatever it holds, so its edges are compared too.
	for _, along := range [][2]int{{0, 1}, {1, 0}} {
		if border, inside := here.Clamped().steps(along[0], along[1]); border > 1.5*inside+0.005 {
			return fmt.Sprintf("the mean step across the border is %.3f, and at most %.3f inside", border, inside)
		}
	}
	return ""
}

// hasClearBorder reports whether a square picture is see-through all round its edge.
func (m Image) hasClearBorder() bool {
	for i := range m.Size.X {
		if max(m.Pixel(i, 0)[3], m.Pixel(i, -1)[3], m.Pixel(0, i)[3], m.Pixel(-1, i)[3]) > 0.005 {
			return false
		}
	}
	return true
}

// steps returns the mean step across the border of a square picture, for lines
// that run along (dx, dy), and the largest between two such lines inside it.
func (m Image) steps(dx, dy int) (border, inside float64) {
	for line := range m.Size.X {
		sum := 0.0
		for i := range m.Size.X {
			x, y := i*dx+line*dy, i*dy+line*dx
			a, b := m.Pixel(x, y), m.Pixel(x-dy, y-dx)
			sum += math.Abs(a[0]-b[0]) + math.Abs(a[1]-b[1]) + math.Abs(a[2]-b[2]) + math.Abs(a[3]-b[3])
		}
		if mean := sum / float64(m.Size.X); line == 0 {
			border = mean
		} else {
			inside = max(inside, mean)
		}
	}
	return border, inside
}

// Clamped returns the picture with its values held to 0..1.
func (m Image) Clamped() Image {
	out := Image{Size: m.Size}
	for _, x := range m.Values {
		out.Values = append(out.Values, min(max(x, 0), 1))
	}
	return out
}
