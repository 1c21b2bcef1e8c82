package inspector

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/nodes/spec"
)

// ShownPicture is the preview's 2D view.
type ShownPicture interface {
	// ShowPicture brings it to the front.
	ShowPicture()
	// ColorAt returns the colour at a point of the window, and false if the picture is not there.
	ColorAt(at image.Point) (color.NRGBA, bool)
	Time() float64
}

// eyedropper takes over the pointer to read colours from the preview. The graph changes only
// at the end, since the picture may depend on what is being picked.
type eyedropper struct {
	host    *ui.Host
	picture ShownPicture
	popup   ui.Popup
	area    ui.Area
	// along says that the colours of a whole drag are wanted, and not just the last.
	along bool
	path  []image.Point
	// colors holds one for each pixel of the path that lies on the picture.
	colors []rgba
	take   func(colors []rgba)
}

// pick lets the artist click on the preview for one colour, or drag across it for all the colours along the way.
func (ins *Inspector) pick(along bool, take func(colors []rgba)) {
	e := &eyedropper{host: ins.host, picture: ins.Picture, along: along, take: take}
	e.popup = ui.Popup{Bare: true, Body: e.layout}
	ins.Picture.ShowPicture()
	ins.host.Show(&e.popup)
	ins.host.Say("")
}

func (e *eyedropper) colorAt(at image.Point) (rgba, bool) {
	c, there := e.picture.ColorAt(at)
	return rgba{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255, float64(c.A) / 255}, there
}

// extend reads the colours from the end of the path up to a point.
func (e *eyedropper) extend(to image.Point) {
	if !e.along {
		e.path, e.colors = nil, nil
	}
	from := to
	if n := len(e.path); n > 0 {
		from = e.path[n-1]
	}
	steps := max(int(ui.Distance(layout.FPt(from), layout.FPt(to))), 1)
	for i := range steps {
		at := from.Add(to.Sub(from).Mul(i + 1).Div(steps))
		e.path = append(e.path, at)
		if c, there := e.colorAt(at); there {
			e.colors = append(e.colors, c)
		}
	}
}

func (e *eyedropper) layout(gtx layout.Context) layout.Dimensions {
	h, th := e.host, e.host.Theme
	for g := range e.area.Gestures(gtx, h) {
		switch {
		case g.Kind == ui.Press || g.Kind == ui.Drag:
			e.extend(g.At.Round())
		case g.Kind == ui.Click && e.along && len(e.colors) > 0:
			e.path, e.colors = nil, nil
		default:
			h.Hide(&e.popup)
			if len(e.colors) > 0 && (g.Kind == ui.Click || g.Kind == ui.Drop) {
				e.take(e.colors)
			}
			return layout.Dimensions{}
		}
	}
	for i := 0; e.along && i < len(e.path); i += gtx.Dp(6) {
		th.Disc(gtx, e.path[i], 2, 0, theme.Field)
		th.Disc(gtx, e.path[i], 1, 0, theme.White)
	}
	at, words := h.Pointer(gtx), "Click the preview"
	if e.along {
		words = "Drag across the preview"
	}
	c, there := e.colorAt(at)
	if there && (!e.along || e.area.Held()) {
		words = hexOf(c)
	}
	label := image.Rect(0, 0, th.Width(gtx, theme.Small, words)+gtx.Dp(42), gtx.Dp(28)).Add(at).Add(image.Pt(gtx.Dp(14), gtx.Dp(14)))
	label = label.Sub(image.Pt(max(label.Max.X-gtx.Constraints.Max.X, 0), 0))
	th.Box(gtx, label, theme.Radius, theme.Popup)
	th.Outline(gtx, label, theme.Radius, 1, theme.Edge)
	if chip := ui.CutLeft(&label, gtx.Dp(32)); there {
		th.Box(gtx, ui.Center(chip, image.Pt(gtx.Dp(20), gtx.Dp(20))), 3, theme.Alpha(theme.NRGBA(c), 0xff))
	} else {
		th.Icon(gtx, theme.Dropper, chip, theme.Dim)
	}
	th.Text(gtx, theme.Small.In(theme.Text), label, words)
	e.area.Add(gtx, ui.Bounds(gtx), pointer.CursorCrosshair, "Eyedropper")
	h.Hint("The colours come from the 2D preview: to pick from a photo, double-click its Image node first. Esc gives up.")
	return layout.Dimensions{Size: gtx.Constraints.Max}
}

// fitStops returns a few stops that follow a row of colours. It starts from the two ends,
// and keeps adding the colour that the stops so far miss most, after Ramer, Douglas and Peucker.
func fitStops(colors []rgba) []spec.Stop {
	const most, closeEnough = 12, 0.025
	colors = smoothed(colors)
	stopAt := func(i int) spec.Stop {
		return spec.Stop{At: ui.Round(float64(i)/float64(max(len(colors)-1, 1)), 3), Color: toBytes(colors[i])}
	}
	fit := gradient{stops: []spec.Stop{stopAt(0), stopAt(len(colors) - 1)}}
	for len(fit.stops) < most {
		worst, miss := -1, closeEnough
		for i, c := range colors {
			for k, got := range fit.at(stopAt(i).At) {
				if off := math.Abs(got - c[k]); off > miss {
					worst, miss = i, off
				}
			}
		}
		if worst < 0 {
			break
		}
		fit.stops = slices.Insert(fit.stops, fit.after(stopAt(worst).At), stopAt(worst))
	}
	return fit.stops
}

// smoothed averages each colour with its neighbours, so that a picture's grain does not use up the stops.
func smoothed(colors []rgba) []rgba {
	result := make([]rgba, len(colors))
	for i := range colors {
		reach := min(len(colors)/80, i, len(colors)-1-i)
		for n, c := range colors[i-reach : i+reach+1] {
			result[i] = mix(result[i], c, 1/float64(n+1))
		}
	}
	return result
}
