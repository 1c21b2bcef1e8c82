// Package library is the panel that lists every type of node, with a picture
// of each, for dragging onto the canvas.
package library

import (
	"image"
	"slices"
	"strings"

	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/op"

	"noiseloom/app/internal/canvas"
	"noiseloom/app/internal/document"
	"noiseloom/app/internal/search"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// NodeList is the panel.
type NodeList struct {
	host     *ui.Host
	doc      *document.Document
	canvas   *canvas.GraphView
	pictures samplePictures
	field    ui.TextField
	scroll   ui.Scroll
	// groups lists the types of library.
	library *nodes.Library
	groups  []*categoryRow
	// found stands in for the groups while there is a query.
	found []*nodeRow
}

type categoryRow struct {
	area     ui.Area
	category spec.Category
	items    []*nodeRow
	open     bool
}

type nodeRow struct {
	area    ui.Area
	entry   search.NodeEntry
	dragged bool
}

// New returns the panel, with its first category open.
func New(host *ui.Host, doc *document.Document, onto *canvas.GraphView, renderer ui.Renderer) *NodeList {
	l := &NodeList{host: host, doc: doc, canvas: onto, pictures: samplePictures{renderer: renderer, byType: map[*spec.Node]*samplePicture{}}}
	l.field = ui.TextField{Name: "Search nodes", Placeholder: "Search nodes", Icon: theme.Search, OnChange: l.find, OnSubmit: l.addBest, OnCancel: l.clear}
	return l
}

// list fills the panel with a library's types. Categories that were open stay open.
func (l *NodeList) list(library *nodes.Library) {
	before, types := l.groups, library.All()
	l.library, l.groups = library, nil
	for _, category := range spec.Categories() {
		wasOpen := slices.ContainsFunc(before, func(g *categoryRow) bool { return g.category == category && g.open })
		g := &categoryRow{category: category, open: wasOpen || len(before)+len(l.groups) == 0}
		for _, t := range types {
			if t.Category == category {
				g.items = append(g.items, &nodeRow{entry: search.EntryOf(t)})
			}
		}
		if len(g.items) > 0 {
			l.groups = append(l.groups, g)
		}
	}
	l.find(l.field.Text())
}

func (l *NodeList) searching() bool { return strings.TrimSpace(l.field.Text()) != "" }

func (l *NodeList) find(query string) {
	l.found, l.scroll.Offset = nil, 0
	for _, e := range search.Nodes(l.library, query) {
		l.found = append(l.found, &nodeRow{entry: e})
	}
}

func (l *NodeList) addBest(string) {
	if l.searching() && len(l.found) > 0 {
		l.canvas.Add(l.found[0].entry)
		l.clear()
	}
}

func (l *NodeList) clear() { l.field.SetText("") }

// Layout draws the panel in r, a box of the window. It comes before the canvas in a frame.
func (l *NodeList) Layout(gtx layout.Context, r image.Rectangle) {
	if library := l.doc.Library(); library != l.library {
		l.list(library)
	}
	th, pad := l.host.Theme, gtx.Dp(10)
	ui.CutTop(&r, pad)
	box := ui.Inset(ui.CutTop(&r, gtx.Dp(30)), pad, 0)
	l.field.Layout(gtx, l.host, box)
	if l.field.Text() == "" && !l.field.Focused(l.host) && box.Dx() > gtx.Dp(165) {
		th.Text(gtx, theme.Small.Right(), ui.Inset(box, gtx.Dp(8), 0), "Space")
	}
	if l.field.Hovered() {
		l.host.Hint("Type to find a node by its name or a synonym. Space does the same on the canvas.")
	}
	ui.CutTop(&r, gtx.Dp(7))
	l.scroll.Layout(gtx, l.host, r, func(rest image.Rectangle) int {
		top := rest.Min.Y
		rest = ui.Inset(rest, gtx.Dp(6), 0)
		if l.searching() {
			l.items(gtx, l.found, &rest, r, gtx.Dp(4))
			if len(l.found) == 0 {
				th.Text(gtx, theme.Small.Centered(), ui.CutTop(&rest, gtx.Dp(theme.Row)), "Nothing by that name")
			}
			return rest.Min.Y - top + pad
		}
		for _, g := range l.groups {
			l.heading(gtx, g, ui.CutTop(&rest, gtx.Dp(30)))
			if g.open {
				l.items(gtx, g.items, &rest, r, gtx.Dp(24))
				ui.CutTop(&rest, gtx.Dp(4))
			}
		}
		return rest.Min.Y - top + pad
	})
}

func (l *NodeList) heading(gtx layout.Context, g *categoryRow, r image.Rectangle) {
	th, chevron := l.host.Theme, theme.ChevronRight
	if g.area.Clicked(gtx, l.host) {
		g.open = !g.open
	}
	if g.open {
		chevron = theme.ChevronDown
	}
	if g.area.Hovered() {
		th.Box(gtx, r, theme.Radius, theme.Hover)
		l.host.Hint(string(g.category) + ": " + canvas.Count(len(g.items)) + ". Click to show or hide them.")
	}
	g.area.Add(gtx, r, pointer.CursorPointer, string(g.category)+" nodes")
	th.Icon(gtx, chevron, ui.CutLeft(&r, gtx.Dp(24)), theme.Dim)
	search.Mark(gtx, th, &r, theme.CategoryColor(g.category))
	th.Text(gtx, theme.Strong, r, string(g.category))
}

// items cuts a row off the rest for each item, and draws those in view.
func (l *NodeList) items(gtx layout.Context, items []*nodeRow, rest *image.Rectangle, view image.Rectangle, indent int) {
	for _, it := range items {
		r := ui.CutTop(rest, gtx.Dp(theme.Row))
		if !r.Overlaps(view) && !it.area.Held() {
			continue
		}
		l.update(gtx, it)
		if it.area.Hot() {
			l.host.Theme.Box(gtx, r, theme.Radius, theme.Hover)
			l.host.Hint(it.entry.Keywords.Label + ": " + it.entry.Doc + " Drag it to the canvas, or click.")
		}
		it.area.Add(gtx, r, pointer.CursorGrab, "Add "+it.entry.Keywords.Label)
		ui.CutLeft(&r, indent)
		l.drawEntry(gtx, it.entry, r)
		if it.dragged {
			l.dragPreview(gtx, it)
		}
	}
}

func (l *NodeList) update(gtx layout.Context, it *nodeRow) {
	for g := range it.area.Gestures(gtx, l.host) {
		it.dragged = g.Kind == ui.Drag
		switch {
		case g.Kind == ui.Drop:
			l.canvas.Drop(it.entry, g.At.Round())
		case g.Kind == ui.Click && !g.Double:
			l.canvas.Add(it.entry)
		}
	}
	it.dragged = it.dragged && it.area.Held()
	if it.dragged {
		l.canvas.PreviewDrop(it.entry, it.area.At().Round())
	}
}

func (l *NodeList) drawEntry(gtx layout.Context, e search.NodeEntry, r image.Rectangle) {
	side := gtx.Dp(26)
	l.pictures.draw(gtx, e.Type, ui.Center(ui.CutLeft(&r, side), image.Pt(side, side)))
	ui.CutLeft(&r, gtx.Dp(10))
	l.host.Theme.Text(gtx, theme.Body.In(theme.Soft), r, e.Keywords.Label)
}

// dragPreview draws the item by the pointer, over every panel.
func (l *NodeList) dragPreview(gtx layout.Context, it *nodeRow) {
	th, record := l.host.Theme, op.Record(gtx.Ops)
	size := image.Pt(th.Width(gtx, theme.Body, it.entry.Keywords.Label)+gtx.Dp(52), gtx.Dp(36))
	r := image.Rectangle{Max: size}.Add(it.area.At().Round().Add(image.Pt(gtx.Dp(10), gtx.Dp(10))))
	th.Box(gtx, r, theme.Radius, theme.Node)
	th.Outline(gtx, r, theme.Radius, 1, theme.Accent)
	l.drawEntry(gtx, it.entry, ui.Inset(r, gtx.Dp(5), 0))
	op.Defer(gtx.Ops, record.Stop())
}
