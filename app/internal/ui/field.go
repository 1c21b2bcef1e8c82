package ui

import (
	"image"
	"strconv"
	"strings"
	"unicode/utf8"

	"gioui.org/io/event"
	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/io/semantic"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/op/clip"
	"gioui.org/widget"

	"noiseloom/app/internal/theme"
)

// Field is a box to type in.
type Field struct {
	Name, Placeholder string
	Icon              *theme.Icon
	// Code makes it many lines in the fixed-width font.
	Code bool
	// Sticky keeps the keys through Enter and clicks elsewhere, and leaves Esc
	// to the popup or dialog round it: for a search box.
	Sticky bool
	// Invalid draws it in the colour of errors.
	Invalid bool
	// OnChange follows each edit. OnCommit follows Enter or a click elsewhere,
	// OnSubmit then follows Enter alone, and OnCancel follows Esc.
	OnChange, OnCommit, OnSubmit func(text string)
	OnCancel                     func()

	editor         widget.Editor
	known, initial string
	hovered        bool
	// wanted is set until the editor has been asked to take the focus.
	wanted        bool
	seen, focused int
}

// Text returns what the field holds.
func (f *Field) Text() string { return f.known }

// SetText replaces what the field holds, without calling OnChange.
func (f *Field) SetText(s string) {
	if s != f.known {
		f.editor.SingleLine = !f.Code
		f.editor.SetText(s)
		f.known = f.editor.Text()
		if !f.Code {
			f.editor.SetCaret(f.editor.Len(), f.editor.Len())
		}
	}
}

// Show is SetText, unless the artist is typing in the field.
func (f *Field) Show(h *Host, s string) {
	if !f.Focused(h) {
		f.SetText(s)
	}
}

// Focused reports whether the field has the keys.
func (f *Field) Focused(h *Host) bool { return h.typing == f }

// Focus gives the field the keys, with all its text selected.
func (f *Field) Focus(h *Host) {
	f.Select(0, f.editor.Len())
	f.enter(h)
	f.wanted = true
	h.Invalidate()
}

// Select selects the characters between two positions.
func (f *Field) Select(from, to int) { f.editor.SetCaret(to, from) }

// Caret returns the line and column of the caret, counted from 0.
func (f *Field) Caret() (line, column int) {
	caret, _ := f.editor.Selection()
	for _, r := range []rune(f.known)[:min(caret, utf8.RuneCountInString(f.known))] {
		if column++; r == '\n' {
			line, column = line+1, 0
		}
	}
	return line, column
}

func (f *Field) enter(h *Host) {
	if other := h.typing; other != f {
		if other != nil {
			other.finish(h, true)
		}
		h.typing, f.initial = f, f.known
	}
	f.focused = h.frame
}

func (f *Field) finish(h *Host, keep bool) {
	h.typing, f.wanted = nil, false
	switch {
	case keep && f.OnCommit != nil:
		f.OnCommit(f.known)
	case !keep:
		f.SetText(f.initial)
		if f.OnCancel != nil {
			f.OnCancel()
		}
	}
}

func (f *Field) leave(gtx layout.Context, h *Host, keep bool) {
	if gtx.Focused(&f.editor) {
		gtx.Execute(key.FocusCmd{})
	}
	f.finish(h, keep)
	Redraw(gtx)
}

// Update handles the field's events. Layout calls it too.
func (f *Field) Update(gtx layout.Context, h *Host) {
	f.editor.SingleLine, f.editor.Submit = !f.Code, !f.Code
	if !gtx.Enabled() || h.covered() {
		f.hovered = false
		return
	}
	f.seen = h.frame
	f.updatePointer(gtx, h)
	if f.wanted {
		f.wanted = false
		gtx.Execute(key.FocusCmd{Tag: &f.editor})
		Redraw(gtx)
	}
	for {
		e, ok := f.editor.Update(gtx)
		if !ok {
			break
		}
		f.changed(gtx)
		if _, ok := e.(widget.SubmitEvent); ok && f.Focused(h) {
			if !f.Sticky {
				f.leave(gtx, h, true)
			}
			if Redraw(gtx); f.OnSubmit != nil {
				f.OnSubmit(f.known)
			}
		}
	}
	switch has := gtx.Focused(&f.editor); {
	case has && h.typing == nil && f.focused < h.frame-2, has && h.typing != nil && h.typing != f && h.typing.focused < h.frame-2:
		// Tab has moved the focus here.
		f.Select(0, f.editor.Len())
		f.enter(h)
	case !f.Focused(h):
	case !has && f.focused < h.frame-2:
		f.leave(gtx, h, true)
	case !f.Sticky && Pressed(gtx, key.NameEscape):
		// Code is applied as it is typed, and too much to lose to one key.
		f.leave(gtx, h, f.Code)
	case f.Code && Pressed(gtx, key.NameTab):
		f.editor.Insert("    ")
		f.changed(gtx)
	}
}

