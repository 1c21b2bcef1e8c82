package canvas

import (
	"math"

	"gioui.org/io/pointer"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/theme"
	"noiseloom/graph"
)

// pull draws a wire out of a port, or takes one off its input.
type pull struct {
	// fixed is the end that stays, and taken the input that the wire came off, if any.
	fixed, taken port
	dragged      bool
	end          graph.Point
	// snapped is the port that the wire would end at, if any, and refusal why it may not.
	snapped port
	refusal error
}

func newPull(c *Canvas, from port) *pull {
	if !from.output {
		if source, ok := c.scene().source(from); ok {
			return &pull{fixed: source, taken: from}
		}
	}
	return &pull{fixed: from}
}

func (g *pull) drag(c *Canvas, e event) {
	g.dragged, g.end = true, e.place
	if to := g.snap(c, e.place); to != g.snapped {
		if g.snapped, g.refusal = to, nil; to.box != nil {
			g.refusal = c.doc.CanWire(g.ends())
		}
	}
}

// snap returns the port near a place, or failing that the likeliest of the node there.
func (g *pull) snap(c *Canvas, at graph.Point) (best port) {
	radius := c.view.units(snapReach)
	if p, ok := c.portNear(at, radius, func(p port) bool {
		// A wire lets go of the input that it came off sooner than it takes to another.
		return p.output != g.fixed.output && (p != g.taken || gap(p.at(), at) < radius/2)
	}); ok {
		return p
	}
	b := c.boxAt(at)
	if b == nil || b == g.fixed.box {
		return port{}
	}
	ports := b.ports(!g.fixed.output)
	for _, p := range ports {
		if math.Abs(p.at().Y-at.Y) <= document.RowHeight/2 {
			return p
		}
		if best.box == nil || !p.output && best.wired() && !p.wired() {
			best = p
		}
	}
	return best
}

func (g *pull) ends() (graph.Wire, document.Socket) {
	if g.fixed.output {
		return g.fixed.wire(), g.snapped.socket()
	}
	return g.snapped.wire(), g.fixed.socket()
}

func (g *pull) drop(c *Canvas, e event) {
	switch {
	case g.snapped.box == nil && g.taken.box != nil:
		c.doc.Cut(g.taken.socket())
	case g.snapped.box == nil:
		if c.boxAt(e.place) == nil && e.At.Round().In(c.view.window) {
			c.search(e.At, g.attachment())
			c.loose = g
		}
	case g.snapped != g.taken:
		c.report("Not wired", c.doc.Together("Wire", func() error {
			if g.taken.box != nil {
				c.doc.Cut(g.taken.socket())
			}
			return c.doc.Wire(g.ends())
		}))
	}
}

func (g *pull) attachment() attachment {
	if g.fixed.output {
		return reader(g.fixed.wire())
	}
	return feeder(g.fixed.socket())
}

func (g *pull) click(c *Canvas, _ event) {
	if g.taken.box != nil {
		c.doc.Select(g.taken.ID)
	} else {
		c.doc.Select(g.fixed.ID)
	}
}

func (g *pull) show(p *painter) {
	if !g.dragged {
		return
	}
	from, to, color := g.fixed.at(), g.end, theme.PortColor(g.fixed.flows())
	p.lifted, p.cursor = g.taken, pointer.CursorCrosshair
	switch {
	case g.refusal != nil:
		to, color, p.cursor, p.hint = g.snapped.at(), theme.Error, pointer.CursorNotAllowed, "Not here: "+g.refusal.Error()
		p.refusal = true
	case g.snapped.box != nil:
		to, p.hot, p.hint = g.snapped.at(), target{part: onPort, port: g.snapped}, describe(g.snapped)
	case g.taken.box != nil:
		p.hint = "Let go to unplug the wire, or take it to another input."
	default:
		p.hint = "Let go on a port to wire it, or on empty canvas to add a node there."
	}
	ends := []graph.Point{from, to}
	if !g.fixed.output {
		from, to = to, from
	}
	p.over = append(p.over, raster.Stroke{Curve: p.curve(from, to), Width: p.wireWidth(), Color: color})
	for _, end := range ends {
		p.over = append(p.over, raster.Dot{Centre: p.pixel(end), Radius: portRadius * p.scale(), Color: color})
	}
}
