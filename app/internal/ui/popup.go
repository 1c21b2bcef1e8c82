package ui

import (
	"image"
	"slices"

	"gioui.org/io/event"
	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/op/clip"
	"gioui.org/unit"

	"noiseloom/app/internal/theme"
)

// Popup is a box over the window that Esc or a click elsewhere closes.
type Popup struct {
	// Anchor is what it opens under, in the window's coordinates. With Beside it opens to its right.
	Anchor image.Rectangle
	Beside bool
	// UnblockedTop is the height of a strip at the window's top that still gets the pointer: the menu bar.
	UnblockedTop int
	// Holes, if set, gives other parts of the window that still get the pointer.
	Holes func() []image.Rectangle
	// Bare makes the body fill the window, with no box drawn.
	Bare    bool
	Body    layout.Widget
	OnClose func()

	// chained marks a submenu, which leaves the pointer to the menu under it.
	chained         bool
	box             image.Rectangle
	backdrop, inner blocker
	// returnTo had the keyboard focus before.
	returnTo *Area
}

// blocker keeps the pointer from what lies under it.
type blocker struct{ _ byte }

func (b *blocker) add(gtx layout.Context, r image.Rectangle) {
	defer clip.Rect(r).Push(gtx.Ops).Pop()
	event.Op(gtx.Ops, b)
}

func (b *blocker) pressed(gtx layout.Context) (pressed bool) {
	for {
		e, ok := gtx.Event(pointer.Filter{Target: b, Kinds: pointer.Press})
		if !ok {
			return pressed
		}
		if e, ok := e.(pointer.Event); ok && e.Kind == pointer.Press {
			pressed = true
		}
	}
}

// Show opens a popup over those that are open.
func (h *Host) Show(p *Popup) {
	h.popups, p.returnTo = append(h.popups, p), h.suspendFocus()
	h.invalidate()
}

// Showing reports whether a popup is open.
func (h *Host) Showing(p *Popup) bool { return slices.Contains(h.popups, p) }

// Hide closes a popup and those over it.
func (h *Host) Hide(p *Popup) {
	if i := slices.Index(h.popups, p); i >= 0 {
		h.hideFrom(i)
	}
}

// HidePopups closes every popup.
func (h *Host) HidePopups() { h.hideFrom(0) }

func (h *Host) hideFrom(i int) {
	closed := slices.Clone(h.popups[i:])
	h.popups = h.popups[:i]
	for _, p := range slices.Backward(closed) {
		h.setFocus(p.returnTo)
		if p.OnClose != nil {
			p.OnClose()
		}
		h.invalidate()
	}
}

func (h *Host) layoutPopups(gtx layout.Context) {
	for i := 0; i < len(h.popups); i++ {
		p := h.popups[i]
		if p.backdrop.pressed(gtx) {
			h.Blur(gtx)
			h.hideFrom(i)
			return
		}
		h.onTop = i == len(h.popups)-1
		if p.Bare {
			h.Panel(0, image.Point{}, func() { p.Body(gtx) })
			continue
		}
		var body op.CallOp
		var size image.Point
		h.Panel(0, p.box.Min, func() { body, size = record(gtx, h.room(gtx, 4).Size(), p.Body) })
		if !h.Showing(p) {
			return
		}
		if !p.chained {
			for _, part := range p.blocked(gtx) {
				p.backdrop.add(gtx, part)
			}
		}
		p.box = h.place(gtx, p.Anchor, size, p.Beside)
		h.card(gtx, p.box, &p.inner, body)
	}
	if n := len(h.popups); n > 0 && Pressed(gtx, key.NameEscape) {
		h.hideFrom(n - 1)
	}
}

// blocked returns the parts of the window in which a press closes the popup.
func (p *Popup) blocked(gtx layout.Context) []image.Rectangle {
	parts := []image.Rectangle{image.Rect(0, p.UnblockedTop, gtx.Constraints.Max.X, gtx.Constraints.Max.Y)}
	if p.Holes == nil {
		return parts
	}
	for _, hole := range p.Holes() {
		var rest []image.Rectangle
		for _, r := range parts {
			if in := hole.Intersect(r); in.Empty() {
				rest = append(rest, r)
			} else {
				rest = append(rest, CutTop(&r, in.Min.Y-r.Min.Y), CutBottom(&r, r.Max.Y-in.Max.Y), CutLeft(&r, in.Min.X-r.Min.X), CutRight(&r, r.Max.X-in.Max.X))
			}
		}
		parts = slices.DeleteFunc(rest, image.Rectangle.Empty)
	}
	return parts
}

func record(gtx layout.Context, room image.Point, w layout.Widget) (op.CallOp, image.Point) {
	gtx.Constraints = layout.Constraints{Max: room}
	m := op.Record(gtx.Ops)
	size := w(gtx).Size
	return m.Stop(), size
}

// card draws a recorded body on a raised box.
func (h *Host) card(gtx layout.Context, r image.Rectangle, b *blocker, body op.CallOp) {
	h.Theme.Outline(gtx, r.Inset(-gtx.Dp(2)).Add(image.Pt(0, gtx.Dp(2))), theme.PopupRadius+2, 6, theme.Shadow)
	h.Theme.Box(gtx, r, theme.PopupRadius, theme.Popup)
	b.pressed(gtx)
	b.add(gtx, r)
	offset := op.Offset(r.Min).Push(gtx.Ops)
	body.Add(gtx.Ops)
	offset.Pop()
	h.Theme.Outline(gtx, r, theme.PopupRadius, 1, theme.Edge)
}

// room returns the window less its status bar and a margin.
func (h *Host) room(gtx layout.Context, margin unit.Dp) image.Rectangle {
	r := Bounds(gtx)
	CutBottom(&r, gtx.Dp(h.StatusHeight))
	return Inset(r, gtx.Dp(margin), gtx.Dp(margin))
}

// place finds room for a box next to its anchor, inside the window.
func (h *Host) place(gtx layout.Context, anchor image.Rectangle, size image.Point, beside bool) image.Rectangle {
	gap, room := gtx.Dp(4), h.room(gtx, 4)
	at := image.Pt(anchor.Min.X, anchor.Max.Y+gap)
	if beside {
		at = image.Pt(anchor.Max.X, anchor.Min.Y)
		if at.X+size.X > room.Max.X {
			at.X = anchor.Min.X - size.X
		}
	} else if above := anchor.Min.Y - gap - size.Y; at.Y+size.Y > room.Max.Y && above >= room.Min.Y {
		at.Y = above
	}
	at.X = max(min(at.X, room.Max.X-size.X), room.Min.X)
	at.Y = max(min(at.Y, room.Max.Y-size.Y), room.Min.Y)
	return image.Rectangle{Min: at, Max: at.Add(size)}
}
