package canvas

import (
	"fmt"
	"image"

	"gioui.org/layout"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/nodes/spec"
)

// contextMenu offers what can be done to the thing under the pointer.
func (c *Canvas) contextMenu(e event) {
	switch t, selection := c.targetAt(e.place), c.doc.Selection(); t.part {
	case onNode, onPort:
		if !selection.Has(t.port.ID) {
			selection = new(document.Selection)
		}
		c.doc.SetSelection(selection.With(t.port.ID))
		c.host.ContextMenu(e.gtx, c.Menu())
	case onFrameTitle, onFrameCorner:
		c.doc.SetSelection(new(document.Selection).WithFrames(t.frame))
		c.host.ContextMenu(e.gtx, append([]ui.Item{{Label: "Color", Items: c.frameColors(t.frame)}, {}}, c.Menu()...))
	case onWire:
		into := t.link.to.socket()
		c.host.ContextMenu(e.gtx, []ui.Item{
			{Label: "Insert Node…", Hint: "Searches for a node to put into this wire.", Run: func() { c.search(e.At, insertion(into)) }},
			{Label: "Reroute", Key: "Double-click", Run: func() { c.report("Not rerouted", c.doc.Reroute(into, e.place)) }},
			{Label: "Unplug", Run: func() { c.doc.Cut(into) }},
		})
	default:
		c.search(e.At, unwired{})
	}
}

func (c *Canvas) frameColors(frame int) []ui.Item {
	var items []ui.Item
	for _, choice := range []struct {
		name string
		like spec.Category
	}{
		{"Purple", spec.Fractal}, {"Blue", spec.Wave}, {"Teal", spec.Noise}, {"Green", spec.Filters},
		{"Yellow", spec.Colors}, {"Orange", spec.Pattern}, {"Pink", spec.Distort}, {"Grey", spec.Inputs},
	} {
		tint := theme.CategoryColor(choice.like)
		items = append(items, ui.Item{
			Label:   choice.name,
			Checked: tint == frameColor(c.doc.Graph().Frames[frame]),
			Run:     func() { c.doc.ColorFrame(frame, fmt.Sprintf("#%02x%02x%02x", tint.R, tint.G, tint.B)) },
			Picture: func(gtx layout.Context, r image.Rectangle) { c.host.Theme.Box(gtx, r, 3, tint) },
		})
	}
	return items
}
