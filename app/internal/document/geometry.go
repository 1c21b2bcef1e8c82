package document

import (
	"maps"
	"math"
	"slices"
	"unicode/utf8"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// The measures of nodes and frames, in canvas units.
const (
	NodeWidth     = 132
	HeaderHeight  = 28
	RowHeight     = 20
	ThumbnailSide = 120
	RerouteWidth  = 44
	JumpWidth     = 96
	FrameHeader   = 38
	FrameMargin   = 24

	rowMargin       = 4
	stripHeight     = 32
	lettersPerRow   = 14
	thumbnailMargin = (NodeWidth - ThumbnailSide) / 2
)

// Rect is a box on the canvas.
type Rect struct{ Min, Max graph.Point }

// Add returns p + q.
func Add(p, q graph.Point) graph.Point { return graph.Point{X: p.X + q.X, Y: p.Y + q.Y} }

// Sub returns p − q.
func Sub(p, q graph.Point) graph.Point { return graph.Point{X: p.X - q.X, Y: p.Y - q.Y} }

// Clamped returns the nearest point that a graph file can hold.
func Clamped(p graph.Point) graph.Point {
	const farthest = 1e7
	return graph.Point{X: min(max(p.X, -farthest), farthest), Y: min(max(p.Y, -farthest), farthest)}
}

// rounded is Clamped, rounded to whole units to keep files short. Adding 0 turns −0 into 0.
func rounded(p graph.Point) graph.Point {
	return Clamped(graph.Point{X: math.Round(p.X) + 0, Y: math.Round(p.Y) + 0})
}

// Span returns the box with two opposite corners.
func Span(p, q graph.Point) Rect { return Rect{p, p}.Union(Rect{q, q}) }

// Size returns the width and height.
func (r Rect) Size() graph.Point { return Sub(r.Max, r.Min) }

// Center returns the middle.
func (r Rect) Center() graph.Point {
	return graph.Point{X: (r.Min.X + r.Max.X) / 2, Y: (r.Min.Y + r.Max.Y) / 2}
}

// Moved returns r shifted.
func (r Rect) Moved(by graph.Point) Rect { return Rect{Add(r.Min, by), Add(r.Max, by)} }

// Grown returns r with a margin all round.
func (r Rect) Grown(by float64) Rect {
	m := graph.Point{X: by, Y: by}
	return Rect{Sub(r.Min, m), Add(r.Max, m)}
}

// Has reports whether p lies in r.
func (r Rect) Has(p graph.Point) bool { return r.Overlaps(Rect{p, p}) }

// Holds reports whether all of s lies in r.
func (r Rect) Holds(s Rect) bool { return r.Has(s.Min) && r.Has(s.Max) }

// Overlaps reports whether r and s touch.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X <= s.Max.X && s.Min.X <= r.Max.X && r.Min.Y <= s.Max.Y && s.Min.Y <= r.Max.Y
}

// Union returns the least box round r and s.
func (r Rect) Union(s Rect) Rect {
	return Rect{
		graph.Point{X: min(r.Min.X, s.Min.X), Y: min(r.Min.Y, s.Min.Y)},
		graph.Point{X: max(r.Max.X, s.Max.X), Y: max(r.Max.Y, s.Max.Y)},
	}
}

// PortInfo describes an input or output shown on a node.
type PortInfo struct {
	ID, Label, Doc   string
	Type             spec.Type
	Kind             spec.Kind
	Sampled, Unknown bool
}

// Geometry is a node's size and visible ports. Its positions count from the node's top left corner.
type Geometry struct {
	Size            graph.Point
	Inputs, Outputs []PortInfo
	// Reroute marks a node that only bends a wire. It has no title or thumbnail.
	Reroute bool
	// Jump marks a reroute that has a name. The wires from it are drawn as tags with that name.
	Jump bool
	// Constant marks a plain number or colour, whose thumbnail is only a strip.
	Constant bool
	// FirstInputRow is 0 where inputs stand beside the outputs. A group whose ports have long names has them below.
	FirstInputRow int
}

// Geometry returns a node's geometry. Ports that the library does not know are shown too, so that no
// wire is hidden.
func (d *Document) Geometry(n *graph.Node) Geometry { return GeometryOf(d.TypeOf(n), n) }

