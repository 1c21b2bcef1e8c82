package canvas

import (
	"gioui.org/io/key"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/theme"
	"noiseloom/graph"
)

// marquee selects the nodes that a box touches, and the frames that it holds.
type marquee struct {
	on        hit
	from      graph.Point
	box       document.Rect
	selection *document.Selection
}

func (g *marquee) base(c *GraphView, e pointerEvent) *document.Selection {
	if e.gesture.Modifiers.Contain(key.ModShift) {
		return c.doc.Selection()
	}
	return new(document.Selection)
}

func (g *marquee) drag(c *GraphView, e pointerEvent) {
	g.box = document.Span(g.from, e.place)
	var ids []string
	var frames []int
	for _, b := range c.diagram().boxes {
		if g.box.Overlaps(b.bounds()) {
			ids = append(ids, b.node.ID)
		}
	}
	for i, f := range c.doc.Graph().Frames {
		if g.box.Holds(document.FrameBounds(f)) {
			frames = append(frames, i)
		}
	}
	g.selection = g.base(c, e).With(ids...).WithFrames(frames...)
}

func (g *marquee) drop(c *GraphView, _ pointerEvent) { c.doc.SetSelection(g.selection) }

func (g *marquee) click(c *GraphView, e pointerEvent) {
	switch {
	case e.gesture.Double && g.on.kind == onWire:
		c.report("Not rerouted", c.doc.Reroute(g.on.wire.to.inputRef(), g.from))
	case e.gesture.Double:
		c.search(e.gesture.At, unwired{})
	case g.on.kind != onWire:
		c.doc.SetSelection(g.base(c, e))
	}
}

func (g *marquee) show(p *painter) {
	if g.selection == nil {
		return
	}
	r := p.view.pixels(g.box)
	p.selection = g.selection
	p.overlay = append(p.overlay,
		raster.Box{Rect: r, Color: theme.Alpha(theme.Accent, 0x1c)},
		raster.Box{Rect: r, Border: p.hairline(), Color: theme.Accent})
}
