package app

import (
	"fmt"
	"image"
	"strings"

	"gioui.org/layout"
	"gioui.org/unit"

	"noiseloom/app/internal/canvas"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

const statusBarHeight unit.Dp = 26

// statusBar is the strip at the bottom: a hint or a message, an export's progress, and facts about the graph.
type statusBar struct {
	cancel ui.Button
	// restarts is how many of the renderer's have been told.
	restarts int
}

func (e *editor) layoutStatusBar(gtx layout.Context, r image.Rectangle) {
	h, th, pad := e.host, e.host.Theme, gtx.Dp(theme.Pad)
	if restarts := e.client.Status().Restarts; restarts > e.statusBar.restarts {
		e.statusBar.restarts = restarts
		h.Warn("The renderer stopped and was started again. Your work is unharmed.")
	}
	r = ui.Inset(r, pad, 0)
	ui.CutRight(&r, th.Text(gtx, theme.Small.Right(), r, e.facts())+2*pad)
	if share, running := e.files.Progress(); running {
		e.layoutProgress(gtx, ui.CutRight(&r, gtx.Dp(220)), share)
		ui.CutRight(&r, 2*pad)
	}
	style := theme.Small
	text, warning := h.Status()
	if warning {
		style.Color = theme.Error
		th.SizedIcon(gtx, theme.Alert, ui.CutLeft(&r, gtx.Dp(14)), 13, theme.Error)
		ui.CutLeft(&r, gtx.Dp(theme.Gap))
	}
	th.Text(gtx, style, r, text)
}

func (e *editor) facts() string {
	facts := []string{canvas.Count(len(e.doc.Graph().Nodes)), fmt.Sprintf("%.0f%%", 100*e.canvas.Zoom())}
	if seam := e.preview.Seam(); seam != "" && !e.settings.SideHidden {
		facts = append([]string{seam}, facts...)
	}
	return strings.Join(facts, " · ")
}

func (e *editor) layoutProgress(gtx layout.Context, r image.Rectangle, share float64) {
	th, cancel := e.host.Theme, &e.statusBar.cancel
	cancel.Icon, cancel.Emphasis, cancel.Hint = theme.Cross, ui.Quiet, "Cancel the export"
	cancelClicked := cancel.Layout(gtx, e.host, ui.CutRight(&r, r.Dy()).Inset(gtx.Dp(2)))
	if cancelClicked {
		e.files.CancelExport()
	}
	ui.CutLeft(&r, th.Text(gtx, theme.Small.In(theme.Text), r, "Exporting")+gtx.Dp(8))
	track := ui.Center(r, image.Pt(r.Dx()-gtx.Dp(4), gtx.Dp(4)))
	th.Box(gtx, track, 2, theme.Line)
	th.Box(gtx, ui.CutLeft(&track, int(share*float64(track.Dx()))), 2, theme.Accent)
}

// layoutRendererError says, across the top of the canvas, why nothing can be drawn.
func (e *editor) layoutRendererError(gtx layout.Context, r image.Rectangle) {
	err := e.client.Status().Err
	if err == nil {
		return
	}
	const most = 5
	th, pad, style := e.host.Theme, gtx.Dp(theme.Pad), theme.Body
	text := "No pictures can be drawn, but you can still edit and save: " + err.Error()
	r = ui.Inset(r, gtx.Dp(44), pad)
	r = ui.CutTop(&r, len(th.Wrap(gtx, style, text, r.Dx()-2*pad, most))*style.LineHeight(gtx)+2*pad)
	th.Box(gtx, r, theme.Radius, theme.ErrorFill)
	th.Outline(gtx, r, theme.Radius, 1, theme.Error)
	th.Paragraph(gtx, style, r.Inset(pad), text, most)
}
