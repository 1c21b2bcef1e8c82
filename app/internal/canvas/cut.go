package canvas

import (
	"gioui.org/io/pointer"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/theme"
	"noiseloom/graph"
)

// cut removes the wires that a stroke of the pointer crosses.
type cut struct {
	path    []graph.Point
	crossed map[*link]bool
}

func (g *cut) drag(c *Canvas, e event) {
	if g.crossed == nil {
		g.crossed = map[*link]bool{}
	}
	last := g.path[len(g.path)-1]
	g.path = append(g.path, e.place)
	for _, l := range c.scene().links {
		from, to := l.from.at(), l.to.at()
		if reach(from, to).Grown(c.view.units(1)).Overlaps(document.Span(last, e.place)) &&
			c.view.curve(from, to).Crosses(c.view.point(last), c.view.point(e.place)) {
			g.crossed[l] = true
		}
	}
}

func (g *cut) drop(c *Canvas, _ event) {
	var sockets []document.Socket
	for l := range g.crossed {
		sockets = append(sockets, l.to.socket())
	}
	c.doc.Cut(sockets...)
}

func (g *cut) click(*Canvas, event) {}

func (g *cut) show(p *painter) {
	p.doomed, p.cursor, p.hint = g.crossed, pointer.CursorCrosshair, "Drag across wires to cut them. Esc keeps them."
	for i, to := range g.path[1:] {
		p.over = append(p.over, raster.Stroke{Curve: raster.Line(p.point(g.path[i]), p.point(to)), Width: 1.5 * p.dp, Color: theme.Error})
	}
}
