package canvas

import (
	"image"

	"gioui.org/io/pointer"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/theme"
	"noiseloom/graph"
)

// enterPress is a press on the button of a node that uses a group.
type enterPress struct{ node string }

func (*enterPress) drag(*GraphView, pointerEvent) {}

func (*enterPress) drop(*GraphView, pointerEvent) {}

func (g *enterPress) click(c *GraphView, _ pointerEvent) {
	// What is being typed belongs to a node of this level.
	c.host.WithTypedValue(func() { c.doc.Enter(g.node) })
}

func (*enterPress) show(p *painter) { p.cursor = pointer.CursorPointer }

// followLevel shows a group that has been entered whole, and brings back the view of a level that has been shown before.
func (c *GraphView) followLevel() {
	level := c.doc.FlatID("")
	if level == c.level || c.view.window.Empty() {
		return
	}
	c.views[c.level], c.level, c.renaming = c.view, level, nil
	if before, seen := c.views[level]; seen {
		c.view.corner, c.view.zoom = before.corner, before.zoom
	} else {
		c.FitAll()
	}
}

// enterButton draws the button in the title of a node that uses a group, and returns its box.
func (p *painter) enterButton(b *nodeBox, corner graph.Point) image.Rectangle {
	box := b.geometry.EnterButton().Moved(corner)
	fill, ink := theme.Mix(theme.Node, theme.Edge, 0.6), theme.Soft
	if p.hovered.kind == onEnterButton && p.hovered.port.box == b {
		fill, ink = theme.Primary, theme.White
	}
	p.add(raster.Box{Rect: p.view.pixels(box), Radius: p.length(4), Color: fill})
	at := func(x, y float64) raster.Vec {
		return p.view.point(document.Add(box.Center(), graph.Point{X: x, Y: y}))
	}
	for _, y := range []float64{-4, 4} {
		p.add(raster.Stroke{Curve: raster.Line(at(-2, y), at(2, 0)), Width: 1.6 * p.view.scale(), Color: ink})
	}
	return p.view.pixels(box)
}
