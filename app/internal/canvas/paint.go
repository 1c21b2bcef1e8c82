package canvas

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/op/clip"
	"gioui.org/unit"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// painter turns one frame of the canvas into primitives for the raster.Sheet.
type painter struct {
	view   camera
	canvas *GraphView
	gtx    layout.Context

	// An interaction's show method may override the fields from here to hintIsError.
	selection *document.Selection
	frames    []graph.Frame
	// moving is the selection being dragged. It is drawn shifted by movedBy.
	moving      *document.Selection
	movedBy     graph.Point
	hovered     hit
	highlighted *wireRef
	toCut       map[*wireRef]bool
	// detached is an input whose wire is being dragged away, and so is not drawn.
	detached    portRef
	overlay     []raster.Primitive
	cursor      pointer.Cursor
	hint        string
	hintIsError bool

	failures  map[string]string
	previewed string
	// systemFontTexts holds the titles that need the system's fonts.
	systemFontTexts []raster.Text
}

func (c *GraphView) draw(gtx layout.Context) {
	s := c.diagram()
	p := &painter{view: c.view, canvas: c, gtx: gtx, selection: c.doc.Selection(), frames: slices.Clone(s.graph.Frames), moving: new(document.Selection)}
	c.sheet.Begin(p.view.sheet())
	painted, seen := p.view.area(c.sheet.Reach()).Grown(p.view.units(4)+4*portRadius), p.view.area(p.view.sheet())

	switch {
	case c.gesture != nil:
		c.gesture.show(p)
	case c.pendingWire != nil:
		c.pendingWire.show(p)
		p.hint = ""
	case c.dropWire != nil:
		p.highlighted, p.hint, c.dropWire = c.dropWire, insertHint, nil
	case c.area.Hovered() && !c.host.Dragging():
		p.hover(c.hitAt(p.view.onCanvas(c.area.At())))
	}

	var near, visible []*nodeBox
	for _, b := range s.boxes {
		if r := b.bounds().Moved(p.shift(b)); r.Overlaps(painted) {
			near = append(near, b)
			if r.Overlaps(seen) {
				visible = append(visible, b)
			}
		}
	}
	c.thumbs.update(visible, p.view.scale(), c.Time, gtx.Now)
	p.failures, p.previewed = c.thumbs.failures(c.doc), c.doc.Previewed()

	p.background()
	for i, f := range p.frames {
		p.frame(i, f)
	}
	p.wires(s, painted)
	for _, selected := range []bool{false, true} {
		for _, b := range near {
			if p.selection.Has(b.node.ID) == selected {
				p.node(b)
			}
		}
	}
	p.tags(s, painted)
	p.add(p.overlay...)
	p.present()
	c.layoutMinimap(gtx)
}

// present hands the sheet to Gio, with what little Gio draws over it.
func (p *painter) present() {
	c, gtx, th := p.canvas, p.gtx, p.canvas.host.Theme
	defer clip.Rect(p.view.window).Push(gtx.Ops).Pop()
	offset := op.Offset(p.view.window.Min).Push(gtx.Ops)
	c.sheet.Layout(gtx.Ops)
	offset.Pop()
	for _, t := range p.systemFontTexts {
		style := theme.Strong.In(t.Color)
		style.Size = unit.Sp(math.Round(t.Size / float64(gtx.Metric.PxPerSp)))
		th.Text(gtx, style, t.Rect.Sub(p.view.sheet().Min).Add(p.view.window.Min), t.Text)
	}
	if r := p.view.window; c.blank() {
		th.Text(gtx, theme.Body.In(theme.Dim).Centered(), ui.CutTop(&r, r.Dy()/3), "Press Space to add a node, or drag one from the library.")
	}
	if c.ShowCosts {
		p.costSummary()
	}
	if p.hintIsError {
		p.errorBubble(p.hint)
	}
	if p.hint != "" {
		c.host.Hint(p.hint)
	}
	c.area.Add(gtx, p.view.window, p.cursor, "Canvas")
}

// errorBubble shows why a drop would be refused, next to the pointer.
func (p *painter) errorBubble(text string) {
	gtx, th := p.gtx, p.canvas.host.Theme
	style := theme.Small.In(theme.Error)
	size := image.Pt(min(th.Width(gtx, style, text)+gtx.Dp(16), p.view.window.Dx()), gtx.Dp(24))
	at := p.canvas.area.At().Round().Add(image.Pt(gtx.Dp(14), gtx.Dp(18)))
	at = image.Pt(min(at.X, p.view.window.Max.X-size.X), min(at.Y, p.view.window.Max.Y-size.Y))
	r := image.Rectangle{Min: at, Max: at.Add(size)}
	th.Box(gtx, r, theme.Radius, theme.ErrorFill)
	th.Text(gtx, style, ui.Inset(r, gtx.Dp(8), 0), text)
}

