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
	on     target
	from   graph.Point
	box    document.Rect
	caught *document.Selection
}

func (g *marquee) base(c *Canvas, e event) *document.Selection {
	if e.Modifiers.Contain(key.ModShift) {
		return c.doc.Selection()
	}
	return new(document.Selection)
}

func (g *marquee) drag(c *Canvas, e event) {
	g.box = document.Span(g.from, e.place)
	var ids []string
	var frames []int
	for _, b := range c.scene().boxes {
		if g.box.Overlaps(b.bounds()) {
			ids = append(ids, b.ID)
		}
	}
	for i, f := range c.doc.Graph().Frames {
		if g.box.Holds(document.FrameBounds(f)) {
			frames = append(frames, i)
		}
	}
	g.caught = g.base(c, e).With(ids...).WithFrames(frames...)
}

func (g *marquee) drop(c *Canvas, _ event) { c.doc.SetSelection(g.caught) }

func (g *marquee) click(c *Canvas, e event) {
	switch {
	case e.Double && g.on.part == onWire:
		c.report("Not rerouted", c.doc.Reroute(g.on.link.to.socket(), g.from))
	case e.Double:
		c.search(e.At, unwired{})
	case g.on.part != onWire:
		c.doc.SetSelection(g.base(c, e))
	}
}

func (g *marquee) show(p *painter) {
	if g.caught == nil {
		return
	}
	r := p.pixels(g.box)
	p.selection = g.caught
	p.over = append(p.over,
		raster.Box{Rect: r, Color: theme.Alpha(theme.Accent, 0x1c)},
		raster.Box{Rect: r, Border: p.hairline(), Color: theme.Accent})
}
