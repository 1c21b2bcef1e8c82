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

// painter describes one frame of the canvas to the sheet.
type painter struct {
	view
	c   *Canvas
	gtx layout.Context

	// A gesture may set any of these.
	selection *document.Selection
	frames    []graph.Frame
	// moving is drawn shifted by a distance.
	moving *document.Selection
	by     graph.Point
	hot    target
	lit    *link
	doomed map[*link]bool
	// lifted is an input whose wire is not drawn.
	lifted  port
	over    []raster.Shape
	cursor  pointer.Cursor
	hint    string
	refusal bool

	failures map[string]string
	// foreign holds the titles that need the system's fonts.
	foreign []raster.Text
}

func (c *Canvas) draw(gtx layout.Context) {
	s := c.scene()
	p := &painter{view: c.view, c: c, gtx: gtx, selection: c.doc.Selection(), frames: slices.Clone(s.graph.Frames), moving: new(document.Selection)}
	c.sheet.Begin(p.sheet())
	painted, seen := p.area(c.sheet.Reach()).Grown(p.units(4)+4*portRadius), p.area(p.sheet())

	switch {
	case c.gesture != nil:
		c.gesture.show(p)
	case c.loose != nil:
		c.loose.show(p)
		p.hint = ""
	case c.carried != nil:
		p.lit, p.hint, c.carried = c.carried, insertHint, nil
	case c.area.Hovered() && !c.host.Dragging():
		p.hover(c.targetAt(p.onCanvas(c.area.At())))
	}

	var near, visible []*box
	for _, b := range s.boxes {
		if r := b.bounds().Moved(p.shift(b)); r.Overlaps(painted) {
			if near = append(near, b); r.Overlaps(seen) {
				visible = append(visible, b)
			}
		}
	}
	c.thumbs.update(visible, p.scale(), c.Time, gtx.Now)
	p.failures = c.thumbs.failures()

	p.ground()
	for i, f := range p.frames {
		p.frame(i, f)
	}
	for _, l := range s.links {
		p.wire(l, painted)
	}
	for _, selected := range []bool{false, true} {
		for _, b := range near {
			if p.selection.Has(b.ID) == selected {
				p.node(b)
			}
		}
	}
	p.add(p.over...)
	p.present()
}

// present hands the sheet to Gio, with what little Gio draws over it.
func (p *painter) present() {
	c, gtx, th := p.c, p.gtx, p.c.host.Theme
	defer clip.Rect(p.window).Push(gtx.Ops).Pop()
	offset := op.Offset(p.window.Min).Push(gtx.Ops)
	c.sheet.Layout(gtx.Ops)
	offset.Pop()
	for _, t := range p.foreign {
		style := theme.Strong.In(t.Color)
		style.Size = unit.Sp(math.Round(t.Size / float64(gtx.Metric.PxPerSp)))
		th.Text(gtx, style, t.Rect.Sub(p.sheet().Min).Add(p.window.Min), t.Text)
	}
	if r := p.window; c.blank() {
		th.Text(gtx, theme.Body.In(theme.Dim).Centered(), ui.CutTop(&r, r.Dy()/3), "Press Space to add a node, or drag one from the library.")
	}
	if p.refusal {
		p.bubble(p.hint)
	}
	if p.hint != "" {
		c.host.Hint(p.hint)
	}
	c.area.Add(gtx, p.window, p.cursor, "Canvas")
}

// bubble shows a refusal by the pointer, where the artist is looking.
func (p *painter) bubble(text string) {
	gtx, th := p.gtx, p.c.host.Theme
	style := theme.Small.In(theme.Error)
	size := image.Pt(min(th.Width(gtx, style, text)+gtx.Dp(16), p.window.Dx()), gtx.Dp(24))
	at := p.c.area.At().Round().Add(image.Pt(gtx.Dp(14), gtx.Dp(18)))
	at = image.Pt(min(at.X, p.window.Max.X-size.X), min(at.Y, p.window.Max.Y-size.Y))
	r := image.Rectangle{Min: at, Max: at.Add(size)}
	th.Box(gtx, r, theme.Radius, theme.ErrorFill)
	th.Text(gtx, style, ui.Inset(r, gtx.Dp(8), 0), text)
}

func (p *painter) add(shapes ...raster.Shape) {
	for _, s := range shapes {
		p.c.sheet.Add(s)
	}
}

