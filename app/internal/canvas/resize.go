package canvas

import (
	"gioui.org/io/pointer"

	"noiseloom/app/internal/document"
	"noiseloom/graph"
)

// resizeDrag drags a frame's bottom right corner.
type resizeDrag struct {
	frame    int
	from, by graph.Point
}

func (g *resizeDrag) drag(_ *GraphView, e pointerEvent) { g.by = document.Sub(e.place, g.from) }

func (g *resizeDrag) drop(c *GraphView, _ pointerEvent) { c.doc.ResizeFrame(g.frame, g.by) }

func (g *resizeDrag) click(c *GraphView, _ pointerEvent) {
	c.doc.SetSelection(new(document.Selection).WithFrames(g.frame))
}

func (g *resizeDrag) show(p *painter) {
	p.frames[g.frame], p.cursor = document.Resized(p.frames[g.frame], g.by), pointer.CursorSouthEastResize
}
