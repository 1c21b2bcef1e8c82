package files

import (
	"fmt"
	"image"
	"path/filepath"
	"slices"

	"gioui.org/io/key"
	"gioui.org/layout"

	"noiseloom/app/internal/recovery"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

func (c *Controller) recoveryDir() string { return filepath.Join(c.settings.Dir(), "recovery") }

// recoveryDialog is the dialog that lists work left unsaved.
type recoveryDialog struct {
	files  *Controller
	dialog ui.Dialog
	rows   []*recoveryRow
	scroll ui.Scroll
}

type recoveryRow struct {
	orphan           *recovery.Orphan
	recover, discard ui.Button
}

// OfferRecovery asks about the work that editors no longer running have left
// unsaved, and reports whether there is any.
func (c *Controller) OfferRecovery() bool {
	o := &recoveryDialog{files: c}
	for _, orphan := range recovery.Orphans(c.recoveryDir()) {
		row := &recoveryRow{orphan: orphan}
		row.recover = ui.Button{Label: "Recover", Disabled: orphan.Err != nil, OnClick: func() { c.confirmDiscard(func() { o.restore(row) }) }}
		row.discard = ui.Button{Label: "Discard", Emphasis: ui.Quiet, Hint: "Delete these edits for good.", OnClick: func() { o.remove(row, row.orphan.Discard) }}
		o.rows = append(o.rows, row)
	}
	if len(o.rows) == 0 {
		return false
	}
	o.dialog = ui.Dialog{
		Title: "Recover unsaved work?", Width: 560, Body: o.layout,
		Buttons: []*ui.Button{{Label: "Later", Hint: "Keep it, and ask again at the next start.", OnClick: c.host.Close}},
		OnClose: func() {
			for _, row := range o.rows {
				row.orphan.Release()
			}
		},
	}
	c.host.Open(&o.dialog)
	return true
}

func (o *recoveryDialog) remove(row *recoveryRow, dispose func()) {
	dispose()
	o.rows = slices.DeleteFunc(slices.Clone(o.rows), func(r *recoveryRow) bool { return r == row })
	if len(o.rows) == 0 {
		o.files.host.CloseDialog(&o.dialog)
	}
}

func (o *recoveryDialog) restore(row *recoveryRow) {
	o.files.doc.Restore(row.orphan.Work.Graph, row.orphan.Work.Path)
	o.files.documentReplaced(row.orphan.Work.Name, row.orphan.Work.Hash)
	// The old copy goes only once this window has one of its own.
	o.files.autosave()
	copied := o.files.autosaver.Flush()
	if copied {
		o.remove(row, row.orphan.Discard)
	}
	o.files.host.CloseDialog(&o.dialog)
	o.files.host.Say("Recovered " + row.orphan.Work.Name + ". It is not saved yet.")
}

func (o *recoveryDialog) layout(gtx layout.Context) layout.Dimensions {
	h, rows, height := o.files.host, o.rows, gtx.Dp(58)
	r := ui.Bounds(gtx)
	ui.CutTop(&r, h.Theme.Paragraph(gtx, theme.Body.In(theme.Soft), r, "Noiseloom ended before these edits were saved.", 2)+gtx.Dp(8))
	r = ui.CutTop(&r, len(rows)*height)
	if len(rows) > 0 && rows[0].orphan.Err == nil {
		rows[0].recover.Emphasis = ui.Primary
		if !h.Focused() && ui.Pressed(gtx, key.NameReturn, key.NameEnter) {
			rows[0].recover.OnClick()
		}
	}
	o.scroll.Rows(gtx, h, r, len(rows), height, func(i int, r image.Rectangle) {
		row := rows[i]
		ui.CutTop(&r, gtx.Dp(theme.Gap))
		h.Theme.Box(gtx, r, theme.Radius, theme.Field)
		r = ui.Inset(r, gtx.Dp(theme.Pad), gtx.Dp(7))
		for _, b := range []*ui.Button{&row.recover, &row.discard} {
			b.Layout(gtx, h, ui.Inset(ui.CutRight(&r, b.Width(gtx, h)), 0, gtx.Dp(5)))
			ui.CutRight(&r, gtx.Dp(theme.Gap))
		}
		h.Theme.Text(gtx, theme.Strong, ui.CutTop(&r, r.Dy()/2), row.orphan.Work.Name)
		if row.orphan.Err != nil {
			h.Theme.Text(gtx, theme.Small.In(theme.Error), r, row.orphan.Err.Error())
			return
		}
		place := "never saved"
		if row.orphan.Work.Path != "" {
			place = filepath.Dir(row.orphan.Work.Path)
		}
		h.Theme.Text(gtx, theme.Small, r, fmt.Sprintf("%s · %d nodes · %s", row.orphan.Time.Format("2 Jan, 15:04"), len(row.orphan.Work.Graph.Nodes), place))
	})
	return layout.Dimensions{Size: r.Max}
}
