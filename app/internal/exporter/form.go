package exporter

import (
	"fmt"
	"image"
	"math"

	"gioui.org/layout"
	"gioui.org/unit"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/nodes/spec"
)

const labelWidth unit.Dp = 110

// form lays the dialog's rows out from the top down.
type form struct {
	gtx  layout.Context
	host *ui.Host
	rest image.Rectangle
}

// row writes a label, and returns the room beside it.
func (f *form) row(label string) image.Rectangle {
	r := ui.CutTop(&f.rest, f.gtx.Dp(theme.Control))
	ui.CutTop(&f.rest, f.gtx.Dp(theme.Gap))
	f.host.Theme.Text(f.gtx, theme.Body.In(theme.Soft), ui.CutLeft(&r, f.gtx.Dp(labelWidth)), label)
	return r
}

func (f *form) rule() {
	r := ui.CutTop(&f.rest, f.gtx.Dp(15))
	ui.CutTop(&r, f.gtx.Dp(4))
	theme.Fill(f.gtx, ui.CutTop(&r, theme.Hairline(f.gtx)), theme.Line)
}

func (f *form) half(r image.Rectangle, i int) image.Rectangle {
	return ui.Column(r, i, 2, f.gtx.Dp(theme.Gap))
}

// segments draws a few buttons of which one is on, or none at -1. It returns the one clicked, or -1.
func (f *form) segments(r image.Rectangle, buttons []ui.Button, on int) int {
	clicked := -1
	f.host.Theme.Box(f.gtx, r, theme.Radius, theme.Field)
	for i := range buttons {
		buttons[i].Emphasis, buttons[i].On = ui.Quiet, i == on
		pressed := buttons[i].Layout(f.gtx, f.host, ui.Column(r, i, len(buttons), 0))
		if pressed {
			clicked = i
		}
	}
	return clicked
}

// chip draws a button that is on or off, and reports a click.
func (f *form) chip(b *ui.Button, r image.Rectangle) bool {
	if !b.On {
		f.host.Theme.Outline(f.gtx, r, theme.Radius, 1, theme.Line)
	}
	return b.Layout(f.gtx, f.host, r)
}

// toggle draws a row with a switch, and reports whether that has been flipped.
func (f *form) toggle(t *ui.Toggle, label string, on bool, note string) bool {
	t.Name = label
	return t.Layout(f.gtx, f.host, f.row(label), on, note)
}

// number draws a number that must stay within a limit.
func (f *form) number(n *ui.NumberField, r image.Rectangle, q ui.NumberModel, limit spec.Range, hint string, set func(x float64)) {
	q.Set = func(x float64) error {
		if x < limit.Min || x > limit.Max || q.Whole && x != math.Trunc(x) {
			kind := "number"
			if q.Whole {
				kind = "whole number"
			}
			return fmt.Errorf("it must be a %s from %.0f to %.0f", kind, limit.Min, limit.Max)
		}
		set(x)
		return nil
	}
	n.Layout(f.gtx, f.host, r, q)
	if n.Area.Hot() {
		f.host.Hint(hint)
	}
}
