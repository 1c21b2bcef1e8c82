// Package ui holds the editor's widgets, and the Host that they share.
//
// A widget is a value that keeps its state between frames. Its Layout is given
// the rectangle to fill, in pixels; it first handles its events and then draws.
package ui

import (
	"image"
	"sync"
	"time"

	"gioui.org/io/event"
	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/op/clip"
	"gioui.org/unit"

	"noiseloom/app/internal/theme"
)

// Host is what the panels of one window share: the status line, the keyboard,
// popups and dialogs. Only Post and Invalidate may be called from other goroutines.
type Host struct {
	Theme *theme.Theme
	// StatusHeight is the strip at the bottom of the window that a dialog leaves readable.
	StatusHeight unit.Dp

	// SpareClipboard, if set, is asked for the clipboard's text when Gio gives none. On Wayland, Gio
	// never answers again once it has found the clipboard empty. It is called on another goroutine.
	SpareClipboard func() (text []byte, asked bool)

	invalidate func()
	mu         sync.Mutex
	posted     []func()

	last   []func()
	frame  int
	size   image.Point
	status statusLine
	tip    tip
	// pointer and press are in the window's coordinates.
	pointer, press image.Point
	pressed        bool
	typing         *TextField
	dragging       *Area
	focus          keyboardFocus
	// onTop is set while the topmost dialog or popup is being laid out.
	onTop   bool
	dialogs []*Dialog
	popups  []*Popup

	paste *pasteRequest
	// copied is yet to be put on the clipboard, and lastCopied was put there last.
	copied, lastCopied []byte
}

// NewHost returns a host that calls invalidate to ask for a frame.
func NewHost(th *theme.Theme, invalidate func()) *Host {
	return &Host{Theme: th, invalidate: invalidate}
}

// Invalidate asks for a frame.
func (h *Host) Invalidate() { h.invalidate() }

// Post runs f on the UI goroutine, and redraws.
func (h *Host) Post(f func()) {
	h.mu.Lock()
	h.posted = append(h.posted, f)
	h.mu.Unlock()
	h.invalidate()
}

// RunPosted runs what has been posted. Layout calls it too.
func (h *Host) RunPosted() {
	h.mu.Lock()
	posted := h.posted
	h.posted = nil
	h.mu.Unlock()
	for _, f := range posted {
		f()
	}
	if len(posted) > 0 {
		h.invalidate()
	}
}

// AtEnd runs f when every widget has had its turn in this frame.
func (h *Host) AtEnd(f func()) { h.last = append(h.last, f) }

// Typing reports whether a text field has the keyboard focus.
func (h *Host) Typing() bool { return h.typing != nil }

// Modal reports whether a dialog or popup is open.
func (h *Host) Modal() bool { return len(h.dialogs)+len(h.popups) > 0 }

// covered reports whether what is being laid out lies under a dialog or popup.
func (h *Host) covered() bool { return h.Modal() && !h.onTop }

// Dragging reports whether a button is held down on a widget.
func (h *Host) Dragging() bool { return h.dragging != nil }

// OwnsKeyboard reports whether keys belong to a widget, so that no shortcut may take them.
func (h *Host) OwnsKeyboard() bool { return h.Typing() || h.Modal() || h.Dragging() || h.Focused() }

// Busy reports whether a dialog is open or a drag is under way.
func (h *Host) Busy() bool { return len(h.dialogs) > 0 || h.Dragging() }

// WithTypedValue applies what is being typed in a field, as Enter would, and
// then calls run. The field keeps the focus. If its text is refused, the status
// line still says so afterwards.
func (h *Host) WithTypedValue(run func()) {
	before := h.status.warnings
	if h.typing != nil {
		h.typing.commit(h)
	}
	refusal, refused := h.status.message, h.status.warnings != before
	run()
	if refused && !h.status.warning {
		h.Warn(refusal)
	}
}

// Blur ends the typing in a field, keeping what was typed.
func (h *Host) Blur(gtx layout.Context) {
	if f := h.typing; f != nil && !f.Sticky {
		f.leave(gtx, h, true)
	}
}

// Pointer returns where the pointer is in the window.
func (h *Host) Pointer(gtx layout.Context) image.Point {
	for {
		e, ok := gtx.Event(pointer.Filter{Target: h, Kinds: pointer.Press | pointer.Move | pointer.Drag})
		if !ok {
			return h.pointer
		}
		if e, ok := e.(pointer.Event); ok {
			h.pointer = e.Position.Round()
			if e.Kind == pointer.Press {
				h.press, h.pressed, h.tip.dismissed = h.pointer, true, true
			}
		}
	}
}

