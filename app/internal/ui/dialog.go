package ui

import (
	"image"
	"slices"
	"strings"

	"gioui.org/io/key"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/unit"

	"noiseloom/app/internal/theme"
)

// Dialog is a titled box in the middle of the window, which waits for an answer.
type Dialog struct {
	Title string
	Width unit.Dp
	// Body is given all the room there is, and returns the size that it uses.
	Body layout.Widget
	// Buttons stand at the bottom right. Enter works the Primary one.
	Buttons []*Button
	// Footer, if set, draws in the room that the buttons leave.
	Footer func(gtx layout.Context, r image.Rectangle)
	// OnDismiss follows Esc or the cross, and OnClose every way of closing.
	OnDismiss, OnClose func()

	room            image.Rectangle
	top             int
	cross           Button
	backdrop, inner blocker
	// corner is its top left in the last frame, and returnTo had the keyboard focus before.
	corner   image.Point
	returnTo *Area
}

// Open shows a dialog over those that are open.
func (h *Host) Open(d *Dialog) {
	h.HidePopups()
	d.cross = Button{Icon: theme.Cross, Hint: "Close", Emphasis: Quiet}
	h.dialogs, d.returnTo = append(h.dialogs, d), h.suspendFocus()
	h.invalidate()
}

// IsOpen reports whether a dialog is open.
func (h *Host) IsOpen(d *Dialog) bool { return slices.Contains(h.dialogs, d) }

// Close closes the topmost dialog.
func (h *Host) Close() {
	if n := len(h.dialogs); n > 0 {
		h.CloseDialog(h.dialogs[n-1])
	}
}

// CloseDialog closes one dialog, if it is open.
func (h *Host) CloseDialog(d *Dialog) {
	if i := slices.Index(h.dialogs, d); i >= 0 {
		h.dialogs = slices.Delete(h.dialogs, i, i+1)
		if i == len(h.dialogs) {
			h.setFocus(d.returnTo)
		}
		if d.OnClose != nil {
			d.OnClose()
		}
		h.invalidate()
	}
}

// DialogChoice is one button of a question.
type DialogChoice struct {
	Label string
	Run   func()
}

// Ask opens a question. The last answer is the one that Enter gives.
func (h *Host) Ask(title, text string, answers ...DialogChoice) *Dialog {
	d := &Dialog{Title: title, Width: 460}
	var scroll Scroll
	d.Body = func(gtx layout.Context) layout.Dimensions {
		const most = 200
		style, r := theme.Body.In(theme.Soft), Bounds(gtx)
		width := r.Dx() - gtx.Dp(theme.Pad)
		r = CutTop(&r, len(h.Theme.Wrap(gtx, style, text, width, most))*style.LineHeight(gtx))
		scroll.Layout(gtx, h, r, func(r image.Rectangle) int {
			return h.Theme.Paragraph(gtx, style, CutLeft(&r, width), text, most)
		})
		return layout.Dimensions{Size: r.Size()}
	}
	for _, a := range answers {
		d.Buttons = append(d.Buttons, &Button{Label: a.Label, OnClick: func() {
			h.CloseDialog(d)
			if a.Run != nil {
				a.Run()
			}
		}})
	}
	d.Buttons[len(answers)-1].Emphasis = Primary
	h.Open(d)
	return d
}

// Fail says that something did not work, why, and what that leaves.
func (h *Host) Fail(title string, cause error, outcome string) {
	h.Warn(title + ": " + cause.Error())
	h.Ask(title, strings.TrimSpace(Sentence(cause)+"\n\n"+outcome), DialogChoice{Label: "OK"})
}

