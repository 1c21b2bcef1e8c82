package canvas

import (
	"gioui.org/f32"
	"gioui.org/io/pointer"

	"noiseloom/graph"
)

// pan drags the view. A click of the right button opens a menu instead.
type pan struct {
	// grip is the place that stays under the pointer, and origin where the pointer was pressed.
	grip   graph.Point
	origin f32.Point
}

func (g *pan) drag(c *Canvas, e event) { c.view.pin(g.grip, e.At) }

func (g *pan) drop(*Canvas, event) {}

func (g *pan) click(c *Canvas, e event) {
	if e.Button == pointer.ButtonSecondary {
		c.contextMenu(e)
	}
}

func (g *pan) show(p *painter) { p.cursor = pointer.CursorGrabbing }
