package inspector

import (
	"image"

	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// recentColors is how many the picker has room for.
const recentColors = 10

// ColorHistory keeps the colours that were picked last, in hex, the latest first.
type ColorHistory interface {
	Colors() []string
	AddColor(hex string) error
}

// remember adds the colour that the picker has arrived at to the recent ones, if it has changed.
func (k *colorPicker) remember() {
	if k.ins.Colors != nil && k.target.get != nil && k.known != k.first {
		_ = k.ins.Colors.AddColor(hexOf(k.known)) // they still hold until the editor ends
	}
}

func (k *colorPicker) layoutRecent(gtx layout.Context, r image.Rectangle) {
	var recent []string
	if k.ins.Colors != nil {
		recent = k.ins.Colors.Colors()
	}
	for i := range k.recent {
		a, box, th := &k.recent[i], ui.Column(r, i, recentColors, gtx.Dp(4)), k.host.Theme
		if i >= len(recent) {
			th.Outline(gtx, box, 3, 1, theme.Line)
			continue
		}
		if a.Clicked(gtx, k.host) {
			k.enterHex(recent[i])
		}
		c, _ := spec.Vector(graph.Text(recent[i]))
		edge := theme.Line
		if a.Hovered() {
			edge = theme.Text
			k.host.Hint("A recent colour: " + recent[i] + ".")
		}
		th.Box(gtx, box, 3, theme.NRGBA(c))
		th.Outline(gtx, box, 3, 1, edge)
		a.Add(gtx, box, pointer.CursorPointer, "Recent "+recent[i])
		k.host.Focusable(gtx, a, box)
	}
}
