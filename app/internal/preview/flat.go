package preview

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"gioui.org/layout"
	"gioui.org/op/clip"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/render"
)

// flatTab is the 2D view.
type flatTab struct {
	viewport viewport
	// detail is the part in view, drawn sharp, while the picture is zoomed.
	detail    renderSlot
	histogram histogram
	toggle    ui.Button
	// picture is where all of it lies in the window, and visible the part in view.
	picture, visible image.Rectangle
}

func (p *Preview) layoutFlat(gtx layout.Context, view, footer image.Rectangle) {
	t, h, g := &p.flat, p.host, p.doc.Whole()
	t.viewport.layoutFit(gtx, h, &footer)
	t.toggle.Icon, t.toggle.Emphasis, t.toggle.Hint = theme.Histogram, ui.Quiet, "Show the histogram"
	toggleClicked := t.toggle.Layout(gtx, h, ui.CutRight(&footer, footer.Dy()))
	if toggleClicked {
		t.toggle.On = !t.toggle.On
	}
	p.layoutPinButton(gtx, &footer)
	p.layoutTimeline(gtx, footer, ui.SizeText(image.Pt(g.Width, g.Height))+describeType(p.whole.picture))

	picture := t.viewport.update(gtx, h, view, p.fitted(view))
	visible := picture.Intersect(view)
	if t.viewport.zoomed() && !visible.Empty() {
		p.wantDetail(gtx, picture, visible)
		p.wantWhole(gtx, view, render.Thumbnail)
	} else {
		t.detail.drop(p.renderer)
		p.wantWhole(gtx, view, render.Preview)
	}
	main := p.main()
	failed := p.layoutFailure(gtx, view, main)
	if failed {
		return
	}
	defer clip.Rect(view).Push(gtx.Ops).Pop()
	if sharp := t.detail.region.within(picture); t.detail.picture.Image == nil || !visible.In(sharp) {
		if p.whole.picture.Image == nil {
			theme.Fill(gtx, visible, theme.Field)
		}
		p.whole.draw(gtx, picture, p.subject.channel)
	}
	t.detail.draw(gtx, t.detail.region.within(picture), p.subject.channel)
	p.layoutPinned(gtx, picture, visible)
	t.viewport.add(gtx, h, view, picture)
	p.layoutWipe(gtx, visible)
	p.layoutBusyMark(gtx, visible, main)
	p.layoutZoom(gtx, view, &t.viewport)
	if t.toggle.On && p.whole.picture.Image != nil {
		strip := ui.CutBottom(&view, gtx.Dp(80))
		if visible.Dx() > gtx.Dp(240) {
			strip.Min.X, strip.Max.X = visible.Min.X, visible.Max.X
		}
		t.histogram.layout(gtx, h, strip, p.whole.picture, p.subject.channel)
	}
	if at := t.viewport.area.At().Round(); t.viewport.area.Hovered() && at.In(visible) && main.done() {
		if p.Pinned() && at.In(p.pin.covered(visible)) {
			main = &p.pin.slot
		}
		p.badge(gtx, view, layout.SW, theme.Text, readout(main, picture, at))
	}
}

func describeType(p render.Picture) string {
	switch {
	case p.Image == nil:
		return ""
	case p.Type == spec.Float:
		return " · grey"
	case p.Type == spec.Color && !p.Opaque:
		return " · colour with alpha"
	}
	return " · colour"
}

// wantDetail asks for the visible part of a zoomed picture.
func (p *Preview) wantDetail(gtx layout.Context, picture, visible image.Rectangle) {
	f, g := &p.flat.detail, p.doc.Settled()
	largest := graph.MaxSide
	// A filter draws its whole input however little is in view.
	if slices.ContainsFunc(nodes.Expand(g).Nodes, func(n *graph.Node) bool { t := p.doc.Library().Lookup(n.Type); return t != nil && t.Filter != nil }) {
		largest = 2048
	}
	by := min(p.resolution(f, visible.Size()), float64(largest)/float64(max(picture.Dx(), picture.Dy())))
	r, from, to := p.request(), visible.Min.Sub(picture.Min), visible.Max.Sub(picture.Min)
	r.Size, r.Values = scaled(picture.Size(), by), !p.clock.playing
	r.Crop = image.Rect(
		int(float64(from.X)*by), int(float64(from.Y)*by), int(math.Ceil(float64(to.X)*by)), int(math.Ceil(float64(to.Y)*by)),
	).Intersect(image.Rectangle{Max: r.Size})
	f.want(gtx, p.renderer, r)
}

// readout gives the place and the value of the pixel at a point on the screen.
func readout(f *renderSlot, picture image.Rectangle, at image.Point) string {
	img, covered := f.picture.Image, f.region.within(picture)
	words := fmt.Sprintf("uv %.3f, %.3f", (float64(at.X-picture.Min.X)+0.5)/float64(picture.Dx()), 1-(float64(at.Y-picture.Min.Y)+0.5)/float64(picture.Dy()))
	if img == nil || !at.In(covered) {
		return words
	}
	x, y := (at.X-covered.Min.X)*img.Rect.Dx()/covered.Dx(), (at.Y-covered.Min.Y)*img.Rect.Dy()/covered.Dy()
	count := f.picture.Type.Size()
	if f.picture.Type == spec.Color && f.picture.Opaque {
		count = 3
	}
	var values []string
	for c := range count {
		value := float32(img.Pix[y*img.Stride+4*x+c]) / 255
		if i := 4*(y*img.Rect.Dx()+x) + c; i < len(f.picture.Values) {
			value = f.picture.Values[i]
		}
		values = append(values, fmt.Sprintf("%.3f", value))
	}
	return words + "  =  " + strings.Join(values, "  ")
}

func (p *Preview) layoutTiled(gtx layout.Context, view, footer image.Rectangle) {
	const copies = 3
	p.tiled.layoutFit(gtx, p.host, &footer)
	p.layoutTimeline(gtx, footer, "3 × 3 copies")
	all := p.tiled.update(gtx, p.host, view, p.fitted(view))
	p.wantWhole(gtx, view, render.Preview)
	failed := p.layoutFailure(gtx, view, &p.whole)
	if failed {
		return
	}
	defer clip.Rect(view).Push(gtx.Ops).Pop()
	tile := all.Size().Div(copies)
	all = ui.Center(all, tile.Mul(copies))
	for i := range copies * copies {
		p.whole.draw(gtx, image.Rectangle{Max: tile}.Add(all.Min).Add(image.Pt(i%copies*tile.X, i/copies*tile.Y)), p.subject.channel)
	}
	p.markSeams(gtx, ui.Center(all, tile))
	p.tiled.add(gtx, p.host, view, ui.Center(all, tile))
	p.layoutBusyMark(gtx, all.Intersect(view), &p.whole)
	p.layoutZoom(gtx, view, &p.tiled)
	if verdict, seamless := p.seams.Verdict(); verdict != "" {
		ink := theme.Warning
		if seamless {
			ink = theme.Good
		}
		p.badge(gtx, view, layout.SW, ink, verdict)
	}
}
