package canvas

import (
	"math"

	"noiseloom/app/internal/document"
	"noiseloom/graph"
)

// part says what kind of thing lies under the pointer.
type part uint8

const (
	onNothing part = iota
	onPort
	onNode
	onWire
	onFrameTitle
	onFrameCorner
	onFrame
)

// target is what lies under the pointer. Its port has a box for a node too.
type target struct {
	part  part
	port  port
	link  *link
	frame int
}

// How near the pointer must come, in dp.
const (
	portReach = 10
	wireReach = 6
	snapReach = 26
	gripSide  = 18
)

func gap(p, q graph.Point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }

func (c *Canvas) targetAt(at graph.Point) target {
	top := c.boxAt(at)
	// Far out, the ports must leave some of a node to grab.
	if p, ok := c.portNear(at, min(c.view.units(portReach), 14), func(p port) bool {
		return top == nil || p.box == top || !top.bounds().Has(p.at())
	}); ok {
		return target{part: onPort, port: p}
	}
	if top != nil {
		return target{part: onNode, port: port{box: top}}
	}
	t := c.frameAt(at)
	if l := c.linkNear(at, c.view.units(wireReach)); l != nil && t.part != onFrameCorner {
		return target{part: onWire, link: l}
	}
	return t
}

// boxAt returns the topmost node at a place. Selected nodes lie over the others.
func (c *Canvas) boxAt(at graph.Point) (top *box) {
	selection := c.doc.Selection()
	for _, b := range c.scene().boxes {
		if b.bounds().Has(at) && (top == nil || selection.Has(b.ID) || !selection.Has(top.ID)) {
			top = b
		}
	}
	return top
}

func (c *Canvas) portNear(at graph.Point, radius float64, fits func(port) bool) (nearest port, found bool) {
	for _, b := range c.scene().boxes {
		if !b.bounds().Grown(radius).Has(at) {
			continue
		}
		for _, p := range append(b.ports(false), b.ports(true)...) {
			if d := gap(p.at(), at); d <= radius && fits(p) {
				nearest, found, radius = p, true, d
			}
		}
	}
	return nearest, found
}

func (c *Canvas) linkNear(at graph.Point, radius float64) (nearest *link) {
	for _, l := range c.scene().links {
		from, to := l.from.at(), l.to.at()
		if !reach(from, to).Grown(radius).Has(at) {
			continue
		}
		if d := c.view.curve(from, to).Distance(c.view.point(at)) / c.view.scale(); d <= radius {
			nearest, radius = l, d
		}
	}
	return nearest
}

// linkUnder returns the wire that a loose node would go into: one that passes near the pointer, or its ports.
func (c *Canvas) linkUnder(node document.Rect, pointer graph.Point) *link {
	if l := c.linkNear(pointer, c.view.units(snapReach)); l != nil {
		return l
	}
	ports := graph.Point{X: node.Center().X, Y: min(node.Min.Y+document.HeaderHeight+document.RowHeight, node.Center().Y)}
	if l := c.linkNear(ports, node.Size().X/3); l != nil {
		return l
	}
	return c.linkNear(node.Center(), node.Size().X/3)
}

// frameAt prefers a title or a corner to the inside of a frame, and a small frame to a large one.
func (c *Canvas) frameAt(at graph.Point) target {
	t, least := target{}, math.Inf(1)
	for i, f := range c.doc.Graph().Frames {
		r := document.FrameBounds(f)
		if !r.Has(at) {
			continue
		}
		part, size := onFrame, r.Size().X*r.Size().Y
		if grip := c.view.units(gripSide); at.X > r.Max.X-grip && at.Y > r.Max.Y-grip {
			part, size = onFrameCorner, -1
		} else if at.Y < r.Min.Y+document.FrameHeader {
			part, size = onFrameTitle, 0
		}
		if size <= least {
			t, least = target{part: part, frame: i}, size
		}
	}
	return t
}
