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
	numbers      [3]ui.NumberField
	swatch       swatch
	kind, follow ui.Button
}

func (v *valueControl) layout(c *column, r image.Rectangle, p boundInput) {
	gtx, h := c.gtx, c.host
	components, typ := spec.Vector(p.value())
	if p.in.Type == spec.Any {
		v.kind.Icon, v.kind.Emphasis, v.kind.Hint = theme.Dots, ui.Quiet, "Make "+p.label+" a number, a vector or a colour"
		box := cutButton(gtx, &r)
		kindClicked := v.kind.Layout(gtx, h, box)
		if kindClicked {
			h.Menu(v.kind.Area.Window(gtx, h, box), p.typeMenu())
		}
	} else {
		typ = p.in.Type
	}
	if p.in.Follows != "" {
		v.follow.Icon, v.follow.Emphasis, v.follow.Hint = theme.Cross, ui.Quiet, "Follow "+coordinate(p.in)+" again"
		followClicked := v.follow.Layout(gtx, h, cutButton(gtx, &r))
		if followClicked {
			p.reset()
		}
	}
	switch typ {
	case spec.Float:
		v.numbers[0].Layout(gtx, h, r, p.numberModel(components[0], graph.Number))
		p.explain(v.numbers[0].Area.Hot(), howToSlide)
	case spec.Color:
		v.swatch.layout(gtx, r, p, p.label, colorBinding{
			get:       func() [4]float64 { c, _ := spec.Vector(p.value()); return c },
			set:       func(c [4]float64) error { return p.set(spec.ColorValue(c)) },
			undoGroup: p.undoGroup(),
		})
	default:
		v.layoutVector(gtx, r, p, typ.Size())
	}
}

func (v *valueControl) layoutVector(gtx layout.Context, r image.Rectangle, p boundInput, size int) {
	for i := range size {
		now, _ := spec.Vector(p.value())
		q := p.numberModel(now[i], func(x float64) graph.Value {
			changed, _ := spec.Vector(p.value())
			changed[i] = x
			return graph.Numbers(changed[:size]...)
		})
		q.Prefix, q.Bar = "xyz"[i:i+1], false
		q.Name += " " + q.Prefix
		v.numbers[i].Layout(gtx, p.ins.host, ui.Column(r, i, size, gtx.Dp(theme.Gap)), q)
		p.explain(v.numbers[i].Area.Hot(), howToSlide)
	}
}

type seedControl struct {
	number ui.NumberField
	dice   ui.Button
}

func (s *seedControl) layout(c *column, r image.Rectangle, p boundInput) {
	s.dice.Icon, s.dice.Emphasis, s.dice.Hint = theme.Dice, ui.Quiet, "Roll a new "+p.label
	diceClicked := s.dice.Layout(c.gtx, c.host, cutButton(c.gtx, &r))
	if diceClicked {
		const seeds = 10000
		seed := float64(rand.IntN(seeds))
		if seed == p.value().Number {
			seed = seeds
		}
		p.setOrWarn(graph.Number(seed))
	}
	q := p.numberModel(p.value().Number, graph.Number)
	// Neighbouring seeds have nothing in common, so a drag just counts slowly.
	q.Bar, q.Slider = false, spec.Range{Min: q.Value - 20, Max: q.Value + 20}
	s.number.Layout(c.gtx, c.host, r, q)
	p.explain(s.number.Area.Hot(), "Drag, click to type, or roll the dice.")
}

type toggleControl struct{ toggle ui.Toggle }

func (t *toggleControl) layout(c *column, r image.Rectangle, p boundInput) {
	if p.clicked(c.gtx, &t.toggle.Area) {
		p.setOrWarn(graph.Bool(!p.value().Bool))
	}
	t.toggle.Name = p.label
	t.toggle.Draw(c.gtx, c.host, r, p.value().Bool, "")
	p.explain(t.toggle.Area.Hovered(), "")
}

type choiceControl struct{ box ui.Select }

func (s *choiceControl) layout(c *column, r image.Rectangle, p boundInput) {
	now, shown := p.value().Text, ""
	var items []ui.MenuItem
	for _, o := range p.in.Choices {
		if o.ID == now {
			shown = o.Label
		}
		items = append(items, ui.MenuItem{Label: o.Label, Checked: o.ID == now, Run: func() { p.setOrWarn(graph.Text(o.ID)) }})
	}
	if p.clicked(c.gtx, &s.box.Area) {
		c.host.Menu(s.box.Area.Window(c.gtx, c.host, r), items)
	}
	s.box.Name = p.label
	s.box.Draw(c.gtx, c.host, r, shown)
	p.explain(s.box.Area.Hovered(), "")
}
