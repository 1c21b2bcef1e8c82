// Package canvas shows the graph and lets the artist edit it with the pointer. Each kind of drag is an
// interaction, in a file of its own.
package canvas

import (
	"image"
	"math"
	"time"

	"gioui.org/f32"
	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/exchange"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/search"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
)

// GraphView is the canvas: the panel in the middle of the window that shows the nodes and wires.
type GraphView struct {
	// TwoFingerPan makes the wheel pan, and zoom only with Ctrl.
	TwoFingerPan bool
	// ShowCosts puts each node's share of the drawing time on it.
	ShowCosts bool
	// ShowMinimap draws the whole graph small in a corner, while some of it is out of view.
	ShowMinimap bool
	// Time is the moment that thumbnails show, in seconds.
	Time float64
	// Menu returns the commands for what is selected.
	Menu func() []ui.MenuItem
	// Files takes in what is pasted or dropped. SystemClipboard, if set, reads what Gio cannot.
	Files           FileKeeper
	SystemClipboard func() (exchange.Content, error)

	host    *ui.Host
	doc     *document.Document
	catalog *search.Catalog
	view    camera
	// level is the start of the flat ids of the nodes in view, and views holds the view that each other level was left with.
	level string
	views map[string]camera
	area  ui.Area
	// opened is the document's OpenCount when the view was last fitted to a new graph, and initialView the
	// result.
	opened      int
	initialView camera
	current     *diagram
	sheet       raster.Sheet

	gesture interaction
	// gestureGraph is the graph at the start of the gesture. An edit from elsewhere cancels the gesture.
	gestureGraph *graph.Graph
	// lastStep is the gesture's latest pointer event. It is replayed whenever the view differs from
	// lastStepView. lastFrame is the time of the previous frame.
	lastStep     ui.Gesture
	lastStepView camera
	lastFrame    time.Time
	// pendingWire is a wire dropped on empty canvas. It stays drawn while the node search is open.
	pendingWire *wireDrag
	// dropWire is the wire under a node that is being brought from the library.
	dropWire *wireRef
	renaming *renaming
	thumbs   thumbnails
	costs    costView
	minimap  minimap
}

// New returns a canvas on a document.
func New(host *ui.Host, doc *document.Document, catalog *search.Catalog, renderer ui.Renderer) *GraphView {
	c := &GraphView{
		host: host, doc: doc, catalog: catalog, views: map[string]camera{}, view: camera{zoom: 1, dp: 1}, current: &diagram{},
		area:   ui.Area{Wheel: true, AnyButton: true},
		thumbs: thumbnails{renderer: renderer, pictures: map[string]*thumbnail{}},
	}
	c.area.Abandoned = doc.Commit
	return c
}

func (c *GraphView) diagram() *diagram {
	if c.current.graph != c.doc.Graph() {
		next := newDiagram(c.doc, c.current)
		c.thumbs.markStale(c.current, next)
		c.current = next
	}
	return c.current
}

// pointerEvent is one step of the pointer, with its place on the canvas.
type pointerEvent struct {
	gesture ui.Gesture
	gtx     layout.Context
	place   graph.Point
}

// interaction handles one press of a button, until it is released.
type interaction interface {
	drag(c *GraphView, e pointerEvent)
	// drop ends a drag, and click a press that went nowhere.
	drop(c *GraphView, e pointerEvent)
	click(c *GraphView, e pointerEvent)
	// show tells the painter how the gesture changes the picture.
	show(p *painter)
}

// Layout handles the canvas's events and draws it in r, a box of the window.
func (c *GraphView) Layout(gtx layout.Context, r image.Rectangle) {
	untouched := c.view == c.initialView && !c.doc.Dirty() && !c.doc.InGroup() && c.level == ""
	c.view.window, c.view.dp = r, float64(gtx.Metric.PxPerDp)
	// A window often gets its real size only after its first frame.
	if fresh := c.opened != c.doc.OpenCount(); !r.Empty() && (fresh || untouched && c.view != c.initialView) {
		c.opened, c.renaming = c.doc.OpenCount(), nil
		c.level, c.views = c.doc.FlatID(""), map[string]camera{}
		c.setInitialView()
		c.initialView = c.view
	}
	c.followLevel()
	c.update(gtx)
	c.followLevel()
	c.updateCosts()
	c.draw(gtx)
	c.layoutRenaming(gtx)
}

// blank reports whether the graph has nothing in it but an output.
func (c *GraphView) blank() bool {
	boxes := c.diagram().boxes
	return len(boxes) == 0 || len(boxes) == 1 && len(boxes[0].geometry.Outputs) == 0
}

// setInitialView sets the view for a graph that has just been opened. A lone output
// stands at the right, with room before it for what will feed it.
func (c *GraphView) setInitialView() {
	c.FitAll()
	if r, ok := document.Extent(c.doc.Graph(), nil); ok && c.blank() {
		c.view.corner.X = r.Max.X + c.view.units(32) - float64(c.view.window.Dx())/c.view.scale()
	}
}

