package ui

import (
	"cmp"
	"image"
	"math"
	"slices"

	"gioui.org/io/event"
	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/unit"

	"noiseloom/app/internal/theme"
)

// keyboardFocus is the control that the keys work, and the way from each control to the next.
// With no control focused and no field being typed in, the keys are the canvas's.
type keyboardFocus struct {
	area *Area
	// since is the frame in which area got the focus, and byPointer says that the typing began with a click.
	since     int
	byPointer bool
	// stops lists the controls of this frame that can take the focus.
	stops []focusStop
	// The rest describes what is being laid out.
	origin         image.Point
	panel, section int
	scroll         *Scroll
}

// focusStop is a control that can take the focus.
type focusStop struct {
	area *Area
	// box is in the window's coordinates.
	box                 image.Rectangle
	panel, section, row int
	// scroll, if set, holds the control, whose top is so far down its content.
	scroll *Scroll
	top    int
}

// Panel lays out a panel whose coordinates start at a point of the window. Tab and F6 visit panels by their rank.
func (h *Host) Panel(rank int, origin image.Point, lay func()) {
	f := &h.focus
	outerRank, outerOrigin := f.panel, f.origin
	f.panel, f.origin = rank, origin
	f.section++
	lay()
	f.panel, f.origin = outerRank, outerOrigin
	f.section++
}

// InWindow returns a box of what is being laid out in the window's coordinates.
func (h *Host) InWindow(r image.Rectangle) image.Rectangle { return r.Add(h.focus.origin) }

// Focusable lets the keyboard reach an area in r, and rings it while it has the focus.
// Enter and Space then click it, and Shift+F10 is its right button.
func (h *Host) Focusable(gtx layout.Context, a *Area, r image.Rectangle) {
	f := &h.focus
	a.drawn, a.spot, a.offset, a.step = h.frame, r.Min.Add(r.Max).Div(2), f.origin, 0
	if h.covered() || !gtx.Enabled() || r.Empty() {
		return
	}
	s := focusStop{area: a, box: h.InWindow(r), panel: f.panel, section: f.section, scroll: f.scroll}
	if s.scroll != nil {
		s.top = r.Min.Y - s.scroll.top
	}
	f.stops = append(f.stops, s)
	if h.hasKeys(a) {
		ring := r.Inset(-gtx.Dp(2))
		h.Theme.Outline(gtx, ring, theme.Radius+2, 2, theme.Focus)
		Describe(gtx, ring, "Keyboard focus")
	}
}

// FocusableHandle is Focusable for an area that is dragged. Each arrow key drags it from a point by a step, or with Shift by less.
func (h *Host) FocusableHandle(gtx layout.Context, a *Area, r image.Rectangle, from image.Point, step unit.Dp) {
	h.Focusable(gtx, a, r)
	a.spot, a.step = from, gtx.Dp(step)
}

// Focused reports whether a control has the keyboard focus, by way of the keyboard.
func (h *Host) Focused() bool { return h.focus.area != nil }

// Unfocus gives the keys back to the canvas.
func (h *Host) Unfocus() { h.setFocus(nil) }

func (h *Host) setFocus(a *Area) { h.focus.area, h.focus.since = a, h.frame }

// suspendFocus is for a dialog or popup that opens. It returns the control to go back to.
func (h *Host) suspendFocus() *Area {
	before := h.focus.area
	h.focus.area, h.focus.stops = nil, nil
	if h.focus.byPointer {
		return nil
	}
	return before
}

func (h *Host) hasKeys(a *Area) bool { return h.focus.area == a && h.typing == nil && !h.covered() }

// keyed returns the gestures that the next key stands for on an area with the focus.
func (a *Area) keyed(gtx layout.Context, h *Host) []Gesture {
	if !h.hasKeys(a) || h.Dragging() {
		return nil
	}
	g := Gesture{Kind: Click, At: layout.FPt(a.spot), Button: pointer.ButtonPrimary, Keyed: true}
	press, pressed := nextPress(gtx, key.Filter{Name: key.NameReturn}, key.Filter{Name: key.NameEnter}, key.Filter{Name: key.NameSpace}, key.Filter{Name: key.NameF10, Required: key.ModShift})
	if pressed {
		// Whatever this opens stands by the control, as if the pointer were there.
		h.Pointer(gtx)
		a.at, a.origin, h.press, h.pointer = g.At, g.At, a.spot.Add(a.offset), a.spot.Add(a.offset)
		if press.Name == key.NameF10 {
			g.Kind = Context
		}
		return []Gesture{g}
	}
	if a.step == 0 {
		return nil
	}
	by, fine := Arrow(gtx)
	if by == (image.Point{}) {
		return nil
	}
	step := a.step
	if fine {
		g.Modifiers, step = key.ModShift, max(step/4, 1)
	}
	down, drag := g, g
	a.spot = a.spot.Add(by.Mul(step))
	down.Kind, drag.Kind, drag.At, drag.Delta = Press, Drag, layout.FPt(a.spot), layout.FPt(by.Mul(step))
	g.Kind, g.At = Drop, drag.At
	// One step a frame: the next starts from where the handle is drawn.
	a.step = 0
	return []Gesture{down, drag, g}
}