// text writes words whose size is given in canvas units, unless they would be too small to read.
func (p *painter) text(t raster.Text) {
	const least = 5
	switch t.Size *= p.scale(); {
	case t.Size < least*p.dp || t.Text == "":
	case raster.CanWrite(t.Text):
		p.add(t)
	default:
		p.foreign = append(p.foreign, t)
	}
}

// length returns so many canvas units in whole pixels, and at least one.
func (p *painter) length(units float64) int { return max(int(math.Round(units*p.scale())), 1) }

func (p *painter) hairline() int { return theme.Hairline(p.gtx) }

func (p *painter) wireWidth() float64 { return max(2*p.scale(), min(4*p.scale(), p.dp), 0.4) }

func (p *painter) shift(b *box) graph.Point {
	if p.moving.Has(b.ID) {
		return p.by
	}
	return graph.Point{}
}

func (p *painter) ground() {
	pitch := 24.0
	for pitch*p.zoom < 16 {
		pitch *= 2
	}
	p.add(raster.Ground{Color: theme.Canvas, Dot: theme.Mix(theme.Canvas, theme.Line, 0.55), Pitch: pitch * p.scale(), Side: int(math.Round(1.6 * max(p.dp, 1)))})
}

func frameColor(f graph.Frame) color.NRGBA {
	swatch := spec.Input{Type: spec.Color}
	if v, err := swatch.Clean(graph.Text(f.Color)); err == nil {
		rgba, _ := spec.Vector(v)
		return theme.Alpha(theme.NRGBA(rgba), 0xff)
	}
	return theme.CategoryColor(spec.Fractal)
}

func (p *painter) frame(i int, f graph.Frame) {
	bounds := document.FrameBounds(f)
	if p.moving.HasFrame(i) {
		bounds = bounds.Moved(p.by)
	}
	r, radius := p.pixels(bounds), p.length(8)
	if !r.Overlaps(p.c.sheet.Reach()) {
		return
	}
	tint, hot := frameColor(f), p.hot.part >= onFrameTitle && p.hot.frame == i
	p.add(raster.Box{Rect: r, Radius: radius, Color: theme.Alpha(tint, 0x17)})
	switch {
	case p.selection.HasFrame(i):
		p.add(raster.Box{Rect: r, Radius: radius, Border: p.hairline(), Color: theme.Accent})
	case hot && p.hot.part != onFrame:
		p.add(raster.Box{Rect: r, Radius: radius, Border: p.hairline(), Color: theme.Alpha(tint, 0x60)})
	}
	title := ui.Inset(r, p.length(14), 0)
	// A title keeps its size a while as the view zooms out, since it is the map of a large graph.
	size := min(max(13, p.units(10)), 26)
	p.text(raster.Text{Text: f.Title, Rect: ui.CutTop(&title, p.length(document.FrameHeader-2)), Size: size, Face: theme.Medium, Color: theme.Mix(tint, theme.White, 0.3)})
	if hot || p.selection.HasFrame(i) {
		for _, size := range []float64{5, 10} {
			corner := document.Sub(bounds.Max, graph.Point{X: p.units(4), Y: p.units(4)})
			line := raster.Line(p.point(document.Sub(corner, graph.Point{X: p.units(size)})), p.point(document.Sub(corner, graph.Point{Y: p.units(size)})))
			p.add(raster.Stroke{Curve: line, Width: p.dp, Color: tint})
		}
	}
}

func (p *painter) wire(l *link, painted document.Rect) {
	from, to := document.Add(l.from.at(), p.shift(l.from.box)), document.Add(l.to.at(), p.shift(l.to.box))
	if l.to == p.lifted || !reach(from, to).Overlaps(painted) {
		return
	}
	stroke := raster.Stroke{Curve: p.curve(from, to), Width: p.wireWidth(), Color: theme.PortColor(l.from.flows())}
	switch {
	case p.doomed[l] || l.to.about().Unknown || l.from.about().Unknown:
		stroke.Color = theme.Error
	case l == p.lit:
		stroke.Color, stroke.Width = theme.Accent, stroke.Width+2*p.dp
	case l == p.hot.link:
		stroke.Color, stroke.Width = theme.Mix(stroke.Color, theme.White, 0.5), stroke.Width+p.dp
	}
	p.add(stroke)
}