func (c *GraphView) update(gtx layout.Context) {
	if c.gestureGraph != c.doc.Graph() || !c.area.Held() {
		if _, sliding := c.gesture.(*valueDrag); sliding {
			c.doc.Commit()
		}
		c.gesture = nil
	}
	if !c.host.Modal() {
		c.pendingWire = nil
	}
	for g := range c.area.Gestures(gtx, c.host) {
		e, active := pointerEvent{g, gtx, c.view.onCanvas(g.At)}, c.gesture
		switch {
		case g.Kind == ui.Wheel:
			c.wheel(g)
		case g.Kind == ui.Press:
			c.gesture, c.gestureGraph, c.lastStep = c.begin(e), c.doc.Graph(), g
		case active == nil:
		case g.Kind == ui.Drag:
			c.lastStep = g
			active.drag(c, e)
		case g.Kind == ui.Drop:
			c.gesture = nil
			active.drop(c, e)
		case g.Kind == ui.Click:
			c.gesture = nil
			active.click(c, e)
		default:
			c.gesture = nil
			if p, ok := active.(*panDrag); ok {
				c.view.pin(p.grip, p.origin)
			} else if v, ok := active.(*valueDrag); ok && v.began {
				c.doc.Cancel()
			}
		}
	}
	c.autoPan(gtx)
	c.updateMinimap(gtx)
	c.updateKeys(gtx)
}

// autoPan pans while a drag is held past the canvas's edge, and keeps the gesture under the pointer as the view moves.
func (c *GraphView) autoPan(gtx layout.Context) {
	elapsed := min(gtx.Now.Sub(c.lastFrame), 50*time.Millisecond)
	c.lastFrame = gtx.Now
	switch c.gesture.(type) {
	case nil, *panDrag, *valueDrag:
		return
	}
	if c.lastStep.Kind != ui.Drag {
		return
	}
	at, r := c.lastStep.At.Round(), c.view.window
	past := at.Sub(image.Pt(min(max(at.X, r.Min.X), r.Max.X), min(max(at.Y, r.Min.Y), r.Max.Y)))
	if past != (image.Point{}) {
		const pastsPerSecond, most = 8, 120
		speed := func(x int) float32 { return float32(min(max(x, -gtx.Dp(most)), gtx.Dp(most)) * pastsPerSecond) }
		c.view.pin(c.view.onCanvas(c.lastStep.At), c.lastStep.At.Sub(f32.Pt(speed(past.X), speed(past.Y)).Mul(float32(elapsed.Seconds()))))
		ui.Redraw(gtx)
	}
	if c.view != c.lastStepView {
		c.lastStepView = c.view
		c.gesture.drag(c, pointerEvent{c.lastStep, gtx, c.view.onCanvas(c.lastStep.At)})
	}
}

// begin chooses the gesture for a press.
func (c *GraphView) begin(e pointerEvent) interaction {
	switch {
	case e.gesture.Button == pointer.ButtonSecondary && e.gesture.Modifiers.Contain(key.ModShortcut):
		return &cutDrag{path: []graph.Point{e.place}}
	case e.gesture.Button != pointer.ButtonPrimary || e.gesture.Modifiers.Contain(key.ModAlt):
		return &panDrag{grip: e.place, origin: e.gesture.At}
	}
	switch t := c.hitAt(e.place); t.kind {
	case onPort:
		return newWireDrag(c, t.port)
	case onNode, onFrameTitle:
		return newMoveDrag(c, e, t)
	case onValue:
		return newValueDrag(c, e, t)
	case onEnterButton:
		return &enterPress{t.port.box.node.ID}
	case onFrameCorner:
		return &resizeDrag{frame: t.frame, from: e.place}
	default:
		return &marquee{on: t, from: e.place}
	}
}

func (c *GraphView) wheel(g ui.Gesture) {
	if c.TwoFingerPan && !g.Modifiers.Contain(key.ModShortcut) || g.Delta.Y == 0 {
		c.view.pin(c.view.onCanvas(g.At), g.At.Sub(g.Delta))
		return
	}
	const dpToDouble = 280
	c.view.zoomAbout(g.At, c.view.zoom*math.Exp2(min(max(-float64(g.Delta.Y)/c.view.dp/dpToDouble, -1), 1)))
}

// insertionPoint returns where in the window something new should go: under the pointer, or else in the middle.
func (c *GraphView) insertionPoint() f32.Point {
	if c.area.Hovered() {
		return c.area.At()
	}
	return c.view.middle()
}

// Zoom returns the size of the nodes on the screen, where 1 is life size.
func (c *GraphView) Zoom() float64 { return c.view.zoom }

// ZoomBy multiplies the zoom, about the middle of the view.
func (c *GraphView) ZoomBy(factor float64) { c.view.zoomAbout(c.view.middle(), c.view.zoom*factor) }

// ActualSize sets the zoom to life size.
func (c *GraphView) ActualSize() { c.view.zoomAbout(c.view.middle(), 1) }

// FitAll shows the whole graph.
func (c *GraphView) FitAll() {
	all, _ := document.Extent(c.doc.Graph(), nil)
	// The middle of a graph that is too large to fit may be empty.
	fits := c.view.fit(all)
	if list := c.doc.Graph().Nodes; !fits && len(list) > 0 {
		c.view.pin(list[len(list)-1].Position, c.view.middle())
	}
}

// FitSelection shows what is selected, or with no selection the whole graph.
func (c *GraphView) FitSelection() {
	if r, ok := document.Extent(c.doc.Graph(), c.doc.Selection()); ok {
		c.view.fit(r)
	} else {
		c.FitAll()
	}
}

// InWindow returns the point of the window that shows a place on the canvas.
func (c *GraphView) InWindow(place graph.Point) image.Point { return c.view.inWindow(place) }

// report puts the reason why an edit was refused in the status line.
func (c *GraphView) report(what string, err error) {
	if err != nil {
		c.host.Warn(what + ": " + err.Error())
	}
}