// updateFocus moves the focus by the keys that no control has taken.
func (h *Host) updateFocus(gtx layout.Context) {
	f := &h.focus
	defer func() { f.stops, f.section = f.stops[:0], 0 }()
	if h.pressed {
		f.area, f.byPointer = nil, true
	}
	if f.area != nil && f.area.drawn < h.frame {
		if f.since < h.frame-1 {
			f.area = nil
		}
		Redraw(gtx)
	}
	filters := []event.Filter{key.Filter{Name: key.NameTab, Optional: key.ModShift}, key.Filter{Name: key.NameF6}}
	if h.typing == nil && f.area != nil && !h.Modal() {
		filters = append(filters, key.Filter{Name: key.NameEscape})
	}
	for {
		press, pressed := nextPress(gtx, filters...)
		switch {
		case !pressed:
			h.followArrows(gtx)
			return
		case h.Dragging():
		case press.Name == key.NameEscape:
			h.Unfocus()
		case press.Name == key.NameF6:
			h.nextPanel(gtx)
		case press.Modifiers.Contain(key.ModShift):
			h.tab(gtx, -1)
		default:
			h.tab(gtx, 1)
		}
	}
}

// ordered sorts the stops as one reads: by panel, and in each from the top left. It returns the index of the current one, or -1.
func (h *Host) ordered(gtx layout.Context) int {
	stops, middle := h.focus.stops, func(s focusStop) int { return (s.box.Min.Y + s.box.Max.Y) / 2 }
	byPart := func(a, b focusStop) int { return cmp.Or(a.panel-b.panel, a.section-b.section) }
	slices.SortStableFunc(stops, func(a, b focusStop) int { return cmp.Or(byPart(a, b), middle(a)-middle(b)) })
	for i := range stops {
		stops[i].row = middle(stops[i])
		if i > 0 && byPart(stops[i-1], stops[i]) == 0 && stops[i].row-stops[i-1].row < gtx.Dp(8) {
			stops[i].row = stops[i-1].row
		}
	}
	slices.SortStableFunc(stops, func(a, b focusStop) int { return cmp.Or(byPart(a, b), a.row-b.row, a.box.Min.X-b.box.Min.X) })
	current := h.focus.area
	if current == nil && h.typing != nil {
		current = h.typing.anchor()
	}
	return slices.IndexFunc(stops, func(s focusStop) bool { return s.area == current })
}

// tab moves on by one control. After a click into a field it passes over small buttons, so that values are typed one after another.
func (h *Host) tab(gtx layout.Context, by int) {
	at, stops := h.ordered(gtx), h.focus.stops
	hopping := h.focus.byPointer && h.typing != nil
	next := at
	if at < 0 && by < 0 {
		next = 0
	}
	for range stops {
		next = (next + by + len(stops)) % len(stops)
		if next != at && (!hopping || !stops[next].area.Minor) {
			h.moveFocus(gtx, stops[next])
			stops[next].area.tabbedTo, h.focus.byPointer = true, hopping
			return
		}
	}
}

// nextPanel goes to the first control of the next panel, and from the last one back to the canvas.
func (h *Host) nextPanel(gtx layout.Context) {
	at, stops := h.ordered(gtx), h.focus.stops
	if h.Modal() {
		return
	}
	h.focus.byPointer = false
	if next := slices.IndexFunc(stops, func(s focusStop) bool { return at < 0 || s.panel > stops[at].panel }); next >= 0 {
		h.moveFocus(gtx, stops[next])
		return
	}
	h.Blur(gtx)
	h.Unfocus()
}

// followArrows moves the focus to the nearest control of its panel in an arrow's direction. In a dialog it starts from the default button.
func (h *Host) followArrows(gtx layout.Context) {
	from := h.focus.area
	if n := len(h.dialogs); from == nil && n > 0 && len(h.popups) == 0 {
		from = h.dialogs[n-1].defaultArea()
	} else if from == nil {
		return
	}
	if h.typing != nil || h.Dragging() {
		return
	}
	by, _ := Arrow(gtx)
	if by == (image.Point{}) || len(h.focus.stops) == 0 {
		return
	}
	stops := h.focus.stops
	at := slices.IndexFunc(stops, func(s focusStop) bool { return s.area == from })
	if at < 0 {
		h.ordered(gtx)
		h.moveFocus(gtx, stops[0])
		return
	}
	best, least := stops[at], math.MaxInt
	for _, s := range stops {
		off := s.box.Min.Add(s.box.Max).Sub(stops[at].box.Min).Sub(stops[at].box.Max)
		ahead, aside := off.X*by.X+off.Y*by.Y, off.X*by.Y-off.Y*by.X
		if cost := ahead + 3*max(aside, -aside); s.panel == stops[at].panel && ahead > gtx.Dp(8) && cost < least {
			best, least = s, cost
		}
	}
	h.moveFocus(gtx, best)
}

func (h *Host) moveFocus(gtx layout.Context, to focusStop) {
	if h.typing != nil {
		h.typing.leave(gtx, h, true)
	}
	h.setFocus(to.area)
	if to.scroll != nil {
		// Long lists lay out only the rows in view, so a little of the next one must show too.
		margin := gtx.Dp(40)
		to.scroll.Reveal(to.top-margin, to.top+to.box.Dy()+margin)
	}
}

// takeTab reports, once, that Tab has brought the focus to an area.
func (a *Area) takeTab(h *Host) bool {
	tabbed := a.tabbedTo && h.focus.area == a
	a.tabbedTo = false
	return tabbed
}
