package canvas

import (
	"image"

	"gioui.org/layout"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

// renaming is a text field over the title of a node or a frame.
type renaming struct {
	field ui.TextField
	over  document.Rect
}

// Rename lets the artist type a title for the selected frame or node, or the text of a note.
func (c *GraphView) Rename() {
	r := &renaming{field: ui.TextField{Name: "Title"}}
	if frames, id := c.doc.SelectedFrames(), c.doc.Active(); id != "" {
		c.reveal()
		r.over = c.doc.Bounds(c.doc.Node(id))
		r.field.SetText(c.doc.Title(c.doc.Node(id)))
		r.field.OnCommit = func(title string) { c.doc.Rename(id, title) }
	} else if len(frames) > 0 {
		f := c.doc.Graph().Frames[frames[0]]
		r.over = document.FrameBounds(f).Grown(-5)
		r.field.SetText(f.Title)
		r.field.OnCommit = func(title string) { c.doc.RenameFrame(frames[0], title) }
		if document.IsNote(f) {
			r.over, r.field = document.FrameBounds(f), ui.TextField{Name: "Note", Prose: true, OnCommit: func(text string) { c.writeNote(frames[0], f, text) }}
			r.field.SetText(f.Note)
		}
	} else {
		return
	}
	c.renaming = r
	r.field.Focus(c.host)
}

func (c *GraphView) layoutRenaming(gtx layout.Context) {
	r := c.renaming
	if r == nil {
		return
	}
	r.field.Update(gtx, c.host)
	if !r.field.Focused(c.host) {
		c.renaming = nil
		return
	}
	room, at := c.view.window, c.view.inWindow(r.over.Min)
	size := image.Pt(min(max(c.view.pixels(r.over).Dx(), gtx.Dp(document.NodeWidth)), gtx.Dp(280)), gtx.Dp(theme.Control+2))
	if r.field.Prose {
		size = c.view.pixels(r.over).Size()
		size = image.Pt(min(max(size.X, gtx.Dp(220)), room.Dx()), min(max(size.Y, gtx.Dp(96)), room.Dy()))
		c.host.Hint("Enter starts a new line. Esc, or a click elsewhere, ends the note.")
	}
	at = image.Pt(max(min(at.X, room.Max.X-size.X), room.Min.X), max(min(at.Y, room.Max.Y-size.Y), room.Min.Y))
	r.field.Layout(gtx, c.host, image.Rectangle{Min: at, Max: at.Add(size)})
}