// GeometryOf is Geometry for a node of some type, which may be nil.
func GeometryOf(t *spec.Node, n *graph.Node) Geometry {
	var s Geometry
	if t == nil {
		t = &spec.Node{}
		s.Outputs = []PortInfo{{Label: "Out", Unknown: true}}
	}
	wires := 0
	for i := range t.Inputs {
		in := &t.Inputs[i]
		_, wired := n.Inputs[in.ID]
		if wired {
			wires++
		}
		if wired || TakesWire(t, in) && (slices.Contains(n.Ports, in.ID) || in.Main && (in.Used == nil || in.Used(t.SettingsOf(n)))) {
			s.Inputs = append(s.Inputs, PortInfo{ID: in.ID, Label: in.Label, Doc: in.Doc, Type: in.Type, Kind: kindTaken(t, in), Sampled: in.Sampled})
		}
	}
	if wires < len(n.Inputs) {
		for _, id := range slices.Sorted(maps.Keys(n.Inputs)) {
			if t.Input(id) == nil {
				s.Inputs = append(s.Inputs, PortInfo{ID: id, Label: id, Unknown: true})
			}
		}
	}
	for _, out := range t.Outputs {
		s.Outputs = append(s.Outputs, PortInfo{ID: out.ID, Label: out.Label, Doc: out.Doc, Type: out.Type, Kind: out.Kind})
	}
	for i := range min(len(s.Inputs), len(s.Outputs)) {
		if t.Group != nil && utf8.RuneCountInString(s.Inputs[i].Label+s.Outputs[i].Label) > lettersPerRow {
			s.FirstInputRow = len(s.Outputs)
		}
	}
	s.Constant = t.Group == nil && t.Category == spec.Inputs && t.Input("value") != nil && len(s.Inputs) == 0
	s.Reroute = t.Has(spec.IsReroute) && len(s.Inputs) == 1
	s.Jump = s.Reroute && IsJump(t, n)
	switch {
	case s.Jump:
		s.Size = graph.Point{X: JumpWidth, Y: RowHeight}
	case s.Reroute:
		s.Size = graph.Point{X: RerouteWidth, Y: RowHeight}
	default:
		s.Size = graph.Point{X: NodeWidth, Y: s.Thumbnail().Max.Y + thumbnailMargin}
	}
	return s
}

// InputAt returns the centre of the i'th input's port.
func (s Geometry) InputAt(i int) graph.Point { return s.socket(0, s.FirstInputRow+i) }

// OutputAt returns the centre of the i'th output's port.
func (s Geometry) OutputAt(i int) graph.Point { return s.socket(s.Size.X, i) }

func (s Geometry) socket(x float64, row int) graph.Point {
	if s.Reroute {
		return graph.Point{X: x, Y: RowHeight / 2}
	}
	return graph.Point{X: x, Y: HeaderHeight + rowMargin + RowHeight*(float64(row)+0.5)}
}

// Thumbnail returns the box of the node's picture.
func (s Geometry) Thumbnail() Rect {
	top := float64(HeaderHeight + 2*rowMargin + RowHeight*max(s.FirstInputRow+len(s.Inputs), len(s.Outputs)))
	bottom := top + ThumbnailSide
	if s.Constant {
		bottom = top + stripHeight
	}
	return Rect{graph.Point{X: thumbnailMargin, Y: top}, graph.Point{X: NodeWidth - thumbnailMargin, Y: bottom}}
}

// EnterButton returns the box of the button in the title of a node that uses a group.
func (s Geometry) EnterButton() Rect {
	return Rect{graph.Point{X: s.Size.X - HeaderHeight + 4, Y: 4}, graph.Point{X: s.Size.X - 4, Y: HeaderHeight - 4}}
}

// Bounds returns the box that a node covers.
func (d *Document) Bounds(n *graph.Node) Rect { return boundsOf(d.TypeOf(n), n) }

func boundsOf(t *spec.Node, n *graph.Node) Rect {
	return Rect{n.Position, Add(n.Position, GeometryOf(t, n).Size)}
}

// FrameBounds returns the box that a frame covers.
func FrameBounds(f graph.Frame) Rect { return Span(f.Position, Add(f.Position, f.Size)) }

// Extent returns the box round the nodes and frames of a selection, or of the
// whole graph for nil. It reports false if there are none.
func Extent(g *graph.Graph, of *Selection) (all Rect, found bool) {
	library := nodes.LibraryOf(g)
	take := func(r Rect) {
		if !found {
			all, found = r, true
		}
		all = all.Union(r)
	}
	for _, n := range g.Nodes {
		if n.Placed && (of == nil || of.Has(n.ID)) {
			take(boundsOf(library.Of(n), n))
		}
	}
	for i, f := range g.Frames {
		if of == nil || of.HasFrame(i) {
			take(FrameBounds(f))
		}
	}
	return all, found
}
