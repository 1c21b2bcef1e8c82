package preview

import (
	"image"
	"image/color"

	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/op/clip"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/render"
)

// pinnedPicture is a picture kept to compare with. It covers the 2D view as far as the wipe.
type pinnedPicture struct {
	button ui.Button
	// request holds the graph, the target and the time that were pinned. It has no graph while nothing is.
	request render.Request
	label   string
	opened  int
	slot    renderSlot
	// wipe is the share of the view's width that it covers, and before that share when a drag began.
	wipe, before float64
	handle       ui.Area
}

// Pinned reports whether a picture is pinned.
func (p *Preview) Pinned() bool {
	return p.pin.request.Graph != nil && p.pin.opened == p.doc.OpenCount()
}

// TogglePin keeps the picture as it is now, to wipe against later ones, or lets the kept one go.
func (p *Preview) TogglePin() {
	pin, pinned := &p.pin, p.Pinned()
	pin.slot.drop(p.renderer)
	pin.request, pin.slot.name = render.Request{}, "preview pin"
	if !pinned {
		p.ShowTab(Flat)
		p.syncTarget()
		pin.request, pin.label, pin.opened, pin.wipe = p.request(), p.subject.label, p.doc.OpenCount(), 0.5
	}
}

// layoutPinButton takes room off the footer.
func (p *Preview) layoutPinButton(gtx layout.Context, footer *image.Rectangle) {
	b := &p.pin.button
	b.Icon, b.Emphasis, b.On, b.OnClick, b.Hint = theme.Pin, ui.Quiet, p.Pinned(), p.TogglePin, "Pin this picture, to compare"
	if b.On {
		b.Hint = "Unpin the picture"
	}
	b.Layout(gtx, p.host, ui.CutRight(footer, footer.Dy()))
}

// covered returns the part of the visible picture that the pinned one covers.
func (pin *pinnedPicture) covered(visible image.Rectangle) image.Rectangle {
	return ui.CutLeft(&visible, int(pin.wipe*float64(visible.Dx())+0.5))
}

// layoutPinned draws the pinned picture over the left of the present one, as sharp as that is.
func (p *Preview) layoutPinned(gtx layout.Context, picture, visible image.Rectangle) {
	pin, h := &p.pin, p.host
	p.flat.picture, p.flat.visible = h.InWindow(picture), h.InWindow(visible)
	if !p.Pinned() || visible.Empty() {
		pin.slot.drop(p.renderer)
		return
	}
	for g := range pin.handle.Gestures(gtx, h) {
		switch g.Kind {
		case ui.Press:
			pin.before = pin.wipe
		case ui.Drag:
			pin.wipe = min(max((float64(g.At.X)-float64(visible.Min.X))/float64(visible.Dx()), 0), 1)
		case ui.Cancel:
			pin.wipe = pin.before
		}
	}
	// A drag's drafts are no reason to draw it again.
	if now := p.main(); !now.draft || pin.slot.asked.Graph == nil {
		pin.request.Size, pin.request.Crop, pin.request.Priority = now.asked.Size, now.asked.Crop, render.Thumbnail
	}
	pin.slot.want(gtx, p.renderer, pin.request)
	covered := pin.covered(visible)
	area := clip.Rect(covered).Push(gtx.Ops)
	theme.Fill(gtx, covered, theme.Field)
	pin.slot.draw(gtx, pin.slot.region.within(picture), p.subject.channel)
	p.badge(gtx, ui.Inset(visible, 0, gtx.Dp(26)), layout.NW, theme.Soft, "Pinned: "+pin.label)
	area.Pop()
}

// layoutWipe draws the handle on the pinned picture's edge.
func (p *Preview) layoutWipe(gtx layout.Context, visible image.Rectangle) {
	pin, h := &p.pin, p.host
	if !p.Pinned() || visible.Empty() {
		return
	}
	knob, ink := image.Pt(pin.covered(visible).Max.X, (visible.Min.Y+visible.Max.Y)/2), theme.White
	if pin.handle.Hot() {
		ink = theme.Accent
		h.Hint("Drag to wipe between the pinned picture, at the left, and the present one.")
	}
	line := image.Rect(knob.X, visible.Min.Y, knob.X, visible.Max.Y)
	theme.Fill(gtx, line.Inset(-gtx.Dp(2)).Intersect(visible), theme.Shadow)
	theme.Fill(gtx, line.Inset(-gtx.Dp(1)).Intersect(visible), ink)
	h.Theme.Disc(gtx, knob, 11, 0, ink)
	grip := image.Rectangle{Min: knob, Max: knob}.Inset(-gtx.Dp(11))
	h.Theme.SizedIcon(gtx, theme.Swap, grip, 13, theme.Field)
	pin.handle.Add(gtx, line.Inset(-gtx.Dp(9)), pointer.CursorColResize, "Wipe")
	h.FocusableHandle(gtx, &pin.handle, grip, knob, 12)
}

// ShowPicture switches to the 2D view.
func (p *Preview) ShowPicture() { p.ShowTab(Flat) }

// ColorAt returns the colour of the 2D view at a point of the window, and false if there is no picture there.
func (p *Preview) ColorAt(at image.Point) (color.NRGBA, bool) {
	slots := []*renderSlot{&p.flat.detail, &p.whole}
	if p.Pinned() && at.In(p.pin.covered(p.flat.visible)) {
		slots = []*renderSlot{&p.pin.slot}
	}
	for _, f := range slots {
		img, r := f.picture.Image, f.region.within(p.flat.picture)
		if p.tab == Flat && img != nil && at.In(p.flat.visible) && at.In(r) {
			return img.NRGBAAt((at.X-r.Min.X)*img.Rect.Dx()/r.Dx(), (at.Y-r.Min.Y)*img.Rect.Dy()/r.Dy()), true
		}
	}
	return color.NRGBA{}, false
}
