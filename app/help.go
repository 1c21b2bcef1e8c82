package app

import (
	"image"
	"slices"
	"strings"

	"gioui.org/layout"

	"noiseloom/app/internal/command"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

// helpSection is a heading of the help sheet, with its rows.
type helpSection struct {
	title string
	rows  []command.GestureHelp
}

// helpColumns returns the gestures and then the keys, in three columns of like length.
func helpColumns() [][]helpSection {
	sections := []helpSection{{"Pointer", command.Gestures()}}
	for _, m := range command.Menus() {
		s := helpSection{title: m.Title}
		for _, c := range slices.Concat(m.Groups...) {
			if len(c.Keys) > 0 {
				s.rows = append(s.rows, command.GestureHelp{To: strings.TrimSuffix(c.Label, "…"), Do: c.Shortcut()})
			}
		}
		sections = append(sections, s)
	}
	return [][]helpSection{{sections[0], sections[4], sections[7]}, {sections[1], sections[2], sections[5]}, {sections[3], sections[6]}}
}

// Keys opens the sheet of keys and gestures.
func (e *editor) Keys() {
	var scroll ui.Scroll
	columns, height := helpColumns(), 0
	e.host.Open(&ui.Dialog{Title: "Keys and Gestures", Width: 980, Body: func(gtx layout.Context) layout.Dimensions {
		view := ui.Bounds(gtx)
		scroll.Layout(gtx, e.host, view, func(r image.Rectangle) int {
			ui.CutRight(&r, gtx.Dp(theme.Pad))
			gap, width := gtx.Dp(32), r.Dx()
			for i, sections := range columns {
				// The gestures take more words than the keys.
				share := []int{45, 24, 31}[i]
				height = max(height, e.helpColumn(gtx, ui.CutLeft(&r, (width-2*gap)*share/100), sections))
				ui.CutLeft(&r, gap)
			}
			return height
		})
		return layout.Dimensions{Size: ui.CutTop(&view, height).Size()}
	}})
}

func (e *editor) helpColumn(gtx layout.Context, r image.Rectangle, sections []helpSection) (height int) {
	th, top := e.host.Theme, r.Min.Y
	for i, s := range sections {
		ui.CutTop(&r, min(i, 1)*gtx.Dp(12))
		th.Text(gtx, theme.Strong.In(theme.Accent), ui.CutTop(&r, gtx.Dp(26)), s.title)
		for _, row := range s.rows {
			line := ui.CutTop(&r, gtx.Dp(24))
			theme.Fill(gtx, ui.CutTop(&line, theme.Hairline(gtx)), theme.Node)
			ui.CutLeft(&line, th.Text(gtx, theme.Body, line, row.To)+gtx.Dp(8))
			th.Text(gtx, theme.Small.Right(), line, command.Local(row.Do))
		}
	}
	return r.Min.Y - top
}

// About says what the program is, and what draws its pictures.
func (e *editor) About() {
	status := e.client.Status()
	renderer := "The renderer is starting."
	if status.Err != nil {
		renderer = "No pictures can be drawn: " + status.Err.Error()
	} else if status.Driver != "" {
		renderer = "Pictures are drawn by " + status.Driver + "."
	}
	e.host.Ask("About Noiseloom", "A node-graph editor for procedural textures and shaders.\n\n"+renderer, ui.DialogChoice{Label: "OK"})
}
