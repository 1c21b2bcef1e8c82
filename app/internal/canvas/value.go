package canvas

import (
	"image"

	"gioui.org/io/pointer"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// minSliderZoom is the zoom below which a number is too small to aim at, and a drag moves its node.
const minSliderZoom = 0.45

// slides reports whether a node is a plain number that shows its own value.
func (c *GraphView) slides(b *nodeBox) bool {
	if !b.geometry.Constant {
		return false
	}
	in := b.spec.Input("value")
	_, _, given := c.doc.Given(b.node)
	return in.Type == spec.Float && in.Kind <= spec.KindSeed && !given && !b.node.Bypass
}

// slider fills as much of r as a number's value has of its range.
func (p *painter) slider(b *nodeBox, r image.Rectangle) {
	in := b.spec.Input("value")
	span := in.Slider.Max - in.Slider.Min
	if !p.canvas.slides(b) || span <= 0 || document.HoldsSeed(in) {
		return
	}
	fill, share := theme.Selected, min(max((in.Value(b.node).Number-in.Slider.Min)/span, 0), 1)
	if p.hovered.kind == onValue && p.hovered.port.box == b {
		fill = theme.Active
	}
	p.add(raster.Box{Rect: ui.CutLeft(&r, int(share*float64(r.Dx()))), Color: fill})
}

// valueDrag drags a number's value on its node. A click acts as anywhere else on the node.
type valueDrag struct {
	press *moveDrag
	node  string
	in    *spec.Input
	slide ui.Slide
	began bool
	// x is where the pointer was at the last step.
	x float32
}

func newValueDrag(c *GraphView, e pointerEvent, on hit) *valueDrag {
	b := on.port.box
	on.kind = onNode
	in := b.spec.Input("value")
	return &valueDrag{press: newMoveDrag(c, e, on), node: b.node.ID, in: in, slide: ui.SlideFrom(in.Value(b.node).Number), x: e.gesture.At.X}
}

func (g *valueDrag) drag(c *GraphView, e pointerEvent) {
	if !g.began {
		g.began = true
		c.doc.Begin("Change " + c.doc.Title(c.doc.Node(g.node)))
	}
	model := ui.NumberModel{Slider: g.in.Slider, Whole: g.in.Whole || g.in.Kind != spec.KindValue}
	if document.HoldsSeed(g.in) {
		model.Slider = g.slide.Around(20)
	}
	e.gesture.Delta.X, g.x = e.gesture.At.X-g.x, e.gesture.At.X
	if v, err := g.in.Clean(graph.Number(g.slide.Step(e.gesture, e.gtx.Dp(200), model))); err == nil {
		c.doc.SetParam(g.node, g.in.ID, v)
	}
	c.gestureGraph = c.doc.Graph()
}

func (g *valueDrag) drop(c *GraphView, _ pointerEvent) { c.doc.Commit() }

func (g *valueDrag) click(c *GraphView, e pointerEvent) { g.press.click(c, e) }

func (g *valueDrag) show(p *painter) {
	p.cursor, p.hovered = pointer.CursorColResize, hit{kind: onValue, port: portRef{box: p.canvas.diagram().byID[g.node]}}
}
