package inspector

import (
	"image"
	"math"
	"slices"

	"gioui.org/f32"
	"gioui.org/io/pointer"
	"gioui.org/layout"
	giopaint "gioui.org/op/paint"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/nodes/spec"
)

// curveAt returns the height of the cubic through points that carry their slopes.
func curveAt(points [][3]float64, x float64) float64 {
	i := slices.IndexFunc(points, func(p [3]float64) bool { return p[0] > x })
	switch i {
	case 0:
		return points[0][1]
	case -1:
		return points[len(points)-1][1]
	}
	a, b := points[i-1], points[i]
	width := b[0] - a[0]
	t := (x - a[0]) / width
	return a[1] + (b[1]-a[1])*t*t*(3-2*t) + width*t*(1-t)*(a[2]*(1-t)-b[2]*t)
}

// curveControl edits a curve by its points.
type curveControl struct {
	presets  ui.Select
	plot     ui.Area
	numbers  [2]ui.NumberField
	remove   ui.Button
	selected int
	// grip is how far from its centre the pointer took a point.
	grip f32.Point

	drawn [][3]float64
	line  giopaint.ImageOp
}

// points returns the curve's points in order, and clamps the selected index to them.
func (v *curveControl) points(p boundInput) (points [][2]float64) {
	for _, point := range spec.Points(p.value()) {
		points = append(points, [2]float64{point[0], point[1]})
	}
	v.selected = min(v.selected, len(points)-1)
	return points
}

// move puts the selected point somewhere, short of passing its neighbours.
func (v *curveControl) move(p boundInput, to [2]float64) error {
	points := v.points(p)
	if v.selected > 0 {
		to[0] = max(to[0], points[v.selected-1][0])
	}
	if v.selected < len(points)-1 {
		to[0] = min(to[0], points[v.selected+1][0])
	}
	points[v.selected] = to
	return p.set(spec.CurveValue(points))
}

func (v *curveControl) removePoint(p boundInput) {
	if points := v.points(p); len(points) > 1 {
		p.setOrWarn(spec.CurveValue(slices.Delete(points, v.selected, v.selected+1)))
	}
}

// add puts in a point, and selects it.
func (v *curveControl) add(p boundInput, added [2]float64) {
	points := v.points(p)
	v.selected = 0
	for v.selected < len(points) && points[v.selected][0] <= added[0] {
		v.selected++
	}
	p.setOrWarn(spec.CurveValue(slices.Insert(points, v.selected, added)))
}

// addBeside adds a point on the curve, half way to the selected one's neighbour.
func (v *curveControl) addBeside(p boundInput) {
	var places []float64
	for _, point := range v.points(p) {
		places = append(places, point[0])
	}
	x := halfWay(places, v.selected)
	v.add(p, [2]float64{ui.Round(x, 3), ui.Round(curveAt(spec.Points(p.value()), x), 3)})
}

func nearestPoint(gtx layout.Context, points [][2]float64, plot image.Rectangle, at f32.Point) int {
	best, least := -1, float32(gtx.Dp(10))
	for i, point := range points {
		if d := ui.Distance(layout.FPt(pointIn(plot, point[0], 1-point[1])), at); d < least {
			best, least = i, d
		}
	}
	return best
}

func (v *curveControl) update(gtx layout.Context, plot image.Rectangle, p boundInput) {
	place := func(g ui.Gesture) [2]float64 {
		g.At = g.At.Sub(v.grip)
		x, y := fractionOf(g, plot)
		return [2]float64{ui.Round(x, 3), ui.Round(1-y, 3)}
	}
	for g := range v.plot.Gestures(gtx, p.ins.host) {
		p.undoGroup().Follow(&v.plot, g)
		points := v.points(p)
		switch near := nearestPoint(gtx, points, plot, g.At); {
		case g.Kind == ui.Click && g.Keyed:
			v.selected = (v.selected + 1) % len(points)
		case g.Kind == ui.Press && near >= 0:
			v.selected, v.grip = near, g.At.Sub(layout.FPt(pointIn(plot, points[near][0], 1-points[near][1])))
		case g.Kind == ui.Press:
			v.grip = f32.Point{}
			v.add(p, place(g))
		case g.Kind == ui.Drag:
			_ = v.move(p, place(g)) // any place from 0 to 1 is valid
		case g.Kind == ui.Context && near >= 0:
			v.selected = near
			remove := ui.MenuItem{Label: "Remove Point", Disabled: len(points) == 1, Run: func() { v.removePoint(p) }}
			p.ins.host.ContextMenu(gtx, append([]ui.MenuItem{remove, {Label: "Add a Point Beside It", Run: func() { v.addBeside(p) }}, {}}, p.menu()...))
		case g.Kind == ui.Context:
			p.ins.host.ContextMenu(gtx, p.menu())
		}
	}
}

