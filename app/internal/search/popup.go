package search

import (
	"image"
	"image/color"

	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/unit"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

// ResultRow is one result in the popup.
type ResultRow struct {
	// Note stands dim at the right, and Doc at the foot while the row is lit.
	Label, Note, Doc string
	// Mark, unless clear, is the colour of a small square before the label.
	Mark color.NRGBA
	// Picture, if set, draws in place of the mark.
	Picture  func(gtx layout.Context, r image.Rectangle)
	Disabled bool
	Run      func()
}

// Results lists what fits a query. Only the rows in view are asked for, so a long list costs little.
type Results struct {
	Count int
	Row   func(i int) ResultRow
}

// Listed returns the results that some rows make.
func Listed(rows []ResultRow) Results {
	return Results{len(rows), func(i int) ResultRow { return rows[i] }}
}

// Width is that of the popup.
const Width unit.Dp = 340

const (
	mostRows          = 9
	rowHeight unit.Dp = 28
)

type searchBox struct {
	popup  ui.Popup
	host   *ui.Host
	field  ui.TextField
	find   func(query string) Results
	rows   Results
	areas  map[int]*ui.Area
	scroll ui.Scroll
	lit    int
	// at is where the popup was asked for, and pointer where the pointer last was.
	at, pointer image.Point
}

// Open shows a search box, with its top left corner at a point of the window.
func Open(host *ui.Host, at image.Point, prompt string, find func(query string) Results) {
	p := &searchBox{host: host, find: find, at: at}
	p.popup.Body = p.layout
	p.popup.OnClose = func() { p.field.Unfocus(host) }
	p.field = ui.TextField{Name: prompt, Placeholder: prompt, Sticky: true, OnChange: p.refill, OnSubmit: func(string) { p.choose(p.lit) }}
	p.refill("")
	host.Show(&p.popup)
	p.field.Focus(host)
}

func (p *searchBox) refill(query string) {
	p.rows, p.lit, p.scroll.Offset = p.find(query), 0, 0
	p.areas = map[int]*ui.Area{}
}

func (p *searchBox) choose(i int) {
	if i < p.rows.Count && !p.rows.Row(i).Disabled && p.host.Showing(&p.popup) {
		p.host.Hide(&p.popup)
		p.rows.Row(i).Run()
	}
}

func (p *searchBox) step(gtx layout.Context, by int) {
	if n := p.rows.Count; n > 0 {
		p.lit = (p.lit + by + n) % n
		p.scroll.Reveal(p.lit*gtx.Dp(rowHeight), (p.lit+1)*gtx.Dp(rowHeight))
	}
}

func (p *searchBox) layout(gtx layout.Context) layout.Dimensions {
	for ui.Pressed(gtx, key.NameDownArrow) {
		p.step(gtx, 1)
	}
	for ui.Pressed(gtx, key.NameUpArrow) {
		p.step(gtx, -1)
	}
	p.field.Update(gtx, p.host)

	th, pad, row := p.host.Theme, gtx.Dp(8), gtx.Dp(rowHeight)
	head, foot := gtx.Dp(30)+2*pad, 2*theme.Small.LineHeight(gtx)+2*pad
	most := min(mostRows, max((gtx.Constraints.Max.Y-head-foot-pad)/row, 1))
	// The box stays where the longest list fits, so that it does not jump while the artist types.
	corner := image.Pt(p.at.X, min(p.at.Y, gtx.Constraints.Max.Y-head-most*row-pad-foot))
	p.popup.Anchor = image.Rectangle{Min: corner, Max: corner}

	r := ui.Bounds(gtx)
	r = ui.CutLeft(&r, gtx.Dp(Width))
	p.field.Layout(gtx, p.host, ui.Inset(ui.CutTop(&r, head), pad, pad))
	list := ui.CutTop(&r, min(max(p.rows.Count, 1), most)*row)
	if p.rows.Count == 0 {
		th.Text(gtx, theme.Body.In(theme.Dim), ui.Inset(list, 2*pad, 0), "Nothing by that name")
		return layout.Dimensions{Size: image.Pt(r.Dx(), r.Min.Y+pad)}
	}
	at := p.host.Pointer(gtx)
	moved := at != p.pointer && p.pointer != image.Point{}
	p.pointer = at
	p.scroll.Rows(gtx, p.host, list, p.rows.Count, row, func(i int, r image.Rectangle) { p.row(gtx, i, ui.Inset(r, pad, 0), moved) })

	ui.CutTop(&r, pad)
	theme.Fill(gtx, ui.CutTop(&r, theme.Hairline(gtx)), theme.Line)
	ui.CutTop(&r, pad)
	r.Min.Y += th.Paragraph(gtx, theme.Small, ui.Inset(r, 2*pad, 0), p.rows.Row(p.lit).Doc, 2)
	return layout.Dimensions{Size: image.Pt(r.Dx(), r.Min.Y+pad)}
}

func (p *searchBox) row(gtx layout.Context, i int, r image.Rectangle, pointerMoved bool) {
	if p.areas[i] == nil {
		p.areas[i] = new(ui.Area)
	}
	th, row, area := p.host.Theme, p.rows.Row(i), p.areas[i]
	if area.Clicked(gtx, p.host) {
		p.choose(i)
	}
	if pointerMoved && area.Hovered() && p.lit != i {
		p.lit = i
		ui.Redraw(gtx)
	}
	if i == p.lit {
		th.Box(gtx, r, theme.Radius, theme.Selected)
	}
	area.Add(gtx, r, pointer.CursorPointer, row.Label)
	r = ui.Inset(r, gtx.Dp(9), 0)
	if side := gtx.Dp(22); row.Picture != nil {
		row.Picture(gtx, ui.Center(ui.CutLeft(&r, side), image.Pt(side, side)))
		ui.CutLeft(&r, gtx.Dp(8))
	} else if row.Mark.A > 0 {
		Mark(gtx, th, &r, row.Mark)
	}
	label, note := theme.Body, theme.Small.Right()
	if row.Disabled {
		label.Color, note.Color = theme.Faint, theme.Faint
	}
	ui.CutLeft(&r, th.Text(gtx, label, r, row.Label)+gtx.Dp(theme.Pad))
	th.Text(gtx, note, r, row.Note)
}

// Mark draws a category's small square at the left of r, and cuts its room off.
func Mark(gtx layout.Context, th *theme.Theme, r *image.Rectangle, c color.NRGBA) {
	side := gtx.Dp(9)
	th.Box(gtx, ui.Center(ui.CutLeft(r, side), image.Pt(side, side)), 3, c)
	ui.CutLeft(r, gtx.Dp(8))
}
