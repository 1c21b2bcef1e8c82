package preview

import (
	"image"
	"math"

	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/render"
	"noiseloom/shaders"
)

// The least and the greatest zoom of the 3D view.
const farthestZoom, closestZoom = 0.5, 8

// sceneTab is the 3D view.
type sceneTab struct {
	scene, before render.Scene
	slot          renderSlot
	area          ui.Area
	shape         ui.Select
	light, home   ui.Button
	// together shows the 2D picture too, while it is on.
	together ui.Button
	settings sceneSettings
}

// atHome returns the view that a shape opens with, in the present environment and with the present maps.
func (t *sceneTab) atHome(shape string) render.Scene {
	s := render.DefaultScene(shape)
	s.Environment, s.MapSize = t.scene.Environment, t.scene.MapSize
	return s
}

// mapSide returns the power of two that gives a tile about a texel for each pixel of a view.
// It does not depend on the angle, so turning draws no map.
func mapSide(view image.Point, zoom float64, tiles int) int {
	shown := max(0.9*float64(min(view.X, view.Y)), 512) * max(zoom, 1) / float64(tiles)
	return 1 << min(max(int(math.Round(math.Log2(shown))), 7), 11)
}

// shareView returns the places of the 3D and the 2D picture: side by side in a long view, and else one in the other's corner.
func shareView(view image.Rectangle, gap int) (lit, flat image.Rectangle) {
	lit = view
	switch w, h := view.Dx(), view.Dy(); {
	case 2*w >= 3*h:
		flat = ui.CutLeft(&lit, min(h, w/2))
		ui.CutLeft(&lit, gap)
	case 2*h >= 3*w:
		flat = ui.CutTop(&lit, min(w, h/2))
		ui.CutTop(&lit, gap)
	default:
		side := min(w, h) * 3 / 8
		flat = image.Rect(0, -side, side, 0).Add(image.Pt(view.Min.X+gap, view.Max.Y-gap))
	}
	return lit, flat
}

func (t *sceneTab) layoutShape(gtx layout.Context, h *ui.Host, r image.Rectangle) {
	shown := ""
	var items []ui.MenuItem
	for _, shape := range shaders.Shapes() {
		if shape == t.scene.Shape {
			shown = ui.ShapeLabel(shape)
		}
		items = append(items, ui.MenuItem{Label: ui.ShapeLabel(shape), Checked: shape == t.scene.Shape, Run: func() {
			next := t.atHome(shape)
			next.LightYaw, next.LightPitch = t.scene.LightYaw, t.scene.LightPitch
			t.scene = next
		}})
	}
	t.shape.Name, t.shape.Quiet = "Shape", true
	t.shape.Layout(gtx, h, ui.CutRight(&r, t.shape.Width(gtx, h, shown)), shown, func() []ui.MenuItem { return items })
}

func (t *sceneTab) update(gtx layout.Context, h *ui.Host) {
	t.area.AnyButton, t.area.Wheel = true, true
	for g := range t.area.Gestures(gtx, h) {
		switch {
		case g.Kind == ui.Press:
			t.before = t.scene
		case g.Kind == ui.Cancel:
			t.scene = t.before
		case g.Kind == ui.Click && g.Keyed && t.scene.Zoom < closestZoom:
			t.scene.Zoom = min(2*t.scene.Zoom, closestZoom)
		case g.Kind == ui.Click && (g.Double || g.Keyed):
			t.scene = t.atHome(t.scene.Shape)
		case g.Kind == ui.Wheel:
			t.scene.Zoom = min(max(t.scene.Zoom*math.Exp2(-float64(g.Delta.Y)/float64(gtx.Dp(336))), farthestZoom), closestZoom)
		case g.Kind == ui.Drag:
			const degreesPerDp, steepest = 0.5, 89
			by := g.Delta.Mul(degreesPerDp / gtx.Metric.PxPerDp)
			// The eye circles against the drag, so that the shape follows the pointer. The light follows it itself.
			yaw, pitch := &t.scene.Yaw, &t.scene.Pitch
			if t.light.On || g.Button == pointer.ButtonSecondary || g.Modifiers.Contain(key.ModShift) {
				yaw, pitch, by = &t.scene.LightYaw, &t.scene.LightPitch, by.Mul(-1)
			} else {
				by = by.Div(float32(max(t.scene.Zoom, 1))) // Close up, the surface would race past.
			}
			*yaw = math.Remainder(*yaw-float64(by.X), 360)
			*pitch = min(max(*pitch+float64(by.Y), -steepest), steepest)
		}
	}
}

