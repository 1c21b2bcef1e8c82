package canvas

import (
	"math"

	"noiseloom/app/internal/document"
	"noiseloom/graph"
)

// hitKind says what kind of thing lies under the pointer.
type hitKind uint8

const (
	onNothing hitKind = iota
	onPort
	onNode
	onEnterButton
	onValue
	onWire
	onFrameTitle
	onFrameCorner
	onFrame
)

// hit is the result of a hit test. For onNode, onEnterButton and onValue, port.box is the node and the rest of port is unset.
type hit struct {
	kind  hitKind
	port  portRef
	wire  *wireRef
	frame int
}

// How near the pointer must come, in dp.
const (
	portReach = 10
	wireReach = 6
	snapReach = 26
	gripSide  = 18
)

func distance(p, q graph.Point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }

func (c *GraphView) hitAt(at graph.Point) hit {
	top := c.boxAt(at)
	// When zoomed far out, the ports' reach is capped so that the node's body can still be grabbed.
	if p, ok := c.portNear(at, min(c.view.units(portReach), 14), func(p portRef) bool {
		return top == nil || p.box == top || !top.bounds().Has(p.at())
	}); ok {
		return hit{kind: onPort, port: p}
	}
	if top != nil && top.isGroup() && c.view.zoom >= minDetailZoom && top.geometry.EnterButton().Moved(top.node.Position).Has(at) {
		return hit{kind: onEnterButton, port: portRef{box: top}}
	}
	if top != nil && c.slides(top) && c.view.zoom >= minSliderZoom && top.geometry.Thumbnail().Moved(top.node.Position).Has(at) {
		return hit{kind: onValue, port: portRef{box: top}}
	}
	if top != nil {
		return hit{kind: onNode, port: portRef{box: top}}
	}
	t := c.frameAt(at)
	if l := c.wireNear(at, c.view.units(wireReach)); l != nil && t.kind != onFrameCorner {
		return hit{kind: onWire, wire: l}
	}
	return t
}

// boxAt returns the topmost node at a place. Selected nodes lie over the others.
func (c *GraphView) boxAt(at graph.Point) (top *nodeBox) {
	selection := c.doc.Selection()
	for _, b := range c.diagram().boxes {
		if b.bounds().Has(at) && (top == nil || selection.Has(b.node.ID) || !selection.Has(top.node.ID)) {
			top = b
		}
	}
	return top
}

func (c *GraphView) portNear(at graph.Point, radius float64, fits func(portRef) bool) (nearest portRef, found bool) {
	for _, b := range c.diagram().boxes {
		if !b.bounds().Grown(radius).Has(at) {
			continue
		}
		for _, p := range append(b.ports(false), b.ports(true)...) {
			if d := distance(p.at(), at); d <= radius && fits(p) {
				nearest, found, radius = p, true, d
			}
		}
	}
	return nearest, found
}

func (c *GraphView) wireNear(at graph.Point, radius float64) (nearest *wireRef) {
	for _, l := range c.diagram().wires {
		if !l.touches(document.Span(at, at).Grown(radius)) {
			continue
		}
		for _, curve := range l.drawn(c.view) {
			if d := curve.Distance(c.view.point(at)) / c.view.scale(); d <= radius {
				nearest, radius = l, d
			}
		}
	}
	return nearest
}

// wireUnder returns the wire that a dragged node would be inserted into: one near the pointer, or else
// near the node.
func (c *GraphView) wireUnder(node document.Rect, pointer graph.Point) *wireRef {
	if l := c.wireNear(pointer, c.view.units(snapReach)); l != nil {
		return l
	}
	ports := graph.Point{X: node.Center().X, Y: min(node.Min.Y+document.HeaderHeight+document.RowHeight, node.Center().Y)}
	if l := c.wireNear(ports, node.Size().X/3); l != nil {
		return l
	}
	return c.wireNear(node.Center(), node.Size().X/3)
}

// frameAt prefers a title or a corner to the inside of a frame, and a small frame to a large one.
func (c *GraphView) frameAt(at graph.Point) hit {
	t, least := hit{}, math.Inf(1)
	for i, f := range c.doc.Graph().Frames {
		r := document.FrameBounds(f)
		if !r.Has(at) {
			continue
		}
		part, size := onFrame, r.Size().X*r.Size().Y
		if grip := c.view.units(gripSide); at.X > r.Max.X-grip && at.Y > r.Max.Y-grip {
			part, size = onFrameCorner, -1
		} else if at.Y < r.Min.Y+document.FrameHeader || document.IsNote(f) {
			part, size = onFrameTitle, 0
		}
		if size <= least {
			t, least = hit{kind: part, frame: i}, size
		}
	}
	return t
}
