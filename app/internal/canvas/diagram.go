package canvas

import (
	"image/color"
	"slices"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/theme"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// diagram holds the boxes and wires of one snapshot of the graph, ready to paint and to hit-test.
type diagram struct {
	graph *graph.Graph
	// whole is the document's graph, and level the start of the flat ids that graph's nodes have in it.
	whole *graph.Graph
	level string
	// context is all else of whole that the pictures depend on.
	context *graph.Graph
	library *nodes.Library
	boxes   []*nodeBox
	byID    map[string]*nodeBox
	wires   []*wireRef
	// arrangement counts the diagrams so far in which something stood elsewhere than in the one before.
	arrangement int
}

// nodeBox is a node as the canvas shows it.
type nodeBox struct {
	node     *graph.Node
	geometry document.Geometry
	title    string
	// spec is nil for a node of an unknown type.
	spec *spec.Node
	// anyType is the type that the node's spec.Any ports carry in this graph.
	anyType spec.Type
	// flows holds what each output gives, and sources the output that feeds each input, if any.
	flows   []document.Flow
	sources []portRef
	readers []*wireRef
}

// portRef is one input or output of a nodeBox.
type portRef struct {
	box    *nodeBox
	index  int
	output bool
}

// wireRef is a wire, by the ports at its ends.
type wireRef struct {
	from, to portRef
	// lanes lead it round the nodes in its way.
	lanes []lane
	// tagWidth is that of the tag which stands for a wire from a jump.
	tagWidth float64
}

func (l *wireRef) isJump() bool { return l.from.box.geometry.Jump }

// tagGap is the distance between a jump's tag and its port.
const tagGap = 8

// tag returns the box of the tag that stands for a wire from a jump.
func (l *wireRef) tag() document.Rect {
	end := document.Add(l.to.at(), graph.Point{X: -tagGap, Y: 8})
	return document.Span(document.Sub(end, graph.Point{X: l.tagWidth, Y: 16}), end)
}

// touches reports whether any of the wire that is drawn comes into a box, roughly.
func (l *wireRef) touches(r document.Rect) bool {
	if l.isJump() {
		return l.tag().Overlaps(r)
	}
	return laneBounds(l.from.at(), l.to.at(), l.lanes).Overlaps(r)
}

// drawn returns the wire's curves on the sheet, or the line through its tag.
func (l *wireRef) drawn(v camera) []raster.Bezier {
	if l.isJump() {
		return []raster.Bezier{raster.Line(v.point(graph.Point{X: l.tag().Min.X, Y: l.to.at().Y}), v.point(l.to.at()))}
	}
	return v.curves(l.from.at(), l.to.at(), l.lanes)
}

// newDiagram builds the diagram of the document's graph. Unchanged nodes reuse their geometry from the
// last diagram.
func newDiagram(doc *document.Document, last *diagram) *diagram {
	g := doc.Graph()
	s := &diagram{graph: g, whole: doc.Whole(), level: doc.FlatID(""), context: contextOf(doc), library: doc.Library(), byID: make(map[string]*nodeBox, len(g.Nodes))}
	for _, n := range g.Nodes {
		b := &nodeBox{node: n, anyType: doc.AnyType(n)}
		if old := last.byID[n.ID]; old != nil && old.node == n && last.library == s.library && !old.spec.Has(spec.IsOutput) {
			b.geometry, b.title, b.spec = old.geometry, old.title, old.spec
		} else {
			b.geometry, b.title, b.spec = doc.Geometry(n), doc.Title(n), doc.TypeOf(n)
		}
		b.flows, b.sources = make([]document.Flow, len(b.geometry.Outputs)), make([]portRef, len(b.geometry.Inputs))
		for i, out := range b.geometry.Outputs {
			b.flows[i] = doc.FlowOf(graph.Wire{Node: n.ID, Port: out.ID})
		}
		s.boxes, s.byID[n.ID] = append(s.boxes, b), b
	}
	for _, b := range s.boxes {
		for i := range b.geometry.Inputs {
			if from, ok := s.source(portRef{box: b, index: i}); ok {
				l := &wireRef{from: from, to: portRef{box: b, index: i}}
				b.sources[i] = from
				s.wires, from.box.readers = append(s.wires, l), append(from.box.readers, l)
			}
		}
	}
	s.arrangement = last.arrangement
	if !s.standsLike(last) {
		s.arrangement++
		s.route()
		return s
	}
	for i, l := range s.wires {
		l.lanes, l.tagWidth = last.wires[i].lanes, last.wires[i].tagWidth
	}
	return s
}

// standsLike reports whether two diagrams have their nodes, frames and wires in the same places.
func (s *diagram) standsLike(other *diagram) bool {
	return other.graph != nil && slices.Equal(s.graph.Frames, other.graph.Frames) &&
		slices.EqualFunc(s.boxes, other.boxes, func(a, b *nodeBox) bool { return a.bounds() == b.bounds() && a.title == b.title }) &&
		slices.EqualFunc(s.wires, other.wires, func(a, b *wireRef) bool { return a.from.at() == b.from.at() && a.to.at() == b.to.at() })
}

// contextOf returns the document's graph without the nodes that are shown.
func contextOf(doc *document.Document) *graph.Graph {
	levels := doc.Levels()
	if len(levels) == 0 {
		return doc.Whole().WithNodes(nil)
	}
	context := doc.Whole().Clone()
	context.Groups = slices.DeleteFunc(context.Groups, func(g *graph.Group) bool { return g == levels[len(levels)-1].Type.Group })
	return context
}

// source returns the output that feeds an input. A wire to an unknown port is drawn from the first.
func (s *diagram) source(in portRef) (portRef, bool) {
	w, wired := in.box.node.Inputs[in.info().ID]
	b := s.byID[w.Node]
	if !wired || b == nil || len(b.geometry.Outputs) == 0 {
		return portRef{}, false
	}
	return portRef{b, max(slices.IndexFunc(b.geometry.Outputs, func(p document.PortInfo) bool { return p.ID == w.Port }), 0), true}, true
}

func (b *nodeBox) isGroup() bool { return b.spec != nil && b.spec.Group != nil }

func (b *nodeBox) bounds() document.Rect {
	return document.Rect{Min: b.node.Position, Max: document.Add(b.node.Position, b.geometry.Size)}
}

// ports returns the box's outputs, or its inputs.
func (b *nodeBox) ports(output bool) []portRef {
	list := b.geometry.Inputs
	if output {
		list = b.geometry.Outputs
	}
	ports := make([]portRef, len(list))
	for i := range ports {
		ports[i] = portRef{b, i, output}
	}
	return ports
}

func (p portRef) info() document.PortInfo {
	if p.output {
		return p.box.geometry.Outputs[p.index]
	}
	return p.box.geometry.Inputs[p.index]
}

func (p portRef) at() graph.Point {
	if p.output {
		return document.Add(p.box.node.Position, p.box.geometry.OutputAt(p.index))
	}
	return document.Add(p.box.node.Position, p.box.geometry.InputAt(p.index))
}

// flow returns what passes through the port.
func (p portRef) flow() document.Flow {
	if p.output {
		return p.box.flows[p.index]
	}
	in, given := p.info(), document.Flow{}
	if from := p.box.sources[p.index]; from.box != nil {
		given = from.flow()
	}
	switch {
	case in.Type != spec.Any:
		return document.Flow{Type: in.Type, Kind: in.Kind}
	case p.box.isGroup():
		// Each port of a group has a type of its own.
		return given
	}
	return document.Flow{Type: p.box.anyType, Kind: given.Kind}
}

func (p portRef) color() color.NRGBA { return theme.FlowColor(p.flow().Type, p.flow().Kind) }

func (p portRef) wired() bool {
	if p.output {
		return slices.ContainsFunc(p.box.readers, func(l *wireRef) bool { return l.from == p })
	}
	_, wired := p.box.node.Inputs[p.info().ID]
	return wired
}

func (p portRef) wire() graph.Wire { return graph.Wire{Node: p.box.node.ID, Port: p.info().ID} }

func (p portRef) inputRef() document.InputRef {
	return document.InputRef{Node: p.box.node.ID, Input: p.info().ID}
}

// wireBounds returns a box that the wire between two ports stays inside.
func wireBounds(from, to graph.Point) document.Rect {
	r, out := document.Span(from, to), tangentLength(from, to)
	r.Min.X, r.Max.X = min(r.Min.X, to.X-out), max(r.Max.X, from.X+out)
	return r
}
