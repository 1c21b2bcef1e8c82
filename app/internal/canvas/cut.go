package canvas

import (
	"slices"

	"gioui.org/io/pointer"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/theme"
	"noiseloom/graph"
)

// cutDrag removes the wires that a stroke of the pointer crosses.
type cutDrag struct {
	path    []graph.Point
	crossed map[*wireRef]bool
}

func (g *cutDrag) drag(c *GraphView, e pointerEvent) {
	if g.crossed == nil {
		g.crossed = map[*wireRef]bool{}
	}
	last := g.path[len(g.path)-1]
	g.path = append(g.path, e.place)
	for _, l := range c.diagram().wires {
		crosses := func(curve raster.Bezier) bool { return curve.Crosses(c.view.point(last), c.view.point(e.place)) }
		if l.touches(document.Span(last, e.place).Grown(c.view.units(1))) && slices.ContainsFunc(l.drawn(c.view), crosses) {
			g.crossed[l] = true
		}
	}
}

func (g *cutDrag) drop(c *GraphView, _ pointerEvent) {
	var sockets []document.InputRef
	for l := range g.crossed {
		sockets = append(sockets, l.to.inputRef())
	}
	c.doc.Cut(sockets...)
}

func (g *cutDrag) click(*GraphView, pointerEvent) {}

func (g *cutDrag) show(p *painter) {
	p.toCut, p.cursor, p.hint = g.crossed, pointer.CursorCrosshair, "Drag across wires to cut them. Esc keeps them."
	for i, to := range g.path[1:] {
		p.overlay = append(p.overlay, raster.Stroke{Curve: raster.Line(p.view.point(g.path[i]), p.view.point(to)), Width: 1.5 * p.view.dp, Color: theme.Error})
	}
}
