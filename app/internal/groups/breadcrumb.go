package groups

import (
	"fmt"
	"image"

	"gioui.org/layout"
	"gioui.org/unit"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

// BreadcrumbHeight is the room that LayoutBreadcrumb needs.
const BreadcrumbHeight unit.Dp = 38

// LayoutBreadcrumb draws the way from the document's graph, which has a name, to the group that has been entered.
func (o *Organizer) LayoutBreadcrumb(gtx layout.Context, r image.Rectangle, name string) {
	h, levels := o.host, o.doc.Levels()
	theme.Fill(gtx, r, theme.Panel)
	theme.Fill(gtx, ui.CutBottom(&r, theme.Hairline(gtx)), theme.Line)
	r = ui.Inset(r, gtx.Dp(8), gtx.Dp(6))
	o.back.Icon, o.back.Hint, o.back.OnClick = theme.ChevronLeft, "Leave the group", func() { o.leaveTo(len(levels) - 1) }
	o.back.Layout(gtx, h, ui.CutLeft(&r, r.Dy()))
	ui.CutLeft(&r, gtx.Dp(4))

	titles := []string{name}
	for _, level := range levels {
		titles = append(titles, o.doc.Title(level.Instance))
	}
	for len(o.crumbs) < len(titles) {
		depth := len(o.crumbs)
		o.crumbs = append(o.crumbs, &ui.Button{Emphasis: ui.Quiet, OnClick: func() { o.leaveTo(depth) }})
	}
	// Where there is too little room, the outermost are left out.
	first, arrow := len(titles), gtx.Dp(16)
	for room := r.Dx(); first > 0; first-- {
		b := o.crumbs[first-1]
		b.Label, b.On, b.Hint = titles[first-1], first == len(titles), "Go back out to "+titles[first-1]+"."
		room -= b.Width(gtx, h) + arrow
		if b.On {
			b.Hint = "The group that is shown."
		} else if room < 0 {
			break
		}
	}
	for i := first; i < len(titles); i++ {
		if i > 0 {
			h.Theme.SizedIcon(gtx, theme.ChevronRight, ui.CutLeft(&r, arrow), 12, theme.Faint)
		}
		o.crumbs[i].Layout(gtx, h, ui.CutLeft(&r, o.crumbs[i].Width(gtx, h)))
	}
	ui.CutLeft(&r, gtx.Dp(theme.Pad))
	h.Theme.Text(gtx, theme.Small.Right(), r, o.reach(levels[len(levels)-1]))
}

// leaveTo first applies what is being typed, which belongs to the level that is left.
func (o *Organizer) leaveTo(depth int) { o.host.WithTypedValue(func() { o.doc.LeaveTo(depth) }) }

// reach says what an edit inside a group will change, where that is more than the one node.
func (o *Organizer) reach(level document.Level) string {
	if document.IsBuiltInGroup(level.Type) {
		return "Built in: an edit copies it into this graph"
	}
	if uses := o.doc.Uses(level.Type); uses > 1 {
		return fmt.Sprintf("Used %d times: an edit changes each", uses)
	}
	return ""
}
