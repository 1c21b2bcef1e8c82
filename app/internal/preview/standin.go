package preview

import (
	"image"

	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/nodes/spec"
	"noiseloom/render"
)

// standIn is the node that the preview shows while the output is empty: the selected one, or the last that was.
type standIn struct {
	opened int
	// node is a flat id.
	node     string
	template ui.Button
}

// outputIsEmpty reports whether the tab has no output with a wire or a value. The 3D view shows them all, and the others the first.
func (p *Preview) outputIsEmpty() bool {
	for _, n := range p.doc.Whole().Nodes {
		if !p.doc.TypeOf(n).Has(spec.IsOutput) {
			continue
		}
		_, set := n.Params[p.doc.MainInput(n)]
		if filled := set || len(n.Inputs) > 0; filled || p.tab != Scene {
			return !filled
		}
	}
	return true
}

// shownNode returns the flat id of the node to show, or "" for the first output.
func (p *Preview) shownNode() string {
	s := &p.standIn
	if target := p.doc.PreviewTarget(); target != "" || !p.outputIsEmpty() {
		s.node = ""
		return target
	}
	if s.opened != p.doc.OpenCount() || p.doc.NodeAt(s.node) == nil || p.doc.LocalID(s.node) == "" {
		s.opened, s.node = p.doc.OpenCount(), ""
	}
	if n := p.doc.Node(p.doc.Active()); n != nil && len(p.doc.Geometry(n).Outputs) > 0 {
		s.node = p.doc.FlatID(n.ID)
	}
	return s.node
}

// layoutEmpty says what to do while there is nothing to show, and reports whether that is so.
func (p *Preview) layoutEmpty(gtx layout.Context, view image.Rectangle) bool {
	if p.tab == Code || p.subject.node != "" && p.tab != Scene || !p.outputIsEmpty() || p.renderer.Status().Err != nil {
		return false
	}
	// The renderer is kept in step, or it would go on with an earlier graph.
	p.wantWhole(gtx, view, render.Preview)
	p.flat.visible = image.Rectangle{}
	th, b := p.host.Theme, &p.standIn.template
	th.Box(gtx, view, theme.Radius, theme.Field)
	r := ui.Center(view, image.Pt(view.Dx()-2*gtx.Dp(20), min(gtx.Dp(110), view.Dy())))
	th.Text(gtx, theme.Strong.Centered(), ui.CutTop(&r, gtx.Dp(28)), "Nothing is wired to the Output yet")
	ui.CutTop(&r, th.Paragraph(gtx, theme.Small.Centered(), r, "Until then, the 2D view shows the node that you select.", 2)+gtx.Dp(14))
	if p.NewMaterial != nil && len(p.doc.Whole().Nodes) <= 1 && r.Dy() >= gtx.Dp(theme.Control) {
		b.Label, b.Emphasis, b.Hint, b.OnClick = "Start from a Material", ui.Primary, "Opens a small material with every usual map wired.", p.NewMaterial
		b.Layout(gtx, p.host, ui.Center(ui.CutTop(&r, gtx.Dp(theme.Control)), image.Pt(b.Width(gtx, p.host), gtx.Dp(theme.Control))))
	}
	return true
}
