package ui

import (
	"image"

	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/render"
)

// Tile is a rendered picture to click on, in a dialog's grid.
type Tile struct {
	Area    Area
	picture ImageView
}

// Layout draws the tile in r, and reports a click.
func (t *Tile) Layout(gtx layout.Context, h *Host, r image.Rectangle, name string, p render.Picture) bool {
	clicked := t.Area.Clicked(gtx, h)
	t.picture.Layout(gtx, r, p.Image)
	switch {
	case p.Problem != nil:
		h.Theme.Icon(gtx, theme.Alert, r, theme.Warning)
		if t.Area.Hovered() {
			h.Hint(p.Problem.Error())
		}
	case p.Image == nil || p.Stale:
		theme.Fill(gtx, r, theme.Scrim)
		h.Theme.Icon(gtx, theme.Dots, r, theme.Dim)
	}
	h.Theme.Corners(gtx, r, theme.Radius, theme.Popup)
	if t.Area.Hot() {
		h.Theme.Outline(gtx, r, theme.Radius, 2, theme.Accent)
	}
	t.Area.Add(gtx, r, pointer.CursorPointer, name)
	h.Focusable(gtx, &t.Area, r)
	return clicked
}
