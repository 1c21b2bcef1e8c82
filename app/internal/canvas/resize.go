package canvas

import (
	"gioui.org/io/pointer"

	"noiseloom/app/internal/document"
	"noiseloom/graph"
)

// resize drags a frame's bottom right corner.
type resize struct {
	frame    int
	from, by graph.Point
}

func (g *resize) drag(_ *Canvas, e event) { g.by = document.Sub(e.place, g.from) }

func (g *resize) drop(c *Canvas, _ event) { c.doc.ResizeFrame(g.frame, g.by) }

func (g *resize) click(c *Canvas, _ event) {
	c.doc.SetSelection(new(document.Selection).WithFrames(g.frame))
}

func (g *resize) show(p *painter) {
	p.frames[g.frame], p.cursor = document.Resized(p.frames[g.frame], g.by), pointer.CursorSouthEastResize
}
