package inspector

import (
	"image"
	"math/rand/v2"

	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// valueControl edits a number, a vector or a colour.
type valueControl struct {
	numbers      [3]ui.Number
	swatch       swatch
	kind, follow ui.Button
}

func (v *valueControl) layout(c *column, r image.Rectangle, p param) {
	gtx, h := c.gtx, c.host
	components, typ := spec.Vector(p.value())
	if p.in.Type == spec.Any {
		v.kind.Icon, v.kind.Look, v.kind.Hint = theme.Dots, ui.Quiet, "Make "+p.label+" a number, a vector or a colour"
		if box := cutButton(gtx, &r); v.kind.Layout(gtx, h, box) {
			h.Menu(v.kind.Window(gtx, h, box), p.typeMenu())
		}
	} else {
		typ = p.in.Type
	}
	if p.in.Follows != "" {
		v.follow.Icon, v.follow.Look, v.follow.Hint = theme.Cross, ui.Quiet, "Follow "+coordinate(p.in)+" again"
		if v.follow.Layout(gtx, h, cutButton(gtx, &r)) {
			p.reset()
		}
	}
	switch typ {
	case spec.Float:
		v.numbers[0].Layout(gtx, h, r, p.quantity(components[0], graph.Number))
		p.explain(v.numbers[0].Hot(), howToSlide)
	case spec.Color:
		v.swatch.layout(gtx, r, p, p.label, paint{
			get:   func() [4]float64 { c, _ := spec.Vector(p.value()); return c },
			set:   func(c [4]float64) error { return p.set(spec.ColorValue(c)) },
			steps: p.steps(),
		})
	default:
		v.layoutVector(gtx, r, p, typ.Size())
	}
}

func (v *valueControl) layoutVector(gtx layout.Context, r image.Rectangle, p param, size int) {
	for i := range size {
		now, _ := spec.Vector(p.value())
		q := p.quantity(now[i], func(x float64) graph.Value {
			changed, _ := spec.Vector(p.value())
			changed[i] = x
			return graph.Numbers(changed[:size]...)
		})
		q.Prefix, q.Bar = "xyz"[i:i+1], false
		q.Name += " " + q.Prefix
		v.numbers[i].Layout(gtx, p.ins.host, ui.Column(r, i, size, gtx.Dp(theme.Gap)), q)
		p.explain(v.numbers[i].Hot(), howToSlide)
	}
}

type seedControl struct {
	number ui.Number
	dice   ui.Button
}

func (s *seedControl) layout(c *column, r image.Rectangle, p param) {
	s.dice.Icon, s.dice.Look, s.dice.Hint = theme.Dice, ui.Quiet, "Roll a new "+p.label
	if s.dice.Layout(c.gtx, c.host, cutButton(c.gtx, &r)) {
		const seeds = 10000
		seed := float64(rand.IntN(seeds))
		if seed == p.value().Number {
			seed = seeds
		}
		p.put(graph.Number(seed))
	}
	q := p.quantity(p.value().Number, graph.Number)
	// Neighbouring seeds have nothing in common, so a drag just counts slowly.
	q.Bar, q.Slider = false, spec.Range{Min: q.Value - 20, Max: q.Value + 20}
	s.number.Layout(c.gtx, c.host, r, q)
	p.explain(s.number.Hot(), "Drag, click to type, or roll the dice.")
}

type toggleControl struct{ toggle ui.Toggle }

func (t *toggleControl) layout(c *column, r image.Rectangle, p param) {
	if p.clicked(c.gtx, &t.toggle.Area) {
		p.put(graph.Bool(!p.value().Bool))
	}
	t.toggle.Name = p.label
	t.toggle.Draw(c.gtx, c.host, r, p.value().Bool, "")
	p.explain(t.toggle.Hovered(), "")
}

type choiceControl struct{ box ui.Select }

func (s *choiceControl) layout(c *column, r image.Rectangle, p param) {
	now, shown := p.value().Text, ""
	var items []ui.Item
	for _, o := range p.in.Choices {
		if o.ID == now {
			shown = o.Label
		}
		items = append(items, ui.Item{Label: o.Label, Checked: o.ID == now, Run: func() { p.put(graph.Text(o.ID)) }})
	}
	if p.clicked(c.gtx, &s.box.Area) {
		c.host.Menu(s.box.Window(c.gtx, c.host, r), items)
	}
	s.box.Name = p.label
	s.box.Draw(c.gtx, c.host, r, shown)
	p.explain(s.box.Hovered(), "")
}
