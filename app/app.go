// Package app is the editor's window. It lays out the panels, which live under
// internal, and binds them to the table of commands.
package app

import (
	"fmt"
	"os"
	"sync/atomic"

	gioapp "gioui.org/app"
	"gioui.org/io/event"
	"gioui.org/io/system"
	"gioui.org/op"

	"noiseloom/app/internal/exchange"
	"noiseloom/app/internal/macos"
	"noiseloom/app/internal/settings"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/assets"
	"noiseloom/render"
)

// Run opens the editor on a file, or on the last one if the path is empty. It must
// be called on the main goroutine, and ends the process when the window closes.
// It returns only if the file cannot be opened, before there is a window.
func Run(path string) error {
	if path != "" {
		if g, problems := assets.Open(path); g == nil {
			return problems
		}
	}
	Launch(path)
	return nil
}

// Launch is Run for a program that was started from a desktop, where nobody reads
// standard error. If the file cannot be opened, the window opens and says why.
func Launch(path string) {
	w := new(gioapp.Window)
	go func() {
		client := render.Start(w.Invalidate)
		err := show(w, client, path)
		client.Close()
		if err != nil {
			fmt.Fprintln(os.Stderr, "noiseloom: cannot show the editor:", err)
			os.Exit(1)
		}
		os.Exit(0)
	}()
	macos.CloseWindowsOnQuit()
	gioapp.Events(func(e event.Event) bool {
		if opened, is := e.(gioapp.URLEvent); is && opened.URL.Scheme == "file" {
			askToOpen(opened.URL.Path)
			w.Invalidate()
		}
		return true
	})
}

// toOpen holds the file that the system has last asked the editor to open, until the next frame. The Finder
// does not name it as an argument, even at the start.
var toOpen atomic.Pointer[string]

func askToOpen(path string) { toOpen.Store(&path) }

// nativeWindow is the part of a Gio window that the editor uses. Tests wrap it to count frames.
type nativeWindow interface {
	Event() event.Event
	Invalidate()
	Option(options ...gioapp.Option)
	Perform(actions system.Action)
	Run(onItsThread func())
}

var firstSize = gioapp.Size(1560, 940)

// show runs an editor in a window until that closes.
func show(w nativeWindow, client *render.Client, path string) error {
	w.Option(gioapp.Title("Noiseloom"), firstSize, gioapp.MinSize(800, 500))
	e := newEditor(ui.NewHost(theme.New(), w.Invalidate), client, settings.Load())
	// If the window is destroyed without warning, what was being typed is kept for recovery too.
	defer e.host.WithTypedValue(e.close)
	e.canvas.SystemClipboard = exchange.Clipboard
	stopDrops := func() {}
	defer func() { stopDrops() }()
	err := e.files.Start(path)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
	}

	var ops op.Ops
	title := ""
	for {
		switch ev := w.Event().(type) {
		case gioapp.DestroyEvent:
			return ev.Err
		case gioapp.ViewEvent:
			stopDrops()
			// Windows would wait for the window's own thread, which is waiting for this one.
			w.Run(func() { stopDrops = exchange.AcceptDrops(ev, e.dropped) })
			if exchange.IsWayland(ev) {
				e.titleBar.takeOver(w)
				e.host.SpareClipboard = exchange.WaylandText
			}
		case gioapp.ConfigEvent:
			e.titleBar.config = ev.Config
		case *gioapp.ClosingEvent:
			e.host.WithTypedValue(e.Quit)
			if !e.quitting {
				ev.Abort()
			}
		case gioapp.FrameEvent:
			if path := toOpen.Swap(nil); path != nil {
				e.host.WithTypedValue(func() { e.files.OpenPath(*path) })
			}
			gtx := gioapp.NewContext(&ops, ev)
			e.layout(gtx)
			e.host.Layout(gtx)
			ev.Frame(&ops)
			e.titleBar.afterFrame()
			if now := e.files.Title() + " — Noiseloom"; now != title {
				title = now
				w.Option(gioapp.Title(title))
			}
			if e.quitting {
				w.Perform(system.ActionClose)
			}
		}
	}
}