// Sentence returns an error as a dialog writes it. One that starts with a file's name keeps its case.
func Sentence(err error) string {
	text := err.Error()
	if word, _, _ := strings.Cut(text, " "); word != "" && strings.Trim(word, "abcdefghijklmnopqrstuvwxyz") == "" {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	return strings.TrimSuffix(text, ".") + "."
}

// layoutDialogs draws the topmost dialog alone: those under it wait unseen.
func (h *Host) layoutDialogs(gtx layout.Context) {
	if len(h.dialogs) == 0 {
		return
	}
	d := h.dialogs[len(h.dialogs)-1]
	theme.Fill(gtx, h.room(gtx, 0), theme.Scrim)
	d.backdrop.pressed(gtx)
	d.backdrop.add(gtx, Bounds(gtx))
	room := h.room(gtx, 16)
	h.onTop = len(h.popups) == 0
	body, size := record(gtx, image.Pt(min(gtx.Dp(d.Width), room.Dx()), room.Dy()), func(gtx layout.Context) layout.Dimensions {
		return d.layout(gtx, h)
	})
	// The top stays put as the body grows or shrinks, so that a control stays under the pointer.
	box := Center(room, size)
	if room != d.room {
		d.room, d.top = room, box.Min.Y
	}
	box = box.Add(image.Pt(0, min(d.top, room.Max.Y-size.Y)-box.Min.Y))
	d.corner = box.Min
	h.card(gtx, box, &d.inner, body)
	if len(h.popups) > 0 || !h.IsOpen(d) {
		return
	}
	if Pressed(gtx, key.NameEscape) {
		d.dismiss(h)
	} else if i := slices.IndexFunc(d.Buttons, func(b *Button) bool { return b.Emphasis == Primary }); i >= 0 && !h.Typing() {
		if b := d.Buttons[i]; Pressed(gtx, key.NameReturn, key.NameEnter) && !b.Disabled {
			b.OnClick()
		}
	}
}

// defaultArea returns that of the button which Enter works, or nil.
func (d *Dialog) defaultArea() *Area {
	if i := slices.IndexFunc(d.Buttons, func(b *Button) bool { return b.Emphasis == Primary }); i >= 0 {
		return &d.Buttons[i].Area
	}
	return nil
}

func (d *Dialog) dismiss(h *Host) {
	h.CloseDialog(d)
	if d.OnDismiss != nil {
		d.OnDismiss()
	}
}

func (d *Dialog) layout(gtx layout.Context, h *Host) layout.Dimensions {
	pad, foot := gtx.Dp(20), 0
	if len(d.Buttons) > 0 || d.Footer != nil {
		foot = gtx.Dp(46)
	}
	r := Inset(Bounds(gtx), pad, 0)
	head := CutTop(&r, gtx.Dp(52))
	cross := Center(CutRight(&head, gtx.Dp(16)), image.Pt(gtx.Dp(theme.Control), gtx.Dp(theme.Control)))
	h.Theme.Text(gtx, theme.Heading, head, d.Title)

	var body op.CallOp
	var size image.Point
	h.Panel(0, d.corner.Add(r.Min), func() { body, size = record(gtx, image.Pt(r.Dx(), max(r.Dy()-foot-pad, 0)), d.Body) })
	offset := op.Offset(CutTop(&r, size.Y).Min).Push(gtx.Ops)
	body.Add(gtx.Ops)
	offset.Pop()

	row := CutTop(&r, foot)
	row = CutBottom(&row, gtx.Dp(28))
	h.Panel(0, d.corner, func() {
		for _, b := range slices.Backward(d.Buttons) {
			b.Layout(gtx, h, CutRight(&row, max(b.Width(gtx, h), gtx.Dp(80))))
			CutRight(&row, gtx.Dp(8))
		}
		if d.Footer != nil {
			d.Footer(gtx, row)
		}
	})
	d.cross.OnClick = func() { d.dismiss(h) }
	h.Panel(0, d.corner, func() { d.cross.Layout(gtx, h, cross) })
	return layout.Dimensions{Size: image.Pt(gtx.Constraints.Max.X, r.Min.Y+pad)}
}

// AskName opens a dialog that asks for a name, with a note under the field. Unless the artist cancels, then gets a name that is not empty.
func (h *Host) AskName(title, note, name, button string, then func(name string)) {
	d, field := &Dialog{Title: title, Width: 460}, &TextField{Name: "Name", Placeholder: "Name", Sticky: true}
	accept := &Button{Label: button, Emphasis: Primary, OnClick: func() {
		if name := strings.TrimSpace(field.Text()); name != "" && h.IsOpen(d) {
			h.CloseDialog(d)
			then(name)
		}
	}}
	field.SetText(name)
	field.OnSubmit = func(string) { accept.OnClick() }
	d.Buttons = []*Button{{Label: "Cancel", OnClick: func() { h.CloseDialog(d) }}, accept}
	d.Body = func(gtx layout.Context) layout.Dimensions {
		r := Bounds(gtx)
		field.Layout(gtx, h, CutTop(&r, gtx.Dp(30)))
		accept.Disabled = strings.TrimSpace(field.Text()) == ""
		CutTop(&r, gtx.Dp(10))
		CutTop(&r, h.Theme.Paragraph(gtx, theme.Small, r, note, 4))
		return layout.Dimensions{Size: image.Pt(r.Dx(), r.Min.Y)}
	}
	h.Open(d)
	field.Focus(h)
}
