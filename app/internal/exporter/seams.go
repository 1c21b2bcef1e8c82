package exporter

import (
	"image"
	"slices"

	"gioui.org/layout"

	"noiseloom/app/internal/seams"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/nodes"
)

// exported lists the pictures that the chosen options would write, or pack into a preset's files.
func (d *exportDialog) exported() (pictures []seams.Candidate) {
	doc, o := d.manager.doc, d.options
	if o.Shader {
		return nil
	}
	if n := doc.NodeAt(o.Node); n != nil && o.Preset == "" {
		return []seams.Candidate{{Target: o.Node, Name: doc.Title(n)}}
	}
	for _, out := range nodes.Outputs(doc.Whole()) {
		if o.Preset != "" || slices.Contains(o.Outputs, out.Name) {
			pictures = append(pictures, seams.Candidate{Target: out.Node, Name: out.Name})
		}
	}
	return pictures
}

// layoutSeams warns, beside the dialog's buttons, of pictures that will not tile. It stops no export.
func (d *exportDialog) layoutSeams(gtx layout.Context, r image.Rectangle) {
	h, checker := d.manager.host, d.manager.seams
	// A button may have closed the dialog earlier in this frame.
	if !h.IsOpen(&d.box) {
		return
	}
	checker.Check(d.manager.doc.Whole(), d.exported(), d.options.Time)
	if names, _ := checker.Seamed(); len(names) > 0 {
		h.Theme.SizedIcon(gtx, theme.Alert, ui.CutLeft(&r, gtx.Dp(16)), 14, theme.Warning)
		ui.CutLeft(&r, gtx.Dp(theme.Gap))
		r.Min.Y -= gtx.Dp(3)
		step := theme.Small.LineHeight(gtx)
		h.Theme.Text(gtx, theme.Small.In(theme.Warning), ui.CutTop(&r, step), "Seams in "+seams.List(names))
		h.Theme.Text(gtx, theme.Small, ui.CutTop(&r, step), "The Tiled preview shows where.")
	}
}
