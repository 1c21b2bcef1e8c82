package canvas

import (
	"image/color"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// lit reports whether a wire is one of a selected node's.
func (p *painter) lit(l *wireRef) bool {
	return p.selection.Has(l.from.box.node.ID) || p.selection.Has(l.to.box.node.ID)
}

// wires draws the wires that reach into a part of the canvas, with the lit ones on top.
func (p *painter) wires(s *diagram, painted document.Rect) {
	for _, lit := range []bool{false, true} {
		for _, l := range s.wires {
			if p.lit(l) == lit && l.to != p.detached {
				p.wire(l, lit, painted)
			}
		}
	}
}

// wireInk returns a wire's colour, and how much wider than usual it is in pixels.
func (p *painter) wireInk(l *wireRef, lit bool) (color.NRGBA, float64) {
	switch own := l.from.color(); {
	case p.toCut[l] || l.to.info().Unknown || l.from.info().Unknown:
		return theme.Error, 0
	case l == p.highlighted:
		return theme.Accent, 2 * p.view.dp
	case l == p.hovered.wire:
		return theme.Mix(own, theme.White, 0.5), p.view.dp
	case lit && l.from.flow() == document.Flow{Type: spec.Float}:
		// A brighter grey would not stand out among the others.
		return theme.Mix(theme.Accent, theme.White, 0.3), p.view.dp
	case lit:
		return theme.Mix(own, theme.White, 0.35), p.view.dp
	default:
		return own, 0
	}
}

func (p *painter) wire(l *wireRef, lit bool, painted document.Rect) {
	shift, lanes := p.shift(l.from.box), l.lanes
	from, to := document.Add(l.from.at(), shift), document.Add(l.to.at(), p.shift(l.to.box))
	if shift != (graph.Point{}) || p.shift(l.to.box) != shift {
		// The lanes are found again at the drop.
		lanes = nil
	}
	if l.isJump() && !lit && l != p.hovered.wire || !laneBounds(from, to, lanes).Overlaps(painted) {
		return
	}
	ink, wider := p.wireInk(l, lit)
	if l.isJump() {
		p.add(raster.Stroke{Curve: p.view.curve(from, to), Width: p.view.dp, Color: theme.Alpha(ink, 0x70)})
		return
	}
	// A material is many wires in one, and looks like a cable.
	cable, width := l.from.flow().Kind == spec.KindMaterial, p.wireWidth()
	if cable {
		width *= 2.6
	}
	curves := p.view.curves(from, to, lanes)
	for _, curve := range curves {
		p.add(raster.Stroke{Curve: curve, Width: width + wider, Color: ink})
	}
	for i := 0; cable && i < len(curves); i++ {
		p.add(raster.Stroke{Curve: curves[i], Width: 0.6 * p.wireWidth(), Color: theme.Canvas})
	}
}

// tags draws the name of a jump at each input that reads it.
func (p *painter) tags(s *diagram, painted document.Rect) {
	for _, l := range s.wires {
		if !l.isJump() || l.to == p.detached || !l.tag().Moved(p.shift(l.to.box)).Overlaps(painted) {
			continue
		}
		ink, _ := p.wireInk(l, p.lit(l))
		box := l.tag().Moved(p.shift(l.to.box))
		r, end := p.view.pixels(box), graph.Point{X: box.Max.X, Y: box.Center().Y}
		p.add(raster.Stroke{Curve: raster.Line(p.view.point(end), p.view.point(document.Add(end, graph.Point{X: tagGap - portRadius}))), Width: p.wireWidth(), Color: ink},
			raster.Box{Rect: r, Radius: r.Dy() / 2, Color: theme.Node},
			raster.Box{Rect: r, Radius: r.Dy() / 2, Border: p.hairline(), Color: ink})
		p.text(raster.Text{Text: l.from.box.title, Rect: ui.Inset(r, p.length(5), 0), Size: 11, Align: raster.Middle, Color: theme.Text})
	}
}