func (f *Field) changed(gtx layout.Context) {
	if now := f.editor.Text(); now != f.known {
		f.known = now
		if Redraw(gtx); f.OnChange != nil {
			f.OnChange(now)
		}
	}
}

func (f *Field) updatePointer(gtx layout.Context, h *Host) {
	for {
		e, ok := gtx.Event(pointer.Filter{Target: f, Kinds: pointer.Press | pointer.Enter | pointer.Leave})
		if !ok {
			return
		}
		if e, ok := e.(pointer.Event); ok {
			f.hovered = e.Kind != pointer.Leave
			if e.Kind == pointer.Press {
				f.enter(h)
				f.wanted = true
			}
		}
	}
}

// Hovered reports whether the pointer is over the field.
func (f *Field) Hovered() bool { return f.hovered }

// Layout draws the field in r.
func (f *Field) Layout(gtx layout.Context, h *Host, r image.Rectangle) {
	f.Update(gtx, h)
	th := h.Theme
	th.Box(gtx, r, theme.Radius, theme.Field)
	switch {
	case f.Invalid:
		th.Outline(gtx, r, theme.Radius, 1, theme.Error)
	case f.Focused(h):
		th.Outline(gtx, r, theme.Radius, 1, theme.Accent)
	case f.hovered:
		th.Outline(gtx, r, theme.Radius, 1, theme.Edge)
	}
	defer clip.Rect(r).Push(gtx.Ops).Pop()
	event.Op(gtx.Ops, f)
	pointer.CursorText.Add(gtx.Ops)
	semantic.DescriptionOp(f.Name).Add(gtx.Ops)

	inner, style := Inset(r, gtx.Dp(9), 0), theme.Body
	if f.Icon != nil {
		th.Icon(gtx, f.Icon, CutLeft(&inner, gtx.Dp(theme.IconSide)), theme.Dim)
		CutLeft(&inner, gtx.Dp(7))
	}
	if f.Code {
		inner, style = Inset(inner, 0, gtx.Dp(theme.Gap)), theme.Code
		f.editor.LineHeight, f.editor.LineHeightScale = style.Size*1.4, 1
		gutter := CutLeft(&inner, th.Width(gtx, style, strconv.Itoa(strings.Count(f.known, "\n")+1)))
		CutLeft(&inner, gtx.Dp(9))
		// The editor must have placed its lines before they can be numbered.
		defer f.numberLines(gtx, h, gutter)
	} else if !f.Focused(h) || f.known == "" {
		th.Text(gtx, style, inner, f.known)
		if f.known == "" {
			th.Text(gtx, style.In(theme.Dim), inner, f.Placeholder)
		}
	}
	f.layoutEditor(gtx, h, inner, style)
}

func (f *Field) numberLines(gtx layout.Context, h *Host, gutter image.Rectangle) {
	defer clip.Rect(gutter).Push(gtx.Ops).Pop()
	var regions []widget.Region
	start := 0
	for i, line := range strings.Split(f.known, "\n") {
		if regions = f.editor.Regions(start, start+1, regions); len(regions) > 0 {
			row := regions[0].Bounds.Add(gutter.Min)
			row.Min.X, row.Max.X = gutter.Min.X, gutter.Max.X
			h.Theme.Text(gtx, theme.Code.In(theme.Faint).Right(), row, strconv.Itoa(i+1))
		}
		start += utf8.RuneCountInString(line) + 1
	}
}

func (f *Field) layoutEditor(gtx layout.Context, h *Host, r image.Rectangle, style theme.Style) {
	if h.covered() {
		// This keeps Tab from finding it.
		gtx = gtx.Disabled()
	}
	gtx.Constraints = layout.Exact(r.Size())
	if !f.Code {
		gtx.Constraints.Min.Y = 0
	}
	ink, selection := theme.Ink(gtx, style.Color), theme.Ink(gtx, theme.Active)
	record := op.Record(gtx.Ops)
	dims := f.editor.Layout(gtx, h.Theme.Shaper(), style.Face.Font(), style.Size, ink, selection)
	editor := record.Stop()
	if !f.Code {
		r.Min.Y += (r.Dy()+gtx.Sp(style.Size*0.71)+1)/2 - (dims.Size.Y - dims.Baseline)
		if !f.Focused(h) {
			// The cheaper label stands in for it, but Tab must still find it.
			defer clip.Rect{Min: r.Min, Max: r.Min}.Push(gtx.Ops).Pop()
		}
	}
	defer op.Offset(r.Min).Push(gtx.Ops).Pop()
	editor.Add(gtx.Ops)
}