// Middle returns an anchor for a popup that belongs to no widget.
func (h *Host) Middle() image.Rectangle {
	return image.Rect(h.size.X*3/8, h.size.Y/6, h.size.X*5/8, h.size.Y/6)
}

// Layout draws dialogs, popups and tooltips over the whole window, and ends the frame.
func (h *Host) Layout(gtx layout.Context) {
	h.size = gtx.Constraints.Max
	h.RunPosted()
	h.Pointer(gtx)
	h.layoutDialogs(gtx)
	h.layoutPopups(gtx)
	h.onTop = false
	h.updateClipboard(gtx)
	h.layoutTip(gtx)
	h.updateFocus(gtx)
	h.release(gtx)
	for _, f := range h.last {
		f()
	}
	h.last = h.last[:0]
	h.status.endFrame(gtx)
	h.frame++

	defer clip.Rect(Bounds(gtx)).Push(gtx.Ops).Pop()
	defer pointer.PassOp{}.Push(gtx.Ops).Pop()
	event.Op(gtx.Ops, h)
}

// release ends the typing or the drag in a widget that is no longer drawn, and the typing in a field
// after a click elsewhere.
func (h *Host) release(gtx layout.Context) {
	if f := h.typing; f != nil {
		if f.seen < h.frame && f.focused < h.frame || h.pressed && !f.Sticky && f.focused < h.frame {
			f.leave(gtx, h, true)
		}
	}
	h.pressed = false
	if a := h.dragging; a != nil && a.seen < h.frame {
		a.abandon(gtx, h)
	}
}

// Redraw asks for one more frame, for what has been drawn before an event changed it.
func Redraw(gtx layout.Context) { gtx.Execute(op.InvalidateCmd{}) }

// Pressed reports whether one of the keys has been pressed, whatever has the focus.
func Pressed(gtx layout.Context, names ...key.Name) bool {
	filters := make([]event.Filter, len(names))
	for i, name := range names {
		filters[i] = key.Filter{Name: name}
	}
	_, pressed := nextPress(gtx, filters...)
	return pressed
}

// statusLine is the line at the bottom of the window. A message stays until the
// pointer finds something else to explain, so that nothing needs a timer.
type statusLine struct {
	hint, next string
	message    string
	warning    bool
	since      time.Time
	// warnings counts the calls to Warn.
	warnings int
	// standing says that the message is from an earlier frame.
	standing bool
}

// Hint explains, for this frame, what is under the pointer.
func (h *Host) Hint(text string) { h.status.next = text }

// Say puts a message in the status line.
func (h *Host) Say(text string) { h.setMessage(text, false) }

// Warn puts a message about a failure in the status line.
func (h *Host) Warn(text string) {
	h.status.warnings++
	h.setMessage(text, true)
}

func (h *Host) setMessage(text string, warning bool) {
	h.status.message, h.status.warning, h.status.since, h.status.standing = text, warning, time.Time{}, false
	h.invalidate()
}

// Retract takes an earlier frame's warning out of the status line, because something has since gone right.
func (h *Host) Retract() {
	if h.status.warning && h.status.standing {
		h.setMessage("", false)
	}
}

// Status returns what the status line should say.
func (h *Host) Status() (text string, warning bool) {
	if s := h.status; s.message != "" {
		return s.message, s.warning
	}
	return h.status.hint, false
}

func (s *statusLine) endFrame(gtx layout.Context) {
	if s.since.IsZero() {
		s.since = gtx.Now
	}
	if s.next != s.hint {
		least := 1500 * time.Millisecond
		if s.warning {
			least *= 3
		}
		if s.next != "" && gtx.Now.Sub(s.since) > least {
			s.message = ""
		}
		Redraw(gtx)
	}
	s.hint, s.next, s.standing = s.next, "", true
}

var arrows = map[key.Name]image.Point{key.NameLeftArrow: {X: -1}, key.NameRightArrow: {X: 1}, key.NameUpArrow: {Y: -1}, key.NameDownArrow: {Y: 1}}

// Arrow returns the direction of the next arrow key that has been pressed, or zero, and whether Shift was held.
func Arrow(gtx layout.Context) (by image.Point, shift bool) {
	var filters []event.Filter
	for name := range arrows {
		filters = append(filters, key.Filter{Name: name, Optional: key.ModShift})
	}
	press, _ := nextPress(gtx, filters...)
	return arrows[press.Name], press.Modifiers.Contain(key.ModShift)
}

// nextPress returns the next press of a key that some filters take.
func nextPress(gtx layout.Context, filters ...event.Filter) (key.Event, bool) {
	for {
		e, ok := gtx.Event(filters...)
		if !ok {
			return key.Event{}, false
		}
		if e, ok := e.(key.Event); ok && e.State == key.Press {
			Redraw(gtx)
			return e, true
		}
	}
}
