// Package uitest runs widgets without a display. It sends them real pointer and
// key events through Gio's router, and finds them as a screen reader would.
package uitest

import (
	"image"
	"io"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"gioui.org/io/event"
	"gioui.org/io/input"
	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/io/transfer"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/unit"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

// Window is a pretend window with a clock of its own.
type Window struct {
	Host   *ui.Host
	Router input.Router
	Size   image.Point
	Scale  float32
	Now    time.Time
	// Content is drawn under the host's dialogs and popups.
	Content func(gtx layout.Context)
	// Modifiers are held during the pointer's events.
	Modifiers key.Modifiers

	t       testing.TB
	ops     op.Ops
	at      image.Point
	buttons pointer.Buttons
	invalid atomic.Bool
}

// New returns an empty window.
func New(t testing.TB, width, height int) *Window {
	w := &Window{t: t, Size: image.Pt(width, height), Scale: 1, Now: time.Unix(1e9, 0), Content: func(layout.Context) {}}
	w.Host = ui.NewHost(theme.New(), func() { w.invalid.Store(true) })
	return w
}

// Frame draws once, and reports whether another frame is wanted at once.
func (w *Window) Frame() (again bool) {
	w.invalid.Store(false)
	w.Now = w.Now.Add(time.Millisecond)
	w.ops.Reset()
	gtx := layout.Context{
		Ops: &w.ops, Now: w.Now, Source: w.Router.Source(),
		Constraints: layout.Exact(w.Size), Metric: unit.Metric{PxPerDp: w.Scale, PxPerSp: w.Scale},
	}
	w.Content(gtx)
	w.Host.Layout(gtx)
	w.Router.Frame(&w.ops)
	at, wake := w.Router.WakeupTime()
	return w.invalid.Load() || wake && !at.After(w.Now)
}

// Ops returns what the last frame drew.
func (w *Window) Ops() *op.Ops { return &w.ops }

// Settle draws frames for as long as a real window would, and reports whether it came to rest.
func (w *Window) Settle() bool {
	for range 12 {
		if !w.Frame() {
			return true
		}
	}
	return false
}

// Wait moves the clock on.
func (w *Window) Wait(d time.Duration) {
	w.Now = w.Now.Add(d)
	w.Settle()
}

// Until draws frames until something that other goroutines bring about is true.
func (w *Window) Until(what string, done func() bool) {
	w.t.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(5 * time.Millisecond) {
		w.Settle()
		if done() {
			return
		}
		if time.Now().After(deadline) {
			status, _ := w.Host.Status()
			w.t.Fatalf("gave up waiting for %s; the window shows %q and says %q", what, w.Texts(), status)
		}
	}
}

// Send delivers events and lets the window settle.
func (w *Window) Send(events ...event.Event) {
	w.Router.Queue(events...)
	w.Settle()
}

func (w *Window) pointer(kind pointer.Kind) pointer.Event {
	return pointer.Event{
		Kind: kind, Source: pointer.Mouse, Position: layout.FPt(w.at), Buttons: w.buttons,
		Modifiers: w.Modifiers, Time: w.Now.Sub(time.Unix(1e9, 0)),
	}
}

// Move moves the pointer, with any button that is down.
func (w *Window) Move(to image.Point) {
	w.at = to
	w.Send(w.pointer(pointer.Move))
}

// Press moves the pointer and puts a button down.
func (w *Window) Press(at image.Point, button pointer.Buttons) {
	w.Move(at)
	w.buttons = button
	w.Send(w.pointer(pointer.Press))
}

// Release lets the button go.
func (w *Window) Release() {
	w.buttons = 0
	w.Send(w.pointer(pointer.Release))
}

// ClickAt clicks once, well after any earlier click.
func (w *Window) ClickAt(at image.Point) {
	w.Wait(time.Second)
	w.Press(at, pointer.ButtonPrimary)
	w.Release()
}

// DoubleClick clicks twice.
func (w *Window) DoubleClick(at image.Point) {
	w.ClickAt(at)
	w.Press(at, pointer.ButtonPrimary)
	w.Release()
}

// RightClick clicks the right button.
func (w *Window) RightClick(at image.Point) {
	w.Press(at, pointer.ButtonSecondary)
	w.Release()
}

// Click clicks the middle of what has a name.
func (w *Window) Click(name string) {
	w.t.Helper()
	w.ClickAt(w.Middle(name))
}

// Hold presses at a point and moves by a distance in a few steps, without letting go.
func (w *Window) Hold(from, by image.Point) {
	w.Wait(time.Second)
	w.Press(from, pointer.ButtonPrimary)
	for i := range 4 {
		w.Move(from.Add(by.Mul(i + 1).Div(4)))
	}
}

// Drag is Hold and Release.
func (w *Window) Drag(from, by image.Point) {
	w.Hold(from, by)
	w.Release()
}

// Wheel turns the wheel by pixels.
func (w *Window) Wheel(at image.Point, by int) {
	w.Move(at)
	e := w.pointer(pointer.Scroll)
	e.Scroll.Y = float32(by)
	w.Send(e)
}

// Key presses and releases a key.
func (w *Window) Key(name key.Name, modifiers key.Modifiers) {
	w.Send(key.Event{Name: name, Modifiers: modifiers, State: key.Press}, key.Event{Name: name, Modifiers: modifiers, State: key.Release})
}

// Type types over the selection of the field that has the keyboard focus.
func (w *Window) Type(text string) {
	selection := w.Router.EditorState().Selection.Range
	end := min(selection.Start, selection.End) + len([]rune(text))
	w.Send(key.EditEvent{Range: selection, Text: text}, key.SelectionEvent{Start: end, End: end})
}

// Fill clicks a field and replaces its text.
func (w *Window) Fill(name, text string) {
	w.t.Helper()
	w.Click(name)
	w.Key("A", key.ModShortcut)
	w.Type(text)
}

// Enter is Fill and then the Enter key.
func (w *Window) Enter(name, text string) {
	w.t.Helper()
	w.Fill(name, text)
	w.Key(key.NameReturn, 0)
}

// Choose opens a menu and clicks one of its rows.
func (w *Window) Choose(name, row string) {
	w.t.Helper()
	w.Click(name)
	w.Click(row)
}

// Paste answers a request for the clipboard.
func (w *Window) Paste(text string) {
	w.Send(transfer.DataEvent{Type: "application/text", Open: func() io.ReadCloser { return io.NopCloser(strings.NewReader(text)) }})
}

// drawn returns what the last frame described, in the order of drawing.
func (w *Window) drawn() (all []input.SemanticDesc) {
	var walk func(n input.SemanticNode)
	walk = func(n input.SemanticNode) {
		all = append(all, n.Desc)
		for _, child := range n.Children {
			walk(child)
		}
	}
	if nodes := w.Router.AppendSemantics(nil); len(nodes) > 0 {
		walk(nodes[0])
	}
	return all
}

// Lookup returns the place of the topmost widget with a name, or else of such a text.
func (w *Window) Lookup(name string) (place image.Rectangle, found bool) {
	for _, d := range slices.Backward(w.drawn()) {
		if d.Description == name {
			return d.Bounds, true
		}
		if d.Label == name && !found {
			place, found = d.Bounds, true
		}
	}
	return place, found
}

// Has reports whether a widget or text is there.
func (w *Window) Has(name string) bool {
	_, found := w.Lookup(name)
	return found
}

// Find is Lookup for what must be there.
func (w *Window) Find(name string) image.Rectangle {
	w.t.Helper()
	w.Settle()
	place, found := w.Lookup(name)
	if !found {
		w.t.Fatalf("no %q among %q", name, w.Texts())
	}
	return place
}

// Middle returns the centre of what has a name.
func (w *Window) Middle(name string) image.Point {
	w.t.Helper()
	r := w.Find(name)
	return r.Min.Add(r.Max).Div(2)
}

// Texts returns every text drawn.
func (w *Window) Texts() (texts []string) {
	for _, d := range w.drawn() {
		if d.Label != "" {
			texts = append(texts, d.Label)
		}
	}
	return texts
}

// Shows reports whether some words are drawn, even across lines.
func (w *Window) Shows(words string) bool {
	return strings.Contains(strings.Join(w.Texts(), " "), words)
}

// Expect fails the test unless some words are drawn.
func (w *Window) Expect(words string) {
	w.t.Helper()
	w.Settle()
	if !w.Shows(words) {
		w.t.Fatalf("%q is not among %q", words, w.Texts())
	}
}

// ExpectStatus fails the test unless the status line holds some words.
func (w *Window) ExpectStatus(words string) {
	w.t.Helper()
	if text, _ := w.Host.Status(); !strings.Contains(text, words) {
		w.t.Fatalf("the status line says %q, want %q", text, words)
	}
}
