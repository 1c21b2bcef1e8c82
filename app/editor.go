package app

import (
	"image"

	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/op/clip"
	"gioui.org/op/paint"

	"noiseloom/app/internal/canvas"
	"noiseloom/app/internal/command"
	"noiseloom/app/internal/document"
	"noiseloom/app/internal/exchange"
	"noiseloom/app/internal/files"
	"noiseloom/app/internal/groups"
	"noiseloom/app/internal/inspector"
	"noiseloom/app/internal/library"
	"noiseloom/app/internal/preview"
	"noiseloom/app/internal/search"
	"noiseloom/app/internal/settings"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

// editor is all that one window holds.
type editor struct {
	host     *ui.Host
	doc      *document.Document
	client   ui.Renderer
	settings *settings.Preferences

	files     *files.Controller
	groups    *groups.Organizer
	library   *library.NodeList
	canvas    *canvas.GraphView
	preview   *preview.Preview
	inspector *inspector.Inspector

	// target is what commands act on. shortcuts lists every key that runs a command.
	target    command.Env
	shortcuts []shortcut
	menuBar   menuBar
	titleBar  titleBar
	statusBar statusBar
	dividers  dividers
	loops     loopWatch
	// window is the whole window in the last frame, and pixelsPerDp its scale.
	window      image.Rectangle
	pixelsPerDp float32
	quitting    bool
}

func newEditor(host *ui.Host, client ui.Renderer, s *settings.Preferences) *editor {
	keepFreedMemory()
	e := &editor{host: host, doc: document.New(), client: client, settings: s, shortcuts: shortcuts(), menuBar: newMenuBar()}
	host.StatusHeight = statusBarHeight
	e.files = files.New(host, e.doc, client, s)
	e.groups = groups.New(host, e.doc, s)
	catalog := search.NewCatalog(e.doc, e.groups.Shelf(), client)
	e.canvas = canvas.New(host, e.doc, catalog, client)
	e.canvas.Menu = e.selectionMenu
	e.library = library.New(host, e.doc, e.canvas, catalog)
	e.preview = preview.New(host, e.doc, client)
	e.files.Time = e.preview.Time
	e.files.ShowMaterial = func() { e.preview.ShowTab(preview.Scene) }
	e.files.ShowPicture = e.preview.ShowPicture
	e.preview.NewMaterial = e.files.NewMaterial
	e.inspector = inspector.New(host, e.doc, e.files)
	e.inspector.Groups, e.inspector.Renderer, e.inspector.Picture, e.inspector.Colors = e.groups, client, e.preview, s
	e.canvas.Files = e.files
	e.target = command.Env{Doc: e.doc, Canvas: e.canvas, Files: e.files, Groups: e.groups, Window: e}
	return e
}

// close ends the background work.
func (e *editor) close() {
	e.files.Close()
	e.groups.Close()
}

// layout draws one frame of the panels. The host draws dialogs and popups over them afterwards.
func (e *editor) layout(gtx layout.Context) {
	e.window, e.pixelsPerDp = ui.Bounds(gtx), gtx.Metric.PxPerDp
	e.files.Update(gtx)
	before, settled, selection := e.doc.Graph(), e.doc.Settled(), e.doc.Selection()
	// A warning is about the graph as it was. Popups and dialogs edit it after the panels do.
	e.host.AtEnd(func() {
		if e.doc.Graph() != before {
			e.host.Retract()
		}
	})
	paint.Fill(gtx.Ops, theme.Panel)

	r := e.window
	top, bottom := ui.CutTop(&r, gtx.Dp(menuBarHeight)), ui.CutBottom(&r, gtx.Dp(statusBarHeight))
	theme.Fill(gtx, ui.CutTop(&r, theme.Hairline(gtx)), theme.Line)
	theme.Fill(gtx, ui.CutBottom(&r, theme.Hairline(gtx)), theme.Line)
	e.host.Panel(edgesPanel, image.Point{}, func() { e.layoutPanels(gtx, r) })
	e.host.Panel(barsPanel, image.Point{}, func() { e.layoutMenuBar(gtx, top) })
	// Keys come after the pointer, so that a click and then a key in one frame act in that order.
	e.runShortcuts(gtx)
	e.groups.Tell()
	e.host.Panel(barsPanel, image.Point{}, func() { e.layoutStatusBar(gtx, bottom) })
	warned := e.loops.update(e.doc, e.client)
	if warned || e.doc.Graph() != before || e.doc.Settled() != settled || e.doc.Selection() != selection {
		ui.Redraw(gtx)
	}
}

// The panels, in the order that the keyboard visits them.
const (
	inspectorPanel = iota
	previewPanel
	libraryPanel
	barsPanel
	edgesPanel
)

// place lays out a panel that fills the room it is given.
func (e *editor) place(gtx layout.Context, rank int, r image.Rectangle, w layout.Widget) {
	if r.Empty() {
		return
	}
	defer clip.Rect(r).Push(gtx.Ops).Pop()
	defer op.Offset(r.Min).Push(gtx.Ops).Pop()
	gtx.Constraints = layout.Exact(r.Size())
	e.host.Panel(rank, r.Min, func() { w(gtx) })
}

// dropped takes what another program has dropped on the window. It may be called on any goroutine.
func (e *editor) dropped(content exchange.Content, at image.Point, err error) {
	e.host.Post(func() {
		switch {
		case err != nil:
			e.host.Warn("Nothing added: " + err.Error() + ".")
		case e.host.Busy():
			e.host.Warn("Nothing added: close the dialog first.")
		default:
			e.host.HidePopups()
			e.host.WithTypedValue(func() { e.canvas.Receive(content, at) })
		}
	})
}
