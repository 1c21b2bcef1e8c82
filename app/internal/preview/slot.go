package preview

import (
	"image"
	"time"

	"gioui.org/layout"
	"gioui.org/op"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/render"
)

// renderSlot is one standing request to the renderer, with the latest answer that is safe to show.
type renderSlot struct {
	name    string
	asked   render.Request
	picture render.Picture
	// region is the part of the whole image that picture covers.
	region region
	// retargeted is set from a change of target or crop until its answer arrives. Answers to earlier
	// requests are ignored meanwhile.
	retargeted bool
	draft      bool
	// since is when the picture last was, or became, up to date.
	since time.Time
	shown screenImage
}

// region is a rectangle in fractions of the whole picture, from its top left.
type region struct{ x0, y0, x1, y1 float64 }

func regionOf(r render.Request) region {
	if r.Crop.Empty() {
		return region{0, 0, 1, 1}
	}
	w, h := float64(r.Size.X), float64(r.Size.Y)
	return region{float64(r.Crop.Min.X) / w, float64(r.Crop.Min.Y) / h, float64(r.Crop.Max.X) / w, float64(r.Crop.Max.Y) / h}
}

// within returns where the region lies when the whole fills r.
func (p region) within(r image.Rectangle) image.Rectangle {
	w, h := float64(r.Dx()), float64(r.Dy())
	return image.Rect(int(p.x0*w+0.5), int(p.y0*h+0.5), int(p.x1*w+0.5), int(p.y1*h+0.5)).Add(r.Min)
}

func (f *renderSlot) want(gtx layout.Context, renderer ui.Renderer, r render.Request) {
	f.retargeted = f.retargeted || f.asked.Graph == nil || regionOf(r) != regionOf(f.asked)
	f.asked = r
	renderer.Want(f.name, r)
	latest := renderer.Picture(f.name, r.Targets[0])
	if latest.Image == nil && latest.Source == "" && latest.Problem == nil {
		latest.Stale = true
	}
	if f.done() || f.since.IsZero() || latest.Image != f.picture.Image && !f.retargeted {
		f.since = gtx.Now
	}
	f.retargeted = f.retargeted && latest.Stale
	if f.retargeted {
		f.picture.Stale = true
	} else {
		f.picture, f.region = latest, regionOf(r)
	}
}

// done reports whether the picture is the final answer to the latest request.
func (f *renderSlot) done() bool {
	return f.asked.Graph != nil && !f.picture.Stale && !f.picture.Coarse
}

func (f *renderSlot) drop(renderer ui.Renderer) {
	if f.asked.Graph != nil {
		renderer.Drop(f.name)
	}
	*f = renderSlot{name: f.name}
}

// layoutBusyMark marks a picture that is not final: at once with a dot, and in words if it stays so.
func (p *Preview) layoutBusyMark(gtx layout.Context, view image.Rectangle, f *renderSlot) {
	if f.done() {
		return
	}
	if due := f.since.Add(300 * time.Millisecond); gtx.Now.Before(due) {
		gtx.Execute(op.InvalidateCmd{At: due})
		if !p.clock.playing {
			at := image.Pt(view.Max.X-gtx.Dp(14), view.Min.Y+gtx.Dp(14))
			p.host.Theme.Disc(gtx, at, 6, 0, theme.Field)
			p.host.Theme.Disc(gtx, at, 4, 0, theme.Accent)
		}
		return
	}
	words := "Refining…"
	if f.picture.Stale {
		words = "Updating…"
		theme.Fill(gtx, view, theme.Shadow)
	}
	p.badge(gtx, view, layout.NE, theme.Accent, words)
}

// layoutFailure says why there is no picture, and reports whether that is so.
func (p *Preview) layoutFailure(gtx layout.Context, view image.Rectangle, f *renderSlot) bool {
	const most = 9
	title, message, node := "Nothing to show", "", ""
	if err := p.renderer.Status().Err; err != nil {
		title, message = "The renderer is not running", err.Error()
	} else if problem := f.picture.Problem; problem == nil {
		return false
	} else {
		message, node = problem.Message, problem.Node
	}
	if p.doc.NodeAt(node) != nil {
		title = p.doc.Title(p.doc.NodeAt(node)) + " has a problem"
	}
	th, style := p.host.Theme, theme.Small.Centered()
	th.Box(gtx, view, theme.Radius, theme.Field)
	width := view.Dx() - 2*gtx.Dp(20)
	height := len(th.Wrap(gtx, style, message, width, most)) * style.LineHeight(gtx)
	r := ui.Center(view, image.Pt(width, min(height+gtx.Dp(96), view.Dy())))
	th.SizedIcon(gtx, theme.Alert, ui.CutTop(&r, gtx.Dp(28)), 22, theme.Warning)
	th.Text(gtx, theme.Strong.Centered(), ui.CutTop(&r, gtx.Dp(30)), title)
	ui.CutTop(&r, th.Paragraph(gtx, style, r, message, most)+gtx.Dp(12))
	curable := p.offer.curesRefusal(f)
	if curable {
		// In a small panel the button matters more than the end of the message.
		r.Min.Y = min(r.Min.Y, r.Max.Y-gtx.Dp(theme.Control))
		p.layoutOfferButton(gtx, ui.Center(r, image.Pt(p.offerButtonWidth(gtx), gtx.Dp(theme.Control))))
	} else if p.doc.NodeAt(node) != nil && r.Dy() >= gtx.Dp(theme.Control) {
		p.selectFaulty.Label, p.selectFaulty.Hint = "Select the Node", "Show the node at fault in the inspector."
		selectFaultyClicked := p.selectFaulty.Layout(gtx, p.host, ui.Center(r, image.Pt(p.selectFaulty.Width(gtx, p.host), r.Dy())))
		if selectFaultyClicked {
			p.host.WithTypedValue(func() { p.doc.Reveal(node) })
		}
	}
	return true
}
