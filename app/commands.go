package app

import (
	"image"

	"noiseloom/app/internal/command"
	"noiseloom/app/internal/preview"
	"noiseloom/app/internal/search"
	"noiseloom/app/internal/variations"
)

// These methods are the editor's part in the table of commands: command.Window.

func (e *editor) Variations() { variations.Open(e.host, e.doc, e.client) }

func (e *editor) Quit() {
	if !e.quitting {
		e.files.AskToClose(func() {
			e.quitting = true
			e.host.Invalidate()
		})
	}
}

func (e *editor) TogglePlay() {
	e.showSide()
	e.preview.TogglePlay()
}

func (e *editor) Pinned() bool { return e.preview.Pinned() }

func (e *editor) TogglePin() {
	e.showSide()
	e.preview.TogglePin()
}

func (e *editor) Tab() int { return int(e.preview.Tab()) }

func (e *editor) ShowTab(tab int) {
	e.showSide()
	e.preview.ShowTab(preview.Tab(tab))
}

func (e *editor) showSide() {
	if e.settings.SideHidden {
		e.Toggle(command.SideShown)
	}
}

func (e *editor) Option(o command.ViewOption) bool {
	// The settings say whether a panel is hidden.
	if o == command.LibraryShown || o == command.SideShown || o == command.MinimapShown {
		return !*e.setting(o)
	}
	return *e.setting(o)
}

func (e *editor) Toggle(o command.ViewOption) {
	*e.setting(o) = !*e.setting(o)
	e.saveSettings()
}

func (e *editor) setting(o command.ViewOption) *bool {
	switch o {
	case command.LibraryShown:
		return &e.settings.LibraryHidden
	case command.SideShown:
		return &e.settings.SideHidden
	case command.MinimapShown:
		return &e.settings.MinimapHidden
	case command.CostsShown:
		// This one is not kept for the next start.
		return &e.canvas.ShowCosts
	}
	return &e.settings.TwoFingerPan
}

func (e *editor) Palette() {
	width := int(float32(search.Width) * e.pixelsPerDp)
	search.Open(e.host, image.Pt((e.window.Dx()-width)/2, e.window.Dy()/7), "Find a command", func(query string) search.Results {
		var rows []search.ResultRow
		words := func(c command.Command) search.Keywords { return search.Keywords{Label: c.Label, Synonyms: c.Synonyms} }
		for _, c := range search.Rank(query, command.All(), words) {
			rows = append(rows, search.ResultRow{Label: c.Title(e.target), Note: c.Shortcut(), Doc: command.Local(c.Doc), Disabled: !c.Can(e.target), Run: func() { e.run(c) }})
		}
		return search.Listed(rows)
	})
}
