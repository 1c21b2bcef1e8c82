package app

import (
	"image"

	gioapp "gioui.org/app"
	"gioui.org/io/system"
	"gioui.org/layout"
	"gioui.org/op/clip"
	"gioui.org/unit"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

// titleBar makes the menu bar do a title bar's job, on a Wayland compositor that draws none, as GNOME's does not.
// Gio would put one of its own above it, in another style.
type titleBar struct {
	window nativeWindow
	config gioapp.Config
	// windowed is the size to restore. Gio forgets that if the title changes while the window is maximized.
	windowed image.Point
	// buttons close, maximize and minimize.
	buttons [3]ui.Button
	pending func()
}

func (t *titleBar) shown() bool {
	return t.window != nil && !t.config.Decorated && t.config.Mode != gioapp.Fullscreen
}

// takeOver has Gio leave the title bar of a window to t, unless the compositor draws it.
func (t *titleBar) takeOver(w nativeWindow) {
	if t.window == nil {
		t.window = w
		// Gio has already added the height of its own bar.
		w.Option(gioapp.Decorated(false), firstSize)
	}
}

// layoutWindowButtons cuts them from the right of the menu bar.
func (e *editor) layoutWindowButtons(gtx layout.Context, r *image.Rectangle) {
	t := &e.titleBar
	if !t.shown() {
		return
	}
	grow, growHint := t.maximize, "Maximize"
	if t.config.Mode == gioapp.Maximized {
		grow, growHint = func() { t.restore(gtx.Metric) }, "Restore"
	}
	for i, control := range []struct {
		icon *theme.Icon
		hint string
		run  func()
	}{
		{theme.Cross, "Quit", func() { e.host.WithTypedValue(e.Quit) }},
		{theme.Square, growHint, grow},
		{theme.Minus, "Minimize", func() { t.window.Perform(system.ActionMinimize) }},
	} {
		b := &t.buttons[i]
		b.Icon, b.Hint, b.Emphasis = control.icon, control.hint, ui.Quiet
		clicked := b.Layout(gtx, e.host, ui.CutRight(r, r.Dy()+gtx.Dp(6)))
		if clicked {
			t.pending = control.run
		}
	}
	ui.CutRight(r, gtx.Dp(8))
}

func (t *titleBar) maximize() {
	t.windowed = t.config.Size
	t.window.Perform(system.ActionMaximize)
}

func (t *titleBar) restore(m unit.Metric) {
	size := firstSize
	if t.windowed != (image.Point{}) {
		size = gioapp.Size(m.PxToDp(t.windowed.X), m.PxToDp(t.windowed.Y))
	}
	t.window.Option(gioapp.Windowed.Option(), size)
}

// addHandle makes a part of the menu bar move the window.
func (t *titleBar) addHandle(gtx layout.Context, r image.Rectangle) {
	if t.shown() {
		defer clip.Rect(r).Push(gtx.Ops).Pop()
		system.ActionInputOp(system.ActionMove).Add(gtx.Ops)
	}
}

// afterFrame does what a button has asked for. The window cannot be changed while it waits for a frame.
func (t *titleBar) afterFrame() {
	if run := t.pending; run != nil {
		t.pending = nil
		run()
	}
}
