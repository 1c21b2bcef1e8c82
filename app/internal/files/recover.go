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

// offer is the dialog that lists work left unsaved.
type offer struct {
	*Controller
	dialog ui.Dialog
	rows   []*offered
	scroll ui.Scroll
}

type offered struct {
	*recovery.Orphan
	recover, discard ui.Button
}

// OfferRecovery asks about the work that editors no longer running have left
// unsaved, and reports whether there is any.
func (c *Controller) OfferRecovery() bool {
	o := &offer{Controller: c}
	for _, orphan := range recovery.Orphans(c.recoveryDir()) {
		row := &offered{Orphan: orphan}
		row.recover = ui.Button{Label: "Recover", Disabled: orphan.Err != nil, OnClick: func() { c.guard(func() { o.restore(row) }) }}
		row.discard = ui.Button{Label: "Discard", Look: ui.Quiet, Hint: "Delete these edits for good.", OnClick: func() { o.remove(row, row.Discard) }}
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
				row.Release()
			}
		},
	}
	c.host.Open(&o.dialog)
	return true
}

func (o *offer) remove(row *offered, dispose func()) {
	dispose()
	if o.rows = slices.DeleteFunc(slices.Clone(o.rows), func(r *offered) bool { return r == row }); len(o.rows) == 0 {
		o.host.CloseDialog(&o.dialog)
	}
}

func (o *offer) restore(row *offered) {
	o.doc.Restore(row.Graph, row.Path)
	o.begin(row.Name, row.Stamp)
	// The old copy goes only once this window has one of its own.
	if o.keep(); o.keeper.Flush() {
		o.remove(row, row.Discard)
	}
	o.host.CloseDialog(&o.dialog)
	o.host.Say("Recovered " + row.Name + ". It is not saved yet.")
}

func (o *offer) layout(gtx layout.Context) layout.Dimensions {
	h, rows, height := o.host, o.rows, gtx.Dp(58)
	r := ui.Bounds(gtx)
	ui.CutTop(&r, h.Theme.Paragraph(gtx, theme.Body.In(theme.Soft), r, "Noiseloom ended before these edits were saved.", 2)+gtx.Dp(8))
	r = ui.CutTop(&r, len(rows)*height)
	if len(rows) > 0 && rows[0].Err == nil {
		rows[0].recover.Look = ui.Primary
		if ui.Pressed(gtx, key.NameReturn, key.NameEnter) {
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
		h.Theme.Text(gtx, theme.Strong, ui.CutTop(&r, r.Dy()/2), row.Name)
		if row.Err != nil {
			h.Theme.Text(gtx, theme.Small.In(theme.Error), r, row.Err.Error())
			return
		}
		place := "never saved"
		if row.Path != "" {
			place = filepath.Dir(row.Path)
		}
		h.Theme.Text(gtx, theme.Small, r, fmt.Sprintf("%s · %d nodes · %s", row.Time.Format("2 Jan, 15:04"), len(row.Graph.Nodes), place))
	})
	return layout.Dimensions{Size: r.Max}
}
