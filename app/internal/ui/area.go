package ui

import (
	"image"
	"iter"
	"math"
	"time"

	"gioui.org/f32"
	"gioui.org/io/event"
	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/io/semantic"
	"gioui.org/layout"
	"gioui.org/op/clip"
)

// GestureKind says what the pointer did.
type GestureKind uint8

// The kinds. A Press ends in a Click, or after Drags in a Drop, or in a Cancel.
const (
	Press GestureKind = iota
	Drag
	Drop
	Click
	Cancel
	// Context is a press of the right button.
	Context
	Wheel
)

// Gesture is one step of what the pointer does on an Area.
type Gesture struct {
	Kind GestureKind
	// Delta is the move since the last Drag, or the wheel's turn in pixels.
	At, Delta f32.Point
	Modifiers key.Modifiers
	Button    pointer.Buttons
	// Double marks the second press of a double click, and its Click.
	Double bool
	// Keyed marks a gesture that a key stands for.
	Keyed bool
}

// Area turns the pointer's events on a rectangle into gestures. Esc cancels a drag.
type Area struct {
	// Wheel makes the area take the wheel, and AnyButton lets every button press and drag.
	Wheel, AnyButton bool
	// Abandoned, if set, is called when the area leaves the screen during a press.
	Abandoned func()
	// Minor marks a small button beside a value, which Tab passes over while values are being typed.
	Minor bool

	hovered, dragged, double bool
	button                   pointer.Buttons
	at, origin, last         f32.Point
	clicked                  time.Time
	seen                     int

	// drawn is the last frame in which it was Focusable. Keys act at spot, in coordinates that start at offset in the window.
	drawn, step  int
	spot, offset image.Point
	// focused says that it has the keyboard focus, and tabbedTo that Tab has just brought it.
	focused, tabbedTo bool
}

// Hovered reports whether the pointer is over the area, or the keyboard focus on it.
func (a *Area) Hovered() bool { return a.hovered || a.focused }

// Held reports whether a button is down on the area.
func (a *Area) Held() bool { return a.button != 0 }

// Hot reports whether the area is hovered or held.
func (a *Area) Hot() bool { return a.Hovered() || a.Held() }

// At returns where the pointer was last seen.
func (a *Area) At() f32.Point { return a.at }

// Add makes r the area for this frame. The name is for screen readers.
func (a *Area) Add(gtx layout.Context, r image.Rectangle, cursor pointer.Cursor, name string) {
	defer clip.Rect(r).Push(gtx.Ops).Pop()
	a.addHere(gtx, cursor, name)
}

func (a *Area) addHere(gtx layout.Context, cursor pointer.Cursor, name string) {
	event.Op(gtx.Ops, a)
	cursor.Add(gtx.Ops)
	if name != "" {
		semantic.DescriptionOp(name).Add(gtx.Ops)
	}
}

// Describe names a drawing for screen readers, without taking the pointer from what lies under it.
func Describe(gtx layout.Context, r image.Rectangle, name string) {
	defer clip.Rect(r).Push(gtx.Ops).Pop()
	semantic.DescriptionOp(name).Add(gtx.Ops)
}

// Window returns r in the window's coordinates, as a popup's anchor. It holds after a press.
func (a *Area) Window(gtx layout.Context, h *Host, r image.Rectangle) image.Rectangle {
	h.Pointer(gtx)
	return r.Add(h.press.Sub(a.origin.Round()))
}

