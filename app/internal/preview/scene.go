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
)

var shapes = []struct{ id, label string }{{"sphere", "Sphere"}, {"cube", "Cube"}, {"plane", "Plane"}}

// sceneTab is the 3D view.
type sceneTab struct {
	scene, before render.Scene
	slot          renderSlot
	area          ui.Area
	shape         ui.Select
	light, home   ui.Button
}

func (t *sceneTab) layoutShape(gtx layout.Context, h *ui.Host, r image.Rectangle) {
	shown := ""
	var items []ui.MenuItem
	for _, s := range shapes {
		if s.id == t.scene.Shape {
			shown = s.label
		}
		items = append(items, ui.MenuItem{Label: s.label, Checked: s.id == t.scene.Shape, Run: func() {
			next := render.DefaultScene(s.id)
			next.LightYaw, next.LightPitch = t.scene.LightYaw, t.scene.LightPitch
			t.scene = next
		}})
	}
	t.shape.Name, t.shape.Quiet = "Shape", true
	t.shape.Layout(gtx, h, ui.CutRight(&r, t.shape.Width(gtx, h, shown)), shown, func() []ui.MenuItem { return items })
}

func (t *sceneTab) update(gtx layout.Context, h *ui.Host) {
	t.area.AnyButton = true
	for g := range t.area.Gestures(gtx, h) {
		switch {
		case g.Kind == ui.Press:
			t.before = t.scene
		case g.Kind == ui.Cancel:
			t.scene = t.before
		case g.Kind == ui.Click && g.Double:
			t.scene = render.DefaultScene(t.scene.Shape)
		case g.Kind == ui.Drag:
			const degreesPerDp, steepest = 0.5, 89
			by := g.Delta.Mul(degreesPerDp / gtx.Metric.PxPerDp)
			// The eye circles against the drag, so that the shape follows the pointer. The light follows it itself.
			yaw, pitch := &t.scene.Yaw, &t.scene.Pitch
			if t.light.On || g.Button == pointer.ButtonSecondary || g.Modifiers.Contain(key.ModShift) {
				yaw, pitch, by = &t.scene.LightYaw, &t.scene.LightPitch, by.Mul(-1)
			}
			*yaw = math.Remainder(*yaw-float64(by.X), 360)
			*pitch = min(max(*pitch+float64(by.Y), -steepest), steepest)
		}
	}
}

func (p *Preview) layoutScene(gtx layout.Context, view, footer image.Rectangle) {
	t, h := &p.scene, p.host
	home := render.DefaultScene(t.scene.Shape)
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
	note := "Drag to turn; right-drag moves the light"
	if t.light.On {
		note = "Drag to move the light"
	}
	p.layoutTimeline(gtx, footer, note)

	t.update(gtx, h)
	r, scene := p.request(), t.scene
	r.Targets, r.Scene, r.Size = []string{""}, &scene, scaled(view.Size(), p.resolution(&t.slot, view.Size()))
	t.slot.want(gtx, p.renderer, r)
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
	if t.area.Hot() {
		h.Hint("Drag to turn the shape. Right-drag or Shift+drag moves the light. A double click resets both.")
	}
	p.layoutBusyMark(gtx, view, &t.slot)
}
