package canvas

import (
	"image"
	"math"

	"gioui.org/layout"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
)

// updateKeys lets the arrows select the next node, or with Shift move the selection.
func (c *GraphView) updateKeys(gtx layout.Context) {
	const step = 20
	for !c.host.OwnsKeyboard() {
		by, shift := ui.Arrow(gtx)
		if by == (image.Point{}) {
			return
		}
		toward := graph.Point{X: float64(by.X), Y: float64(by.Y)}
		if shift {
			c.doc.Move(c.doc.WithFrameContents(), graph.Point{X: step * toward.X, Y: step * toward.Y})
		} else if next := c.neighbour(toward); next != nil {
			c.doc.Select(next.node.ID)
		}
		c.reveal()
	}
}

// neighbour returns the node that lies nearest in a direction from the active one. With none active, it is the one nearest the middle of the view.
func (c *GraphView) neighbour(toward graph.Point) (best *nodeBox) {
	active, least := c.diagram().byID[c.doc.Active()], math.Inf(1)
	for _, b := range c.diagram().boxes {
		cost := distance(b.bounds().Center(), c.view.onCanvas(c.view.middle()))
		if active != nil {
			off := document.Sub(b.node.Position, active.node.Position)
			ahead, aside := off.X*toward.X+off.Y*toward.Y, math.Abs(off.X*toward.Y-off.Y*toward.X)
			if ahead <= 0 {
				continue
			}
			cost = ahead + 2*aside
		}
		if cost < least {
			best, least = b, cost
		}
	}
	return best
}
