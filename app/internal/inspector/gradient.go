package inspector

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"

	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/nodes/spec"
)

// gradient is a gradient's stops in order, and the way it blends them.
type gradient struct {
	stops         []spec.Stop
	interpolation string
}

func gradientOf(p boundInput) gradient {
	r := gradient{stops: spec.Stops(p.value())}
	slices.SortStableFunc(r.stops, func(a, b spec.Stop) int { return cmp.Compare(a.At, b.At) })
	if t := p.ins.doc.TypeOf(p.owner()); t != nil && t.Input("interpolation") != nil {
		r.interpolation = t.SettingsOf(p.owner()).Choice("interpolation")
	}
	return r
}

// after returns the index of the first stop beyond x.
func (r gradient) after(x float64) int {
	if i := slices.IndexFunc(r.stops, func(s spec.Stop) bool { return s.At > x }); i >= 0 {
		return i
	}
	return len(r.stops)
}

func (r gradient) at(x float64) rgba {
	i := r.after(x)
	if i == 0 || i == len(r.stops) || r.interpolation == "constant" {
		return r.stops[max(i-1, 0)].Color
	}
	a, b := r.stops[i-1], r.stops[i]
	t := (x - a.At) / (b.At - a.At)
	switch r.interpolation {
	case "smooth":
		t *= t * (3 - 2*t)
	case "oklab":
		return fromLMSRoots(mix(toLMSRoots(a.Color), toLMSRoots(b.Color), t))
	}
	return mix(a.Color, b.Color, t)
}

// gradientStrip draws a gradient from left to right.
type gradientStrip struct{ image cachedImage[string] }

func (s *gradientStrip) draw(gtx layout.Context, r image.Rectangle, of gradient) {
	var columns []rgba
	s.image.layout(gtx, r, fmt.Sprint(of), func(x, _ float64) rgba {
		i := int(x * float64(r.Dx()))
		if i == len(columns) {
			columns = append(columns, of.at(x))
		}
		return columns[i]
	})
}

// gradientControl edits a gradient by its stops' handles.
type gradientControl struct {
	presets         ui.Select
	bar             ui.Area
	strip           gradientStrip
	swatch          swatch
	position        ui.NumberField
	remove, dropper ui.Button
	selected        int
	// grip is how far from its stop the pointer took a handle.
	grip float64
}

// current returns the gradient, and clamps the selected index to its stops.
func (g *gradientControl) current(p boundInput) gradient {
	r := gradientOf(p)
	g.selected = min(g.selected, len(r.stops)-1)
	return r
}

// change edits the selected stop, which stays selected wherever it goes.
func (g *gradientControl) change(p boundInput, edit func(s *spec.Stop)) error {
	r := g.current(p)
	stop := r.stops[g.selected]
	edit(&stop)
	i := g.selected
	r.stops = slices.Delete(r.stops, i, i+1)
	if i > 0 && r.stops[i-1].At > stop.At || i < len(r.stops) && r.stops[i].At < stop.At {
		i = r.after(stop.At)
	}
	err := p.set(spec.GradientValue(slices.Insert(r.stops, i, stop)))
	if err == nil {
		g.selected = i
	}
	return err
}

func (g *gradientControl) removeStop(p boundInput) {
	if r := g.current(p); len(r.stops) > 1 {
		p.setOrWarn(spec.GradientValue(slices.Delete(r.stops, g.selected, g.selected+1)))
	}
}

// addBeside adds a stop half way to the next one, or from the last stop to the one before.
func (g *gradientControl) addBeside(p boundInput) {
	r := g.current(p)
	var places []float64
	for _, s := range r.stops {
		places = append(places, s.At)
	}
	g.add(p, r, halfWay(places, g.selected))
}

// add puts in a stop that leaves the gradient as it is, and selects it.
func (g *gradientControl) add(p boundInput, r gradient, x float64) {
	stop := spec.Stop{At: ui.Round(x, 3), Color: toBytes(r.at(x))}
	g.selected, g.grip = r.after(stop.At), 0
	p.setOrWarn(spec.GradientValue(slices.Insert(r.stops, g.selected, stop)))
}

// halfWay returns the place between one of some sorted places and its neighbour. A lone one's neighbour is the farther end.
func halfWay(places []float64, i int) float64 {
	switch {
	case i+1 < len(places):
		return (places[i] + places[i+1]) / 2
	case i > 0:
		return (places[i] + places[i-1]) / 2
	}
	return (places[i] + 1 - math.Round(places[i])) / 2
}

func (g *gradientControl) stopColor(p boundInput) colorBinding {
	return colorBinding{
		get:       func() rgba { r := g.current(p); return r.stops[g.selected].Color },
		set:       func(c rgba) error { return g.change(p, func(s *spec.Stop) { s.Color = c }) },
		undoGroup: p.undoGroup(),
	}
}