func (p *painter) add(shapes ...raster.Primitive) {
	for _, s := range shapes {
		p.canvas.sheet.Add(s)
	}
}

// text writes words whose size is given in canvas units, unless they would be too small to read.
func (p *painter) text(t raster.Text) {
	const least = 5
	t.Size *= p.view.scale()
	switch {
	case t.Size < least*p.view.dp || t.Text == "":
	case raster.CanWrite(t.Text):
		p.add(t)
	default:
		p.systemFontTexts = append(p.systemFontTexts, t)
	}
}

// length returns so many canvas units in whole pixels, and at least one.
func (p *painter) length(units float64) int { return max(int(math.Round(units*p.view.scale())), 1) }

func (p *painter) hairline() int { return theme.Hairline(p.gtx) }

func (p *painter) wireWidth() float64 {
	return max(2*p.view.scale(), min(4*p.view.scale(), p.view.dp), 0.4)
}

func (p *painter) shift(b *nodeBox) graph.Point {
	if p.moving.Has(b.node.ID) {
		return p.movedBy
	}
	return graph.Point{}
}

func (p *painter) background() {
	pitch := 24.0
	for pitch*p.view.zoom < 16 {
		pitch *= 2
	}
	p.add(raster.Background{Color: theme.Canvas, Dot: theme.Mix(theme.Canvas, theme.Line, 0.55), Pitch: pitch * p.view.scale(), Side: int(math.Round(1.6 * max(p.view.dp, 1)))})
}

func frameColor(f graph.Frame) color.NRGBA {
	swatch := spec.Input{Type: spec.Color}
	if v, err := swatch.Clean(graph.Text(f.Color)); err == nil {
		rgba, _ := spec.Vector(v)
		return theme.Alpha(theme.NRGBA(rgba), 0xff)
	}
	if document.IsNote(f) {
		return theme.CategoryColor(spec.Colors)
	}
	return theme.CategoryColor(spec.Fractal)
}

func (p *painter) frame(i int, f graph.Frame) {
	bounds := document.FrameBounds(f)
	if p.moving.HasFrame(i) {
		bounds = bounds.Moved(p.movedBy)
	}
	r, radius := p.view.pixels(bounds), p.length(8)
	if !r.Overlaps(p.canvas.sheet.Reach()) {
		return
	}
	tint, hot := frameColor(f), p.hovered.kind >= onFrameTitle && p.hovered.frame == i
	if document.IsNote(f) {
		p.add(raster.Box{Rect: r, Radius: radius, Color: theme.Mix(theme.Canvas, tint, 0.2)})
		p.note(f, r)
		f.Title = ""
	} else {
		p.add(raster.Box{Rect: r, Radius: radius, Color: theme.Alpha(tint, 0x17)})
	}
	switch {
	case p.selection.HasFrame(i):
		p.add(raster.Box{Rect: r, Radius: radius, Border: p.hairline(), Color: theme.Accent})
	case hot && p.hovered.kind != onFrame:
		p.add(raster.Box{Rect: r, Radius: radius, Border: p.hairline(), Color: theme.Alpha(tint, 0x60)})
	}
	title := ui.Inset(r, p.length(14), 0)
	// A frame's title shrinks more slowly than the zoom, so that a large graph stays navigable.
	size := min(max(13, p.view.units(10)), 26)
	p.text(raster.Text{Text: f.Title, Rect: ui.CutTop(&title, p.length(document.FrameHeader-2)), Size: size, Face: theme.Medium, Color: theme.Mix(tint, theme.White, 0.3)})
	if hot || p.selection.HasFrame(i) {
		for _, size := range []float64{5, 10} {
			corner := document.Sub(bounds.Max, graph.Point{X: p.view.units(4), Y: p.view.units(4)})
			line := raster.Line(p.view.point(document.Sub(corner, graph.Point{X: p.view.units(size)})), p.view.point(document.Sub(corner, graph.Point{Y: p.view.units(size)})))
			p.add(raster.Stroke{Curve: line, Width: p.view.dp, Color: tint})
		}
	}
}
