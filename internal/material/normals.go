// Package material follows the normals of a material through a graph, so that each reader gets its green the right way up.
package material

import (
	"cmp"
	"math"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Normals finds the wires of a graph that carry normals, by following spec.Output.Green downstream.
type Normals struct {
	wiring *nodes.Wiring
	greens map[nodes.Socket]int
}

// NewNormals returns a finder that has looked at no wire yet.
func NewNormals(w *nodes.Wiring) *Normals { return &Normals{wiring: w, greens: map[nodes.Socket]int{}} }

// Green returns 1 if an output holds normals whose green points up, -1 if it points down, and 0 if it holds none.
func (f *Normals) Green(s nodes.Socket) int {
	if s.Output == nil || s.Output.Green == nil || f.wiring.Type(s) < spec.Vec3 {
		return 0
	}
	green, known := f.greens[s]
	if !known {
		f.greens[s] = 0 // This ends a loop.
		t := f.wiring.Of(s.Node)
		green = s.Output.Green(t.SettingsOf(s.Node), f.given(s.Node, t))
		f.greens[s] = green
	}
	return green
}

// given returns the green of the first normals that a node is given, or 0 if one of its Any inputs holds something else.
func (f *Normals) given(n *graph.Node, t *spec.Node) (first int) {
	for i := range t.Inputs {
		in := &t.Inputs[i]
		if in.Kind != spec.KindValue || in.Type < spec.Vec3 {
			continue
		}
		green := f.Green(f.wiring.Source(n, in.ID))
		if green == 0 && in.Type == spec.Any && !f.suitsNormals(n, in) {
			return 0
		}
		first = cmp.Or(first, green)
	}
	return first
}

// suitsNormals reports whether an input is an unused spare, or a constant normal such as the flat one.
func (f *Normals) suitsNormals(n *graph.Node, in *spec.Input) bool {
	if from := f.wiring.Source(n, in.ID); from.Node != nil {
		t := f.wiring.Of(from.Node)
		constant := t != nil && t.Category == spec.Inputs && t.Input("value") != nil && len(from.Node.Inputs) == 0
		return constant && f.wiring.Type(from) >= spec.Vec3 && isNormal(t.Input("value").Value(from.Node))
	}
	value, _ := spec.Vector(in.Value(n))
	usual, _ := spec.Vector(in.Default)
	return value == usual && !in.Main || isNormal(in.Value(n))
}

// isNormal reports whether a colour stands for a vector of about unit length that faces out.
func isNormal(value graph.Value) bool {
	c, _ := spec.Vector(value)
	x, y, z := 2*c[0]-1, 2*c[1]-1, 2*c[2]-1
	return z > 0 && math.Abs(math.Sqrt(x*x+y*y+z*z)-1) < 0.05 && (x != z || y != z)
}

// HoldsNormals reports whether a target ("ID" or "ID.PORT") shows normals, or is the output for a material's normal map.
func HoldsNormals(g *graph.Graph, target string) bool {
	wiring := todaysWiring(g)
	shown, _ := wiring.Target(target)
	return MapsOf(g)[target] == "normal" || NewNormals(wiring).Green(shown) != 0
}

// todaysWiring returns a graph's wiring among today's nodes, since only those say which of their outputs hold normals.
func todaysWiring(g *graph.Graph) *nodes.Wiring {
	today := nodes.Expand(g).Clone()
	today.Compatibility = graph.Version
	return nodes.NewWiring(today)
}