func (p *Preview) layoutScene(gtx layout.Context, view, footer image.Rectangle) {
	t, h := &p.scene, p.host
	settings := ui.CutBottom(&view, gtx.Dp(theme.Control+theme.Gap))
	p.layoutSceneSettings(gtx, ui.CutBottom(&settings, gtx.Dp(theme.Control)))
	home := t.atHome(t.scene.Shape)
	t.home.Icon, t.home.Emphasis, t.home.Hint, t.home.Disabled = theme.Fit, ui.Quiet, "Reset the view and the light", t.scene == home
	homeClicked := t.home.Layout(gtx, h, ui.CutRight(&footer, footer.Dy()))
	if homeClicked {
		t.scene = home
	}
	t.light.Icon, t.light.Emphasis, t.light.Hint = theme.Sun, ui.Quiet, "Drag moves the light"
	lightClicked := t.light.Layout(gtx, h, ui.CutRight(&footer, footer.Dy()))
	if lightClicked {
		t.light.On = !t.light.On
	}
	t.together.Icon, t.together.Emphasis, t.together.Hint = theme.Inset, ui.Quiet, "Show the 2D picture too"
	togetherClicked := t.together.Layout(gtx, h, ui.CutRight(&footer, footer.Dy()))
	if togetherClicked {
		t.together.On = !t.together.On
	}
	var flat image.Rectangle
	if t.together.On {
		view, flat = shareView(view, gtx.Dp(theme.Gap))
		p.layoutSubject(gtx, ui.CutRight(&footer, footer.Dx()/2))
	}
	note := "Drag to turn; right-drag moves the light"
	if t.together.On {
		note = "Drag to turn"
	}
	if t.light.On {
		note = "Drag to move the light"
	}
	p.layoutTimeline(gtx, footer, note)

	t.update(gtx, h)
	r := p.request()
	t.scene.MapSize = mapSide(view.Size(), t.scene.Zoom, r.Graph.Preview.Settled().Tiles)
	scene := t.scene
	r.Targets, r.Scene, r.Size = []string{""}, &scene, scaled(view.Size(), p.resolution(&t.slot, view.Size()))
	t.slot.want(gtx, p.renderer, r)
	defer p.layoutFlatBeside(gtx, flat)
	failed := p.layoutFailure(gtx, view, &t.slot)
	if failed {
		return
	}
	if t.slot.picture.Image == nil {
		theme.Fill(gtx, view, theme.Field)
	}
	t.slot.draw(gtx, view, allChannels)
	cursor := pointer.CursorGrab
	if t.area.Held() {
		cursor = pointer.CursorGrabbing
	}
	t.area.Add(gtx, view, cursor, "Picture")
	h.FocusableHandle(gtx, &t.area, view, view.Min.Add(view.Max).Div(2), 24)
	if t.area.Hot() {
		h.Hint("Drag to turn the shape, and roll the wheel to zoom. Right-drag or Shift+drag moves the light. A double click resets them.")
	}
	p.layoutBusyMark(gtx, view, &t.slot)
}

// layoutFlatBeside draws the 2D picture in r, unless that is empty.
func (p *Preview) layoutFlatBeside(gtx layout.Context, r image.Rectangle) {
	if r.Empty() {
		return
	}
	p.wantWhole(gtx, r, render.Preview)
	picture := ui.Center(r, p.fitted(r))
	theme.Fill(gtx, picture, theme.Field)
	p.whole.draw(gtx, ui.Inset(picture, 1, 1), p.subject.channel)
	ui.Describe(gtx, picture, "2D picture")
}
