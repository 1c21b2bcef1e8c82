package preview

import (
	"image"
	"slices"

	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/render"
	"noiseloom/shaders"
)

// samplingOffer offers automatic sampling for a graph that exact sampling makes slow, or too costly to draw.
type samplingOffer struct {
	accept, dismiss ui.Button
	// backdrop keeps the pointer from the picture under the card.
	backdrop ui.Area
	// dismissedAt is the document's OpenCount when the artist closed the card. It stays closed for that graph.
	dismissedAt int
	// cures caches the answer of curesRefusal, for the renderer's problem in checked.
	checked *graph.Problem
	cures   bool
}

func (p *Preview) layoutOfferButton(gtx layout.Context, r image.Rectangle) {
	b := &p.offer.accept
	b.Hint = "Draws costly sources once, as pictures. The picture changes very slightly; Undo takes it back."
	b.OnClick = func() { p.doc.SetSampling(graph.SampleAuto) }
	b.Layout(gtx, p.host, r)
}

func (p *Preview) offerButtonWidth(gtx layout.Context) int {
	p.offer.accept.Label, p.offer.accept.Emphasis = "Sample Automatically", ui.Primary
	return p.offer.accept.Width(gtx, p.host)
}

// layoutAdvice draws a card over the picture that names the node that makes it slow, if the renderer has named one.
func (p *Preview) layoutAdvice(gtx layout.Context, view image.Rectangle, advice *graph.Problem) {
	const most = 5
	o, th, pad := &p.offer, p.host.Theme, gtx.Dp(10)
	if advice == nil || p.doc.NodeAt(advice.Node) == nil || p.doc.Whole().Sampling == graph.SampleAuto || o.dismissedAt == p.doc.OpenCount() {
		return
	}
	// The corners are left to the badges.
	view = ui.Inset(view, gtx.Dp(theme.Gap), gtx.Dp(34))
	text, style, control := ui.Sentence(graph.Problem{Message: advice.Message}), theme.Small.In(theme.Soft), gtx.Dp(theme.Control)
	textHeight := len(th.Wrap(gtx, style, text, view.Dx()-2*pad, most)) * style.LineHeight(gtx)
	if 2*control+textHeight+2*pad > view.Dy() {
		textHeight = 0
	}
	card := ui.CutBottom(&view, 2*control+textHeight+2*pad)
	o.backdrop.Clicked(gtx, p.host)
	o.backdrop.Add(gtx, card, pointer.CursorDefault, "")
	th.Box(gtx, card, theme.PopupRadius, theme.Popup)
	th.Outline(gtx, card, theme.PopupRadius, 1, theme.Edge)

	r := ui.Inset(card, pad, gtx.Dp(4))
	title := ui.CutTop(&r, control)
	o.dismiss.Icon, o.dismiss.Emphasis, o.dismiss.Hint = theme.Cross, ui.Quiet, "Keep exact sampling"
	o.dismiss.OnClick = func() { o.dismissedAt = p.doc.OpenCount() }
	o.dismiss.Layout(gtx, p.host, ui.CutRight(&title, control).Add(image.Pt(gtx.Dp(6), 0)))
	th.Text(gtx, theme.Strong.In(theme.Warning), title, p.doc.Title(p.doc.NodeAt(advice.Node))+" makes this graph slow")
	if textHeight > 0 {
		th.Paragraph(gtx, style, ui.CutTop(&r, textHeight), text, most)
	}
	ui.CutTop(&r, gtx.Dp(theme.Gap))
	r = ui.CutTop(&r, control)
	p.layoutOfferButton(gtx, ui.CutLeft(&r, p.offerButtonWidth(gtx)))
}

// curesRefusal reports whether a slot's picture was refused for a reason that automatic sampling removes.
func (o *samplingOffer) curesRefusal(f *renderSlot) bool {
	if problem := f.picture.Problem; problem != o.checked {
		o.checked, o.cures = problem, problem != nil && onlyExactIsRefused(f.asked)
	}
	return o.cures
}

func onlyExactIsRefused(r render.Request) bool {
	if r.Graph.Sampling != graph.SampleExact || r.Shader != "" {
		return false
	}
	targets := r.Targets
	if r.Scene != nil {
		targets = nil
		for _, out := range nodes.Outputs(r.Graph) {
			targets = append(targets, out.Node)
		}
	}
	refused := func(g *graph.Graph) bool {
		options := shaders.Options{Budget: shaders.Balanced(), Whole: r.Size, Resolution: image.Pt(g.Width, g.Height)}
		return slices.ContainsFunc(shaders.Compile(g, nil).Plan(targets, options), func(p shaders.Picture) bool { return p.Problem != nil })
	}
	automatic := r.Graph.Clone()
	automatic.Sampling = graph.SampleAuto
	return !refused(automatic) && refused(r.Graph)
}
