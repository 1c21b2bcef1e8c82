package preview

import (
	"fmt"
	"image"
	"image/color"
	"math"

	"gioui.org/f32"
	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/handles"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

const maxZoom = 64

// viewport pans and zooms a picture that starts out fitted to its view.
type viewport struct {
	state, before zoomState
	area          ui.Area
	fit           ui.Button
	// handles get each gesture first.
	handles *handles.Overlay
}

// zoomState is a zoom, and the point of the picture, from 0 to 1, in the middle of the view.
type zoomState struct{ zoom, x, y float64 }

func (v *viewport) reset() { v.state = zoomState{1, 0.5, 0.5} }

func (v *viewport) zoomed() bool { return v.state.zoom > 1 }

// update follows the pointer, and returns where the whole picture lies.
func (v *viewport) update(gtx layout.Context, h *ui.Host, view image.Rectangle, fitted image.Point) image.Rectangle {
	v.area.Wheel, v.area.AnyButton = true, true
	middle := layout.FPt(view.Min.Add(view.Max)).Div(2)
	pan := func(by f32.Point) {
		v.state.x -= float64(by.X) / (float64(fitted.X) * v.state.zoom)
		v.state.y -= float64(by.Y) / (float64(fitted.Y) * v.state.zoom)
	}
	for g := range v.area.Gestures(gtx, h) {
		taken := v.handles.Take(&v.area, g)
		switch {
		case taken:
		case g.Kind == ui.Press:
			v.before = v.state
		case g.Kind == ui.Drag:
			pan(g.Delta)
		case g.Kind == ui.Cancel:
			v.state = v.before
		case g.Kind == ui.Click && g.Keyed && v.state.zoom < maxZoom:
			v.state.zoom = min(2*v.state.zoom, maxZoom)
		case g.Kind == ui.Click && (g.Double || g.Keyed):
			v.reset()
		case g.Kind == ui.Wheel:
			pan(middle.Sub(g.At))
			v.state.zoom = min(max(v.state.zoom*math.Exp2(-float64(g.Delta.Y)/float64(gtx.Dp(168))), 1), maxZoom)
			pan(g.At.Sub(middle))
		}
	}
	if v.state.zoom < 1.01 {
		v.reset()
		return ui.Center(view, fitted)
	}
	size := scaled(fitted, v.state.zoom)
	keep := func(at float64, view, picture int) float64 {
		edge := min(float64(view)/float64(picture)/2, 0.5)
		return min(max(at, edge), 1-edge)
	}
	v.state.x, v.state.y = keep(v.state.x, view.Dx(), size.X), keep(v.state.y, view.Dy(), size.Y)
	corner := middle.Sub(f32.Pt(float32(v.state.x*float64(size.X)), float32(v.state.y*float64(size.Y))))
	return image.Rectangle{Max: size}.Add(corner.Round())
}

// add makes the view answer the pointer, and draws the handles on one tile of the picture.
func (v *viewport) add(gtx layout.Context, h *ui.Host, view, tile image.Rectangle) {
	cursor := pointer.CursorCrosshair
	if v.area.Held() && v.zoomed() {
		cursor = pointer.CursorGrabbing
	}
	v.area.Add(gtx, view, cursor, "Picture")
	h.FocusableHandle(gtx, &v.area, view.Inset(gtx.Dp(2)), view.Min.Add(view.Max).Div(2), 24)
	if v.area.Hot() {
		h.Hint("The wheel zooms, a drag pans, and a double click fits the picture again.")
	}
	v.handles.Layout(gtx, &v.area, tile, view, v.zoomed())
}

// layoutFit takes room off the footer for the button that undoes a zoom.
func (v *viewport) layoutFit(gtx layout.Context, h *ui.Host, footer *image.Rectangle) {
	v.fit.Icon, v.fit.Emphasis, v.fit.Hint, v.fit.Disabled = theme.Fit, ui.Quiet, "Fit the picture", !v.zoomed()
	fitClicked := v.fit.Layout(gtx, h, ui.CutRight(footer, footer.Dy()))
	if fitClicked {
		v.reset()
	}
}

// layoutZoom says how far the picture is zoomed, if it is.
func (p *Preview) layoutZoom(gtx layout.Context, view image.Rectangle, v *viewport) {
	if v.zoomed() {
		p.badge(gtx, view, layout.NW, theme.Soft, fmt.Sprintf("%.3g×", ui.Round(v.state.zoom, 1)))
	}
}

// badge writes a few words in a corner of the picture.
func (p *Preview) badge(gtx layout.Context, view image.Rectangle, corner layout.Direction, ink color.NRGBA, words string) {
	th, pad := p.host.Theme, gtx.Dp(7)
	view = ui.Inset(view, gtx.Dp(theme.Gap), gtx.Dp(theme.Gap))
	size := image.Pt(min(th.Width(gtx, theme.Small.In(ink), words)+2*pad, view.Dx()), gtx.Dp(22))
	r := image.Rectangle{Max: size}.Add(view.Min.Add(corner.Position(size, view.Size())))
	th.Box(gtx, r, theme.Radius, theme.Field)
	th.Text(gtx, theme.Small.In(ink), ui.Inset(r, pad, 0), words)
}