// Gestures yields what has happened since the last frame.
func (a *Area) Gestures(gtx layout.Context, h *Host) iter.Seq[Gesture] {
	return func(yield func(Gesture) bool) {
		// An area that was off the screen or under a dialog has missed its Leave.
		if a.seen < h.frame-1 || !gtx.Enabled() {
			a.hovered = false
		}
		if !gtx.Enabled() {
			return
		}
		a.seen, a.focused = h.frame, h.hasKeys(a)
		for _, g := range a.keyed(gtx, h) {
			if !yield(g) {
				return
			}
		}
		filter := pointer.Filter{Target: a, Kinds: pointer.Press | pointer.Release | pointer.Move | pointer.Drag | pointer.Enter | pointer.Leave | pointer.Cancel}
		if a.Wheel {
			filter.Kinds |= pointer.Scroll
			filter.ScrollX = pointer.ScrollRange{Min: math.MinInt32, Max: math.MaxInt32}
			filter.ScrollY = filter.ScrollX
		}
		for {
			var escape event.Filter
			if a.Held() {
				escape = key.Filter{Name: key.NameEscape, Optional: key.ModShift | key.ModCtrl | key.ModAlt | key.ModCommand}
			}
			e, ok := gtx.Event(filter, escape)
			if !ok {
				return
			}
			p, isPointer := e.(pointer.Event)
			if !isPointer {
				p.Kind = pointer.Cancel
			}
			g, ok := a.read(gtx, h, p)
			if ok {
				Redraw(gtx)
				if !yield(g) {
					return
				}
			}
		}
	}
}

// Clicked handles the area's gestures and reports whether one was a click.
func (a *Area) Clicked(gtx layout.Context, h *Host) (clicked bool) {
	for g := range a.Gestures(gtx, h) {
		clicked = clicked || a.IsClick(g)
	}
	return clicked
}

// IsClick reports whether a gesture works a button: the pointer may slip, if it stays inside.
func (a *Area) IsClick(g Gesture) bool { return g.Kind == Click || g.Kind == Drop && a.hovered }

func (a *Area) read(gtx layout.Context, h *Host, e pointer.Event) (Gesture, bool) {
	if e.Kind != pointer.Cancel {
		a.at = e.Position
	}
	g := Gesture{At: a.at, Modifiers: e.Modifiers, Button: a.button, Double: a.double}
	switch {
	case e.Kind == pointer.Enter || e.Kind == pointer.Move || e.Kind == pointer.Leave:
		if over := e.Kind != pointer.Leave; over != a.hovered {
			a.hovered = over
			Redraw(gtx)
		}
		return g, false
	case e.Kind == pointer.Scroll:
		g.Kind, g.Delta = Wheel, f32.Pt(wheel(gtx, e.Scroll.X), wheel(gtx, e.Scroll.Y))
		return g, true
	case e.Kind == pointer.Press && !a.Held():
		return a.press(gtx, h, e)
	case !a.Held() || e.Kind == pointer.Press:
		return g, false
	case e.Kind == pointer.Drag:
		a.dragged = a.dragged || Distance(a.at, a.origin) > float32(gtx.Dp(3))
		if a.dragged {
			g.Kind, g.Delta, a.last = Drag, a.at.Sub(a.last), a.at
		}
		return g, a.dragged
	case e.Kind == pointer.Cancel:
		g.Kind = Cancel
	case a.dragged:
		g.Kind = Drop
	default:
		g.Kind = Click
		if !a.double {
			a.clicked = gtx.Now
		}
	}
	a.letGo(h)
	return g, true
}

func (a *Area) press(gtx layout.Context, h *Host, e pointer.Event) (Gesture, bool) {
	h.Blur(gtx)
	a.double = gtx.Now.Sub(a.clicked) < 400*time.Millisecond && Distance(a.at, a.origin) <= float32(gtx.Dp(4))
	a.origin, a.last, a.dragged, a.clicked = a.at, a.at, false, time.Time{}
	g := Gesture{Kind: Press, At: a.at, Modifiers: e.Modifiers, Button: e.Buttons, Double: a.double}
	if e.Source == pointer.Touch {
		g.Button = pointer.ButtonPrimary
	}
	if g.Button != pointer.ButtonPrimary && !a.AnyButton {
		g.Kind = Context
		return g, g.Button == pointer.ButtonSecondary
	}
	a.button, h.dragging = g.Button, a
	return g, true
}

func (a *Area) letGo(h *Host) {
	a.button = 0
	if h.dragging == a {
		h.dragging = nil
	}
}

func (a *Area) abandon(gtx layout.Context, h *Host) {
	a.letGo(h)
	if a.Abandoned != nil {
		a.Abandoned()
	}
	Redraw(gtx)
}

// Distance returns how far apart two points are.
func Distance(a, b f32.Point) float32 {
	return float32(math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)))
}
