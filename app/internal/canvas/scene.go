package canvas

import (
	"slices"

	"noiseloom/app/internal/document"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// scene is what one snapshot of the graph puts on the canvas.
type scene struct {
	graph *graph.Graph
	boxes []*box
	byID  map[string]*box
	links []*link
}

// box is a node.
type box struct {
	*graph.Node
	document.Shape
	title string
	// spec is nil for a node of an unknown type.
	spec *spec.Node
	// wide is what Any stands for in it.
	wide    spec.Type
	readers []*link
}

// port is one socket of a box.
type port struct {
	*box
	index  int
	output bool
}

// link is a wire.
type link struct{ from, to port }

// newScene takes over from the last scene the shapes of the nodes that have not changed.
func newScene(g *graph.Graph, last *scene) *scene {
	s := &scene{graph: g, byID: make(map[string]*box, len(g.Nodes))}
	types := nodes.Types(g)
	for _, n := range g.Nodes {
		b := &box{Node: n, wide: types[n.ID]}
		if old := last.byID[n.ID]; old != nil && old.Node == n {
			b.Shape, b.title, b.spec = old.Shape, old.title, old.spec
		} else {
			b.Shape, b.title, b.spec = document.ShapeOf(n), document.Title(n), nodes.Of(n)
		}
		s.boxes, s.byID[n.ID] = append(s.boxes, b), b
	}
	for _, b := range s.boxes {
		for i := range b.Shape.Inputs {
			if from, ok := s.source(port{box: b, index: i}); ok {
				l := &link{from, port{box: b, index: i}}
				s.links, from.readers = append(s.links, l), append(from.readers, l)
			}
		}
	}
	return s
}

// source returns the output that feeds an input. A wire to an unknown port is drawn from the first.
func (s *scene) source(in port) (port, bool) {
	w, wired := in.Node.Inputs[in.about().ID]
	b := s.byID[w.Node]
	if !wired || b == nil || len(b.Outputs) == 0 {
		return port{}, false
	}
	return port{b, max(slices.IndexFunc(b.Outputs, func(p document.Port) bool { return p.ID == w.Port }), 0), true}, true
}

func (b *box) bounds() document.Rect {
	return document.Rect{Min: b.Position, Max: document.Add(b.Position, b.Size)}
}

// ports returns the box's outputs, or its inputs.
func (b *box) ports(output bool) []port {
	list := b.Shape.Inputs
	if output {
		list = b.Outputs
	}
	ports := make([]port, len(list))
	for i := range ports {
		ports[i] = port{b, i, output}
	}
	return ports
}

func (p port) about() document.Port {
	if p.output {
		return p.Outputs[p.index]
	}
	return p.Shape.Inputs[p.index]
}

func (p port) at() graph.Point {
	if p.output {
		return document.Add(p.Position, p.OutputAt(p.index))
	}
	return document.Add(p.Position, p.InputAt(p.index))
}

func (p port) flows() spec.Type {
	if t := p.about().Type; t != spec.Any {
		return t
	}
	return p.wide
}

func (p port) wired() bool {
	if p.output {
		return slices.ContainsFunc(p.readers, func(l *link) bool { return l.from == p })
	}
	_, wired := p.Node.Inputs[p.about().ID]
	return wired
}

func (p port) wire() graph.Wire { return graph.Wire{Node: p.ID, Port: p.about().ID} }

func (p port) socket() document.Socket { return document.Socket{Node: p.ID, Input: p.about().ID} }

// reach returns a box that the wire between two sockets stays inside.
func reach(from, to graph.Point) document.Rect {
	r, out := document.Span(from, to), bulge(from, to)
	r.Min.X, r.Max.X = min(r.Min.X, to.X-out), max(r.Max.X, from.X+out)
	return r
}