func (g *gradientControl) layout(c *column, field image.Rectangle, p boundInput) {
	gtx, h := c.gtx, c.host
	if p.ins.Picture != nil {
		g.dropper.Icon, g.dropper.Emphasis, g.dropper.Hint = theme.Dropper, ui.Quiet, "Pick a gradient by dragging across the preview"
		g.dropper.OnClick = func() { p.ins.pick(true, func(colors []rgba) { p.setOrWarn(spec.GradientValue(fitStops(colors))) }) }
		g.dropper.Layout(gtx, h, cutButton(gtx, &field))
	}
	g.presets.Name = "Presets"
	g.presets.Layout(gtx, h, field, "Presets", func() []ui.MenuItem { return gradientMenu(p) })
	p.explain(g.presets.Area.Hovered(), "Start from a ready-made gradient.")

	whole := c.block(gtx.Dp(46))
	bar := ui.Inset(whole, gtx.Dp(7), 0)
	bar = ui.CutTop(&bar, gtx.Dp(28))
	g.update(gtx, bar, p)
	p.ins.markColorControl(whole)
	r := g.current(p)
	g.strip.draw(gtx, bar, r)
	h.Theme.Corners(gtx, bar, theme.Radius, theme.Panel)
	h.Theme.Outline(gtx, bar, theme.Radius, 1, theme.Line)
	cursor, near := pointer.CursorCrosshair, g.nearest(gtx, r, bar, g.bar.At().Round())
	if near >= 0 && g.bar.Hot() {
		cursor = pointer.CursorColResize
	}
	for i, s := range r.stops {
		if i != g.selected {
			drawHandle(gtx, h.Theme, bar, s, false, i == near && g.bar.Hovered())
		}
	}
	drawHandle(gtx, h.Theme, bar, r.stops[g.selected], true, true)
	g.bar.Add(gtx, whole, cursor, p.label)
	h.FocusableHandle(gtx, &g.bar, bar, pointIn(bar, r.stops[g.selected].At, 0.5), 4)
	p.explain(g.bar.Hot(), "Drag a stop, click to add one, double-click for its colour, right-click to remove it.")
	g.layoutStop(gtx, c.block(gtx.Dp(theme.Control)), p)
}

func (g *gradientControl) layoutStop(gtx layout.Context, row image.Rectangle, p boundInput) {
	h := p.ins.host
	g.remove.Icon, g.remove.Emphasis, g.remove.Hint = theme.Cross, ui.Quiet, "Remove this stop"
	g.remove.Disabled = len(g.current(p).stops) == 1
	removeClicked := g.remove.Layout(gtx, h, cutButton(gtx, &row))
	if removeClicked {
		g.removeStop(p)
	}
	g.swatch.layout(gtx, ui.Column(row, 0, 2, gtx.Dp(theme.Gap)), p, "Stop colour", g.stopColor(p))
	r := g.current(p)
	g.position.Layout(gtx, h, ui.Column(row, 1, 2, gtx.Dp(theme.Gap)), ui.NumberModel{
		Name: "Stop position", Prefix: "Position", Value: r.stops[g.selected].At, Slider: spec.Range{Max: 1}, Undo: p.undoGroup(), Menu: p.menu,
		Set: func(x float64) error { return g.change(p, func(s *spec.Stop) { s.At = x }) },
	})
	p.explain(g.position.Area.Hot(), howToSlide)
}

// nearest returns the stop whose handle is at a point, or -1. The selected one wins a tie.
func (g *gradientControl) nearest(gtx layout.Context, r gradient, bar image.Rectangle, at image.Point) int {
	best, least := -1, float64(gtx.Dp(8))
	for i, s := range r.stops {
		if d := math.Abs(float64(pointIn(bar, s.At, 0).X - at.X)); d < least || d == least && i == g.selected {
			best, least = i, d
		}
	}
	return best
}

func (g *gradientControl) update(gtx layout.Context, bar image.Rectangle, p boundInput) {
	h := p.ins.host
	for e := range g.bar.Gestures(gtx, h) {
		p.undoGroup().Follow(&g.bar, e)
		r := g.current(p)
		x, _ := fractionOf(e, bar)
		near := g.nearest(gtx, r, bar, e.At.Round())
		switch {
		case e.Kind == ui.Click && e.Keyed:
			g.selected = (g.selected + 1) % len(r.stops)
		case e.Kind == ui.Press && near >= 0:
			g.selected, g.grip = near, x-clamp01(r.stops[near].At)
		case e.Kind == ui.Press:
			g.add(p, r, x)
		case e.Kind == ui.Drag:
			e.At.X -= float32(g.grip) * float32(bar.Dx()-1)
			x, _ = fractionOf(e, bar)
			_ = g.change(p, func(s *spec.Stop) { s.At = ui.Round(x, 3) }) // any place from 0 to 1 is valid
		case e.Kind == ui.Click && e.Double:
			p.ins.openPicker(gtx, &g.bar, g.stopColor(p))
		case e.Kind == ui.Context && near >= 0:
			g.selected = near
			remove := ui.MenuItem{Label: "Remove Stop", Disabled: len(r.stops) == 1, Run: func() { g.removeStop(p) }}
			h.ContextMenu(gtx, append([]ui.MenuItem{remove, {Label: "Add a Stop Beside It", Run: func() { g.addBeside(p) }}, {}}, p.menu()...))
		case e.Kind == ui.Context:
			h.ContextMenu(gtx, p.menu())
		}
		if e.Kind == ui.Press && p.ins.picking() {
			p.ins.openPicker(gtx, &g.bar, g.stopColor(p))
		}
	}
}

func drawHandle(gtx layout.Context, th *theme.Theme, bar image.Rectangle, s spec.Stop, selected, hot bool) {
	edge := theme.Dim
	if selected {
		edge = theme.Accent
	} else if hot {
		edge = theme.Text
	}
	at := pointIn(bar, s.At, 1)
	theme.Fill(gtx, image.Rect(at.X-gtx.Dp(1), at.Y-gtx.Dp(5), at.X+gtx.Dp(1), at.Y+gtx.Dp(5)), edge)
	box := image.Rect(at.X-gtx.Dp(7), at.Y+gtx.Dp(4), at.X+gtx.Dp(7), at.Y+gtx.Dp(18))
	th.Box(gtx, box, 4, edge)
	th.Box(gtx, box.Inset(gtx.Dp(2)), 2, theme.Alpha(theme.NRGBA(s.Color), 0xff))
}
