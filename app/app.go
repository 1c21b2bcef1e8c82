// Package app is the editor's window. It lays out the panels, which live under
// internal, and binds them to the table of commands.
package app

import (
	"fmt"
	"os"

	gioapp "gioui.org/app"
	"gioui.org/io/system"
	"gioui.org/op"

	"noiseloom/app/internal/settings"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/assets"
	"noiseloom/render"
)

// Run opens the editor on a file, or on an example if the path is empty. It must
// be called on the main goroutine, and ends the process when the window closes.
// It returns only if the file cannot be opened, before there is a window.
func Run(path string) error {
	if path != "" {
		if g, problems := assets.Open(path); g == nil {
			return problems
		}
	}
	go func() {
		if err := show(new(gioapp.Window), path); err != nil {
			fmt.Fprintln(os.Stderr, "noiseloom: cannot show the editor:", err)
			os.Exit(1)
		}
		os.Exit(0)
	}()
	gioapp.Main()
	return nil
}

// show runs an editor in a window until that closes.
func show(w *gioapp.Window, path string) error {
	w.Option(gioapp.Title("Noiseloom"), gioapp.Size(1560, 940), gioapp.MinSize(800, 500))
	client := render.Start(w.Invalidate)
	defer client.Close()
	e := newEditor(ui.NewHost(theme.New(), w.Invalidate), client, settings.Load())
	defer e.files.Close()
	e.files.Start(path)

	var ops op.Ops
	title := ""
	for {
		switch event := w.Event().(type) {
		case gioapp.DestroyEvent:
			return event.Err
		case *gioapp.ClosingEvent:
			if e.Quit(); !e.quitting {
				event.Abort()
			}
		case gioapp.FrameEvent:
			gtx := gioapp.NewContext(&ops, event)
			e.layout(gtx)
			e.host.Layout(gtx)
			event.Frame(&ops)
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