func (v *curveControl) layout(c *column, field image.Rectangle, p boundInput) {
	gtx, h := c.gtx, c.host
	v.presets.Name = "Presets"
	v.presets.Layout(gtx, h, field, "Presets", func() []ui.MenuItem { return curveMenu(p) })
	p.explain(v.presets.Area.Hovered(), "Start from a ready-made curve.")

	box := c.block(gtx.Dp(150))
	plot := box.Inset(gtx.Dp(10))
	v.update(gtx, plot, p)
	h.Theme.Box(gtx, box, theme.Radius, theme.Field)
	for i := range 5 {
		at, line := pointIn(plot, float64(i)/4, float64(i)/4), theme.Hairline(gtx)
		theme.Fill(gtx, image.Rect(at.X, plot.Min.Y, at.X+line, plot.Max.Y), theme.Node)
		theme.Fill(gtx, image.Rect(plot.Min.X, at.Y, plot.Max.X, at.Y+line), theme.Node)
	}
	v.drawLine(gtx, plot, spec.Points(p.value()))
	points, cursor := v.points(p), pointer.CursorCrosshair
	near := nearestPoint(gtx, points, plot, v.plot.At())
	for i, point := range points {
		at, fill := pointIn(plot, point[0], 1-point[1]), theme.Field
		if i == near && v.plot.Hot() {
			cursor, fill = pointer.CursorGrab, theme.Dim
		}
		if i == v.selected {
			fill = theme.Accent
		}
		h.Theme.Disc(gtx, at, 5, 0, theme.Text)
		h.Theme.Disc(gtx, at, 4, 0, fill)
	}
	v.plot.Add(gtx, box, cursor, p.label)
	h.FocusableHandle(gtx, &v.plot, box, pointIn(plot, points[v.selected][0], 1-points[v.selected][1]), 4)
	p.explain(v.plot.Hot(), "Drag a point, click to add one, right-click to remove it.")
	v.layoutPoint(gtx, c.block(gtx.Dp(theme.Control)), p)
}

func (v *curveControl) layoutPoint(gtx layout.Context, row image.Rectangle, p boundInput) {
	v.remove.Icon, v.remove.Emphasis, v.remove.Hint = theme.Cross, ui.Quiet, "Remove this point"
	v.remove.Disabled = len(v.points(p)) == 1
	removeClicked := v.remove.Layout(gtx, p.ins.host, cutButton(gtx, &row))
	if removeClicked {
		v.removePoint(p)
	}
	for i, axis := range []string{"In", "Out"} {
		points := v.points(p)
		v.numbers[i].Layout(gtx, p.ins.host, ui.Column(row, i, 2, gtx.Dp(theme.Gap)), ui.NumberModel{
			Name: "Point " + axis, Prefix: axis, Value: points[v.selected][i], Slider: spec.Range{Max: 1}, Undo: p.undoGroup(), Menu: p.menu,
			Set: func(x float64) error {
				points := v.points(p)
				points[v.selected][i] = x
				return v.move(p, points[v.selected])
			},
		})
		p.explain(v.numbers[i].Area.Hot(), howToSlide)
	}
}

func (v *curveControl) drawLine(gtx layout.Context, plot image.Rectangle, points [][3]float64) {
	const margin = 3
	if size := plot.Inset(-margin).Size(); !slices.Equal(points, v.drawn) || v.line.Size() != size {
		// Each column holds the line's span in it, so that a steep stretch has no gaps.
		heights := make([]float64, size.X+1)
		for i := range heights {
			heights[i] = margin + 0.5 + (1-clamp01(curveAt(points, (float64(i-margin)-0.5)/float64(max(plot.Dx()-1, 1)))))*float64(plot.Dy()-1)
		}
		half := 0.9 * float64(gtx.Metric.PxPerDp)
		v.drawn, v.line = points, theme.Tint(theme.Mask(size, func(x, y float64) float64 {
			d := math.Inf(1)
			for i := max(int(x)-margin, margin); i <= min(int(x)+margin, size.X-margin-1); i++ {
				if top, bottom := min(heights[i], heights[i+1]), max(heights[i], heights[i+1]); y > top-2*margin && y < bottom+2*margin {
					d = min(d, theme.ToSegment(x, y, float64(i), heights[i], float64(i+1), heights[i+1]))
				}
			}
			return d - half
		}), theme.Accent)
	}
	theme.Blit(gtx, v.line, plot.Min.Sub(image.Pt(margin, margin)))
}
