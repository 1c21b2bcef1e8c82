package canvas

import (
	"gioui.org/f32"
	"gioui.org/io/pointer"

	"noiseloom/graph"
)

// panDrag drags the view. A click of the right button opens a menu instead.
type panDrag struct {
	// grip is the place that stays under the pointer, and origin where the pointer was pressed.
	grip   graph.Point
	origin f32.Point
}

func (g *panDrag) drag(c *GraphView, e pointerEvent) { c.view.pin(g.grip, e.gesture.At) }

func (g *panDrag) drop(*GraphView, pointerEvent) {}

func (g *panDrag) click(c *GraphView, e pointerEvent) {
	if e.gesture.Button == pointer.ButtonSecondary {
		c.contextMenu(e)
	}
}

func (g *panDrag) show(p *painter) { p.cursor = pointer.CursorGrabbing }
