package preview

import (
	"image"
	"slices"

	"gioui.org/layout"

	"noiseloom/app/internal/seams"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/nodes"
)

// checkSeams has every output judged, and the node in the preview.
func (p *Preview) checkSeams() {
	g, time := p.doc.Whole(), p.clock.time
	asked, askedTime := p.seams.Asked()
	switch unchanged := asked != nil && asked.DrawsLike(g); {
	case unchanged && p.interacting():
		// A moving picture is judged again when it stops.
		time = askedTime
	case p.doc.Editing() && p.host.Dragging():
		// The check would take time from the drag's pictures.
		p.seams.Stop()
		return
	}
	var candidates []seams.Candidate
	for _, out := range nodes.Outputs(g) {
		candidates = append(candidates, seams.Candidate{Target: out.Node, Name: out.Name})
	}
	shown := p.subject.resolved
	if shown != "" && !slices.ContainsFunc(candidates, func(c seams.Candidate) bool { return c.Target == shown }) {
		candidates = append(candidates, seams.Candidate{Target: shown, Name: p.subject.label})
	}
	p.seams.Check(g, candidates, time)
}

// Seam says whether the outputs and the previewed node tile, or nothing if that is not known.
func (p *Preview) Seam() string {
	words, _ := p.seams.Verdict()
	return words
}

// markSeams outlines the seams along the edges of one copy of the picture. The other copies show them uncovered.
func (p *Preview) markSeams(gtx layout.Context, tile image.Rectangle) {
	found, _ := p.seams.Of(p.subject.resolved)
	for _, s := range found {
		for _, edge := range []float64{0, 1} {
			stretch := region{s.From, edge, s.To, edge}
			if s.Vertical {
				stretch = region{edge, s.From, edge, s.To}
			}
			r := stretch.within(tile).Inset(-gtx.Dp(5))
			p.host.Theme.Outline(gtx, r.Inset(-gtx.Dp(1)), 6, 4, theme.Field)
			p.host.Theme.Outline(gtx, r, 5, 2, theme.Warning)
			ui.Describe(gtx, r, "Seam")
		}
	}
}
