// Package library is the panel that lists every type of node, with a picture
// of each, for dragging onto the canvas.
package library

import (
	"cmp"
	"image"
	"image/color"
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
	host    *ui.Host
	doc     *document.Document
	canvas  *canvas.GraphView
	catalog *search.Catalog
	field   ui.TextField
	scroll  ui.Scroll
	// categories lists the types of library, and the files of the shelf at its version listed.
	library    *nodes.Library
	listed     int
	categories []*categoryRow
	// found stands in for the categories while there is a query.
	found []*nodeRow
}

type categoryRow struct {
	area  ui.Area
	title string
	mark  color.NRGBA
	items []*nodeRow
	open  bool
}

type nodeRow struct {
	area    ui.Area
	entry   search.NodeEntry
	dragged bool
}

// New returns the panel, with its first category of built-in nodes open.
func New(host *ui.Host, doc *document.Document, onto *canvas.GraphView, catalog *search.Catalog) *NodeList {
	l := &NodeList{host: host, doc: doc, canvas: onto, catalog: catalog}
	l.field = ui.TextField{Name: "Search nodes", Placeholder: "Search nodes", Icon: theme.Search, OnChange: l.find, OnSubmit: l.addBest, OnCancel: l.clear}
	return l
}

// list fills the panel: the artist's files, the graph's groups, and then what is built in. Categories that were open stay open.
func (l *NodeList) list() {
	// A short list of the artist's own starts open.
	const short = 6
	before, byCategory := l.categories, map[spec.Category][]search.NodeEntry{}
	l.library, l.listed, l.categories = l.doc.Library(), l.catalog.Shelf().Version(), nil
	// The built-in groups are many, and would push the other categories out of view.
	var readyMade []search.NodeEntry
	for _, t := range l.library.All() {
		if document.IsBuiltInGroup(t) {
			readyMade = append(readyMade, search.EntryOf(t))
		} else {
			byCategory[t.Category] = append(byCategory[t.Category], search.EntryOf(t))
		}
	}
	add := func(title string, like spec.Category, entries []search.NodeEntry, open bool) {
		row := &categoryRow{title: title, mark: theme.CategoryColor(like), open: open}
		if i := slices.IndexFunc(before, func(had *categoryRow) bool { return had.title == title }); i >= 0 {
			row = before[i]
		}
		row.items = rowsFor(entries, row.items)
		if len(entries) > 0 {
			l.categories = append(l.categories, row)
		}
	}
	add("My Library", spec.Groups, l.catalog.Files(), len(l.catalog.Files()) <= short)
	add("In This Graph", spec.Groups, byCategory[spec.Groups], false)
	add("Ready-Made", spec.Groups, readyMade, false)
	for i, category := range spec.Categories() {
		add(string(category), category, byCategory[category], i == 0)
	}
	if l.searching() {
		l.found = rowsFor(l.catalog.Find(l.field.Text()), l.found)
	}
}

// rowsFor returns a row for each entry. It keeps those that it can of the rows before, with any press that is on them.
func rowsFor(entries []search.NodeEntry, before []*nodeRow) []*nodeRow {
	type rowKey struct{ source, label string }
	kept := make(map[rowKey]*nodeRow, len(before))
	for _, row := range before {
		kept[rowKey{row.entry.Source(), row.entry.Keywords.Label}] = row
	}
	rows := make([]*nodeRow, len(entries))
	for i, e := range entries {
		rows[i] = cmp.Or(kept[rowKey{e.Source(), e.Keywords.Label}], new(nodeRow))
		rows[i].entry = e
	}
	return rows
}

func (l *NodeList) searching() bool { return strings.TrimSpace(l.field.Text()) != "" }

func (l *NodeList) find(query string) {
	l.found, l.scroll.Offset = rowsFor(l.catalog.Find(query), nil), 0
}

func (l *NodeList) addBest(string) {
	if l.searching() && len(l.found) > 0 {
		l.canvas.Add(l.found[0].entry)
		l.clear()
		l.host.Unfocus()
	}
}

func (l *NodeList) clear() { l.field.SetText("") }

// Layout draws the panel in r, a box of the window. It comes before the canvas in a frame.
func (l *NodeList) Layout(gtx layout.Context, r image.Rectangle) {
	if l.library == nil || (l.doc.Library() != l.library || l.catalog.Shelf().Version() != l.listed) && !l.doc.Editing() {
		l.list()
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
		for _, g := range l.categories {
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
		l.host.Hint(g.title + ": " + canvas.Count(len(g.items)) + ". Click to show or hide them.")
	}
	g.area.Add(gtx, r, pointer.CursorPointer, g.title+" nodes")
	l.host.Focusable(gtx, &g.area, r)
	th.Icon(gtx, chevron, ui.CutLeft(&r, gtx.Dp(24)), theme.Dim)
	search.Mark(gtx, th, &r, g.mark)
	th.Text(gtx, theme.Strong, r, g.title)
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
			l.explain(it.entry)
		}
		it.area.Add(gtx, r, pointer.CursorGrab, "Add "+it.entry.Keywords.Label)
		l.host.Focusable(gtx, &it.area, r)
		ui.CutLeft(&r, indent)
		l.drawEntry(gtx, it.entry, r)
		if it.dragged {
			l.dragPreview(gtx, it)
		}
	}
}

func (l *NodeList) explain(e search.NodeEntry) {
	if e.Damaged() {
		l.host.Tip(e.Doc)
	} else {
		l.host.Hint(e.Keywords.Label + ": " + e.Doc + " Drag it to the canvas, or click.")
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
	l.catalog.DrawPicture(gtx, l.host.Theme, e, ui.Center(ui.CutLeft(&r, side), image.Pt(side, side)))
	ui.CutLeft(&r, gtx.Dp(10))
	ink := theme.Soft
	if e.Damaged() {
		ink = theme.Error
	}
	l.host.Theme.Text(gtx, theme.Body.In(ink), r, e.Keywords.Label)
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
