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
func (c *GraphView) contextMenu(e pointerEvent) {
	switch t, selection := c.hitAt(e.place), c.doc.Selection(); t.kind {
	case onNode, onPort, onEnterButton, onValue:
		if !selection.Has(t.port.box.node.ID) {
			selection = new(document.Selection)
		}
		c.doc.SetSelection(selection.With(t.port.box.node.ID))
		c.host.ContextMenu(e.gtx, c.Menu())
	case onFrameTitle, onFrameCorner:
		c.doc.SetSelection(new(document.Selection).WithFrames(t.frame))
		c.host.ContextMenu(e.gtx, append([]ui.MenuItem{{Label: "Color", Items: c.frameColors(t.frame)}, {}}, c.Menu()...))
	case onWire:
		into := t.wire.to.inputRef()
		c.host.ContextMenu(e.gtx, []ui.MenuItem{
			{Label: "Insert Node…", Hint: "Searches for a node to put into this wire.", Run: func() { c.search(e.gesture.At, insertion(into)) }},
			{Label: "Reroute", Key: "Double-click", Run: func() { c.report("Not rerouted", c.doc.Reroute(into, e.place)) }},
			{
				Label: "Make a Named Jump", Hint: "Draws the wire as a tag with its source's name. F2 changes the name.", Disabled: t.wire.isJump(),
				Run: func() { c.report("No jump was made", c.doc.MakeJumps(into)) },
			},
			{Label: "Unplug", Run: func() { c.doc.Cut(into) }},
		})
	default:
		c.search(e.gesture.At, unwired{})
	}
}

func (c *GraphView) frameColors(frame int) []ui.MenuItem {
	var items []ui.MenuItem
	for _, choice := range []struct {
		name string
		like spec.Category
	}{
		{"Purple", spec.Fractal}, {"Blue", spec.Wave}, {"Teal", spec.Noise}, {"Green", spec.Filters},
		{"Yellow", spec.Colors}, {"Orange", spec.Pattern}, {"Pink", spec.Distort}, {"Grey", spec.Inputs},
	} {
		tint := theme.CategoryColor(choice.like)
		items = append(items, ui.MenuItem{
			Label:   choice.name,
			Checked: tint == frameColor(c.doc.Graph().Frames[frame]),
			Run:     func() { c.doc.ColorFrame(frame, fmt.Sprintf("#%02x%02x%02x", tint.R, tint.G, tint.B)) },
			Picture: func(gtx layout.Context, r image.Rectangle) { c.host.Theme.Box(gtx, r, 3, tint) },
		})
	}
	return items
}
