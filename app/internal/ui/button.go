package ui

import (
	"image"
	"image/color"

	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/theme"
)

// Emphasis is how prominent a button is.
type Emphasis uint8

// The levels of emphasis. A Quiet button has no box until the pointer is over it.
const (
	Plain Emphasis = iota
	Primary
	Quiet
)

// Button is a label, an icon or both, to click on.
type Button struct {
	Area  Area
	Label string
	Icon  *theme.Icon
	// Hint explains the button. One with no label has it as its tooltip and name.
	Hint     string
	Emphasis Emphasis
	// On marks a tab that is chosen, or a switch that is set.
	On, Disabled bool
	OnClick      func()
}

func (b *Button) style() theme.Style {
	switch {
	case b.Disabled:
		return theme.Strong.In(theme.Faint)
	case b.Emphasis == Primary:
		return theme.Strong.In(theme.White)
	case b.Emphasis == Quiet && !b.On && !b.Area.Hovered():
		return theme.Strong.In(theme.Dim)
	}
	return theme.Strong
}

func (b *Button) fill() color.NRGBA {
	rest, hover := theme.Hover, theme.Edge
	switch {
	case b.Disabled && b.Emphasis == Quiet:
		return color.NRGBA{}
	case b.Disabled:
		return theme.Node
	case b.Emphasis == Primary:
		rest, hover = theme.Primary, theme.PrimaryHover
	case b.On:
		rest, hover = theme.Selected, theme.SelectedHover
	case b.Emphasis == Quiet:
		rest, hover = color.NRGBA{}, theme.Hover
	}
	switch {
	case b.Area.Held():
		return theme.Mix(hover, theme.Field, 0.3)
	case b.Area.Hovered():
		return hover
	}
	return rest
}

// Width returns the width that suits the button.
func (b *Button) Width(gtx layout.Context, h *Host) int {
	if b.Label == "" {
		return gtx.Dp(theme.Control)
	}
	return b.contentWidth(gtx, h) + 2*gtx.Dp(theme.Pad)
}

func (b *Button) contentWidth(gtx layout.Context, h *Host) int {
	width := h.Theme.Width(gtx, b.style(), b.Label)
	if b.Icon != nil {
		width += gtx.Dp(theme.IconSide + theme.Gap)
	}
	return width
}

// Layout draws the button in r, and reports whether it has been clicked.
func (b *Button) Layout(gtx layout.Context, h *Host, r image.Rectangle) bool {
	clicked := b.Area.Clicked(gtx, h) && !b.Disabled
	if clicked && b.OnClick != nil {
		b.OnClick()
	}
	if fill := b.fill(); fill.A > 0 {
		h.Theme.Box(gtx, r, theme.Radius, fill)
	}
	name, explain := b.Label, h.Hint
	if b.Label == "" {
		name, explain = b.Hint, h.Tip
		h.Theme.Icon(gtx, b.Icon, r, b.style().Color)
	} else {
		content := Center(r, image.Pt(min(b.contentWidth(gtx, h), r.Dx()), r.Dy()))
		if b.Icon != nil {
			h.Theme.Icon(gtx, b.Icon, CutLeft(&content, gtx.Dp(theme.IconSide)), b.style().Color)
		}
		h.Theme.Text(gtx, b.style().Right(), content, b.Label)
	}
	if b.Area.Hovered() && b.Hint != "" {
		explain(b.Hint)
	}
	cursor := pointer.CursorPointer
	if b.Disabled {
		cursor = pointer.CursorDefault
	}
	b.Area.Add(gtx, r, cursor, name)
	b.Area.Minor = b.Label == ""
	// One that a key has just disabled keeps the focus, so that Tab goes on from there.
	if !b.Disabled || b.Area.focused {
		h.Focusable(gtx, &b.Area, r)
	}
	return clicked
}

// Toggle is a switch.
type Toggle struct {
	Area Area
	Name string
}

// Layout draws the switch at the left of r, with a label if there is one, and
// reports whether it has been flipped.
func (t *Toggle) Layout(gtx layout.Context, h *Host, r image.Rectangle, on bool, label string) bool {
	flipped := t.Area.Clicked(gtx, h)
	t.Draw(gtx, h, r, on != flipped, label)
	return flipped
}

// Draw is Layout for a caller that handles the gestures itself.
func (t *Toggle) Draw(gtx layout.Context, h *Host, r image.Rectangle, on bool, label string) {
	rest := r
	track := Center(CutLeft(&rest, gtx.Dp(30)), image.Pt(gtx.Dp(30), 2*gtx.Dp(8)))
	fill, knob := theme.Line, track.Min.Add(image.Pt(track.Dy()/2, track.Dy()/2))
	if on {
		fill, knob.X = theme.Accent, track.Max.X-track.Dy()/2
	}
	if t.Area.Hovered() {
		fill = theme.Mix(fill, theme.White, 0.14)
	}
	h.Theme.Box(gtx, track, 8, fill)
	h.Theme.Disc(gtx, knob, 6, 0, theme.White)
	r.Max.X = track.Max.X
	if label != "" {
		CutLeft(&rest, gtx.Dp(8))
		r.Max.X = rest.Min.X + h.Theme.Text(gtx, theme.Small.In(theme.Soft), rest, label)
	}
	t.Area.Add(gtx, r, pointer.CursorPointer, t.Name)
	h.Focusable(gtx, &t.Area, track)
}
