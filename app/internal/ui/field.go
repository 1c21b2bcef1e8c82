package ui

import (
	"cmp"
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

// TextField is a box to type in.
type TextField struct {
	Name, Placeholder string
	Icon              *theme.Icon
	// Code makes it many lines in the fixed-width font.
	Code bool
	// Prose makes it many lines of plain words.
	Prose bool
	// SelectOnClick makes the click that enters the field select its text, as for a value that is typed afresh.
	SelectOnClick bool
	// Sticky keeps the keyboard focus through Enter and clicks elsewhere, and leaves Esc to the enclosing
	// popup or dialog. Search boxes use it.
	Sticky bool
	// Invalid draws it in the colour of errors.
	Invalid bool
	// OnChange follows each edit. OnCommit follows Enter or a click elsewhere,
	// OnSubmit then follows Enter alone, and OnCancel follows Esc.
	OnChange, OnCommit, OnSubmit func(text string)
	OnCancel                     func()

	// own stands for the field among the controls that take the focus, unless it is part of an owner.
	own           Area
	owner         *Area
	editor        widget.Editor
	text, initial string
	hovered       bool
	// wantsFocus is set until the editor has been asked to take the focus.
	wantsFocus    bool
	seen, focused int
	// committed is set from a call of OnCommit until the text changes or the focus comes back.
	committed bool
}

func (f *TextField) anchor() *Area { return cmp.Or(f.owner, &f.own) }

func (f *TextField) oneLine() bool { return !f.Code && !f.Prose }

// Text returns what the field holds.
func (f *TextField) Text() string { return f.text }

// SetText replaces what the field holds, without calling OnChange.
func (f *TextField) SetText(s string) {
	if s != f.text {
		f.editor.SingleLine = f.oneLine()
		f.editor.SetText(s)
		f.text = f.editor.Text()
		if f.oneLine() {
			f.editor.SetCaret(f.editor.Len(), f.editor.Len())
		}
	}
}

// Show is SetText, unless the artist is typing in the field.
func (f *TextField) Show(h *Host, s string) {
	if !f.Focused(h) {
		f.SetText(s)
	}
}

// Focused reports whether the field has the keyboard focus.
func (f *TextField) Focused(h *Host) bool { return h.typing == f }

// Focus gives the field the keyboard focus, with all its text selected.
func (f *TextField) Focus(h *Host) {
	f.Select(0, f.editor.Len())
	f.enter(h)
	f.wantsFocus = true
	h.Invalidate()
}

// Unfocus ends the typing at once, for a field that will not be drawn again.
func (f *TextField) Unfocus(h *Host) {
	if f.Focused(h) {
		f.finish(h, true)
	}
}

// Select selects the characters between two positions.
func (f *TextField) Select(from, to int) { f.editor.SetCaret(to, from) }

// Caret returns the line and column of the caret, counted from 0.
func (f *TextField) Caret() (line, column int) {
	caret, _ := f.editor.Selection()
	for _, r := range []rune(f.text)[:min(caret, utf8.RuneCountInString(f.text))] {
		column++
		if r == '\n' {
			line, column = line+1, 0
		}
	}
	return line, column
}

func (f *TextField) enter(h *Host) {
	if other := h.typing; other != f {
		if other != nil {
			other.finish(h, true)
		}
		h.typing, f.initial, f.committed = f, f.text, false
		if h.focus.area != f.anchor() {
			h.Unfocus()
		}
	}
	f.focused = h.frame
}

func (f *TextField) finish(h *Host, keep bool) {
	h.typing, f.wantsFocus = nil, false
	if keep {
		f.commit(h)
		return
	}
	f.SetText(f.initial)
	if f.OnCancel != nil {
		f.OnCancel()
	}
}

// commit calls OnCommit once for each text. By the time that the focus leaves, the field may belong to a graph that is gone.
func (f *TextField) commit(h *Host) {
	if !f.committed && f.OnCommit != nil {
		f.committed, f.initial = true, f.text
		h.Retract()
		f.OnCommit(f.text)
	}
}

func (f *TextField) leave(gtx layout.Context, h *Host, keep bool) {
	if gtx.Focused(&f.editor) {
		gtx.Execute(key.FocusCmd{})
	}
	f.finish(h, keep)
	Redraw(gtx)
}

// Update handles the field's events. Layout calls it too.
func (f *TextField) Update(gtx layout.Context, h *Host) {
	f.editor.SingleLine, f.editor.Submit = f.oneLine(), f.oneLine()
	if !gtx.Enabled() || h.covered() {
		f.hovered = false
		return
	}
	f.seen = h.frame
	f.updatePointer(gtx, h)
	if f.own.takeTab(h) || h.hasKeys(&f.own) && Pressed(gtx, key.NameReturn, key.NameEnter, key.NameSpace) {
		f.Focus(h)
		if !f.oneLine() {
			// One key would replace it all.
			f.Select(0, 0)
		}
	}
	if f.wantsFocus {
		f.wantsFocus = false
		gtx.Execute(key.FocusCmd{Tag: &f.editor})
		Redraw(gtx)
	}
	f.updatePaste(gtx, h)
	for {
		e, ok := f.editor.Update(gtx)
		if !ok {
			break
		}
		f.changed(h)
		if _, ok := e.(widget.SubmitEvent); ok && f.Focused(h) {
			if !f.Sticky {
				f.leave(gtx, h, true)
			}
			if h.focus.byPointer {
				h.Unfocus()
			}
			Redraw(gtx)
			if f.OnSubmit != nil {
				f.OnSubmit(f.text)
			}
		}
	}
	switch has := gtx.Focused(&f.editor); {
	case !f.Focused(h):
	case !has && f.focused < h.frame-2:
		f.leave(gtx, h, true)
	case !f.Sticky && Pressed(gtx, key.NameEscape):
		// Code is applied as it is typed, and too much to lose to one key.
		f.leave(gtx, h, !f.oneLine())
	case f.Code && Pressed(gtx, key.NameTab):
		f.editor.Insert("    ")
		f.changed(h)
	}
}

// updatePaste takes Ctrl+V before Gio's editor can, so that the paste goes through Host.ReadClipboard.
func (f *TextField) updatePaste(gtx layout.Context, h *Host) {
	for {
		e, ok := gtx.Event(key.Filter{Focus: &f.editor, Name: "V", Required: key.ModShortcut})
		if !ok {
			return
		}
		if e, ok := e.(key.Event); ok && e.State == key.Press {
			h.ReadClipboard(func(text []byte) {
				if f.Focused(h) && len(text) > 0 {
					f.editor.Insert(string(text))
					f.changed(h)
				}
			})
		}
	}
}

func (f *TextField) changed(h *Host) {
	if now := f.editor.Text(); now != f.text {
		f.text, f.committed = now, false
		h.Invalidate()
		if f.OnChange != nil {
			f.OnChange(now)
		}
	}
}

func (f *TextField) updatePointer(gtx layout.Context, h *Host) {
	for {
		e, ok := gtx.Event(pointer.Filter{Target: f, Kinds: pointer.Press | pointer.Enter | pointer.Leave})
		if !ok {
			return
		}
		if e, ok := e.(pointer.Event); ok {
			f.hovered = e.Kind != pointer.Leave
			if e.Kind == pointer.Press {
				if f.SelectOnClick && !f.Focused(h) {
					f.Select(0, f.editor.Len())
				}
				f.enter(h)
				f.wantsFocus = true
			}
		}
	}
}

// Hovered reports whether the pointer is over the field.
func (f *TextField) Hovered() bool { return f.hovered }

// Layout draws the field in r.
func (f *TextField) Layout(gtx layout.Context, h *Host, r image.Rectangle) {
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
	h.Focusable(gtx, f.anchor(), r)
	defer clip.Rect(r).Push(gtx.Ops).Pop()
	event.Op(gtx.Ops, f)
	pointer.CursorText.Add(gtx.Ops)
	semantic.DescriptionOp(f.Name).Add(gtx.Ops)

	inner, style := Inset(r, gtx.Dp(9), 0), theme.Body
	if f.Icon != nil {
		th.Icon(gtx, f.Icon, CutLeft(&inner, gtx.Dp(theme.IconSide)), theme.Dim)
		CutLeft(&inner, gtx.Dp(7))
	}
	switch {
	case f.Code:
		inner, style = Inset(inner, 0, gtx.Dp(theme.Gap)), theme.Code
		f.editor.LineHeight, f.editor.LineHeightScale = style.Size*1.4, 1
		gutter := CutLeft(&inner, th.Width(gtx, style, strconv.Itoa(strings.Count(f.text, "\n")+1)))
		CutLeft(&inner, gtx.Dp(9))
		// The editor must have placed its lines before they can be numbered.
		defer f.numberLines(gtx, h, gutter)
	case f.Prose:
		inner = Inset(inner, 0, gtx.Dp(9))
	case !f.Focused(h) || f.text == "":
		th.Text(gtx, style, inner, f.text)
		if f.text == "" {
			th.Text(gtx, style.In(theme.Dim), inner, f.Placeholder)
		}
	}
	f.layoutEditor(gtx, h, inner, style)
}

func (f *TextField) numberLines(gtx layout.Context, h *Host, gutter image.Rectangle) {
	defer clip.Rect(gutter).Push(gtx.Ops).Pop()
	var regions []widget.Region
	start := 0
	for i, line := range strings.Split(f.text, "\n") {
		regions = f.editor.Regions(start, start+1, regions)
		if len(regions) > 0 {
			row := regions[0].Bounds.Add(gutter.Min)
			row.Min.X, row.Max.X = gutter.Min.X, gutter.Max.X
			h.Theme.Text(gtx, theme.Code.In(theme.Faint).Right(), row, strconv.Itoa(i+1))
		}
		start += utf8.RuneCountInString(line) + 1
	}
}

func (f *TextField) layoutEditor(gtx layout.Context, h *Host, r image.Rectangle, style theme.Style) {
	if h.covered() {
		// This keeps the keys from it.
		gtx = gtx.Disabled()
	}
	gtx.Constraints = layout.Exact(r.Size())
	if f.oneLine() {
		gtx.Constraints.Min.Y = 0
	}
	ink, selection := theme.Ink(gtx, style.Color), theme.Ink(gtx, theme.Active)
	record := op.Record(gtx.Ops)
	dims := f.editor.Layout(gtx, h.Theme.Shaper(), style.Face.Font(), style.Size, ink, selection)
	editor := record.Stop()
	if f.oneLine() {
		r.Min.Y += (r.Dy()+gtx.Sp(style.Size*0.71)+1)/2 - (dims.Size.Y - dims.Baseline)
		if !f.Focused(h) {
			// Unfocused text is drawn as a cached label. The editor is clipped to nothing, but stays so that it
			// can be given the keys.
			defer clip.Rect{Min: r.Min, Max: r.Min}.Push(gtx.Ops).Pop()
		}
	}
	defer op.Offset(r.Min).Push(gtx.Ops).Pop()
	editor.Add(gtx.Ops)
}
