package ui

import (
	"image"
	"time"

	"gioui.org/layout"
	"gioui.org/op"

	"noiseloom/app/internal/theme"
)

const tipDelay = 600 * time.Millisecond

type tip struct {
	text, next string
	since      time.Time
	at         image.Point
	// dismissed is set by a press, which puts the tooltip away.
	dismissed bool
}

// Tip is Hint, and also shows the text beside the pointer once that has rested.
func (h *Host) Tip(text string) {
	h.Hint(text)
	h.tip.next = text
}

func (h *Host) layoutTip(gtx layout.Context) {
	t := &h.tip
	if t.next != t.text {
		*t = tip{text: t.next, since: gtx.Now, dismissed: h.pressed || h.Focused()}
	}
	t.next = ""
	if t.text == "" || t.dismissed {
		return
	}
	if due := t.since.Add(tipDelay); gtx.Now.Before(due) {
		t.at = h.pointer
		gtx.Execute(op.InvalidateCmd{At: due})
		return
	}
	style, pad, widest := theme.Small.In(theme.Text), gtx.Dp(8), gtx.Dp(280)
	const most = 8
	var size image.Point
	for _, line := range h.Theme.Wrap(gtx, style, t.text, widest, most) {
		size = image.Pt(max(size.X, h.Theme.Width(gtx, style, line)), size.Y+style.LineHeight(gtx))
	}
	anchor := image.Rectangle{Min: t.at, Max: t.at.Add(image.Pt(0, gtx.Dp(18)))}
	r := h.place(gtx, anchor, size.Add(image.Pt(2*pad, pad)), false)
	h.Theme.Box(gtx, r, theme.Radius, theme.Node)
	h.Theme.Outline(gtx, r, theme.Radius, 1, theme.Edge)
	r = Inset(r, pad, pad/2)
	r.Max.X = r.Min.X + widest
	h.Theme.Paragraph(gtx, style, r, t.text, most)
}
