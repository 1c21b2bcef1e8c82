package canvas

import (
	"math"

	"gioui.org/io/pointer"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/theme"
	"noiseloom/graph"
)

// wireDrag draws a wire out of a port, or takes one off its input.
type wireDrag struct {
	// fixed is the end that stays in place. unplugged is the input that the wire was pulled off, if any.
	fixed, unplugged portRef
	dragged          bool
	end              graph.Point
	// snapped is the port that the wire would end at, if any, and refusal why it may not.
	snapped portRef
	refusal error
}

func newWireDrag(c *GraphView, from portRef) *wireDrag {
	if !from.output {
		if source, ok := c.diagram().source(from); ok {
			return &wireDrag{fixed: source, unplugged: from}
		}
	}
	return &wireDrag{fixed: from}
}

func (g *wireDrag) drag(c *GraphView, e pointerEvent) {
	g.dragged, g.end = true, e.place
	if to := g.snap(c, e.place); to != g.snapped {
		g.snapped, g.refusal = to, nil
		if to.box != nil {
			g.refusal = c.doc.CanWire(g.ends())
		}
	}
}

// snap returns the port near a place, or failing that the likeliest of the node there.
func (g *wireDrag) snap(c *GraphView, at graph.Point) (best portRef) {
	radius := c.view.units(snapReach)
	if p, ok := c.portNear(at, radius, func(p portRef) bool {
		// The input that the wire came off has half the snap radius, so that unplugging takes only a short
		// drag.
		return p.output != g.fixed.output && (p != g.unplugged || distance(p.at(), at) < radius/2)
	}); ok {
		return p
	}
	b := c.boxAt(at)
	if b == nil || b == g.fixed.box {
		return portRef{}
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

func (g *wireDrag) ends() (graph.Wire, document.InputRef) {
	if g.fixed.output {
		return g.fixed.wire(), g.snapped.inputRef()
	}
	return g.snapped.wire(), g.fixed.inputRef()
}

func (g *wireDrag) drop(c *GraphView, e pointerEvent) {
	switch {
	case g.snapped.box == nil && g.unplugged.box != nil:
		c.doc.Cut(g.unplugged.inputRef())
	case g.snapped.box == nil:
		if c.boxAt(e.place) == nil && e.gesture.At.Round().In(c.view.window) {
			c.search(e.gesture.At, g.attachment())
			c.pendingWire = g
		}
	case g.snapped != g.unplugged:
		c.report("Not wired", c.doc.Transaction("Wire", func() error {
			if g.unplugged.box != nil {
				c.doc.Cut(g.unplugged.inputRef())
			}
			return c.doc.Wire(g.ends())
		}))
	}
}

func (g *wireDrag) attachment() attachment {
	if g.fixed.output {
		return fromOutput(g.fixed.wire())
	}
	return intoInput(g.fixed.inputRef())
}

func (g *wireDrag) click(c *GraphView, _ pointerEvent) {
	if g.unplugged.box != nil {
		c.doc.Select(g.unplugged.box.node.ID)
	} else {
		c.doc.Select(g.fixed.box.node.ID)
	}
}

func (g *wireDrag) show(p *painter) {
	if !g.dragged {
		return
	}
	from, to, color := g.fixed.at(), g.end, g.fixed.color()
	p.detached, p.cursor = g.unplugged, pointer.CursorCrosshair
	switch {
	case g.refusal != nil:
		to, color, p.cursor, p.hint = g.snapped.at(), theme.Error, pointer.CursorNotAllowed, "Not here: "+g.refusal.Error()
		p.hintIsError = true
	case g.snapped.box != nil:
		to, p.hovered, p.hint = g.snapped.at(), hit{kind: onPort, port: g.snapped}, describe(g.snapped)
	case g.unplugged.box != nil:
		p.hint = "Let go to unplug the wire, or take it to another input."
	default:
		p.hint = "Let go on a port to wire it, or on empty canvas to add a node there."
	}
	ends := []graph.Point{from, to}
	if !g.fixed.output {
		from, to = to, from
	}
	p.overlay = append(p.overlay, raster.Stroke{Curve: p.view.curve(from, to), Width: p.wireWidth(), Color: color})
	for _, end := range ends {
		p.overlay = append(p.overlay, raster.Dot{Centre: p.view.pixel(end), Radius: portRadius * p.view.scale(), Color: color})
	}
}
