// Package canvas shows the graph and lets the artist edit it with the pointer.
// Each thing that a drag can do is a gesture, in a file of its own.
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
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
)

// Canvas is the middle of the editor.
type Canvas struct {
	// TwoFingerPan makes the wheel pan, and zoom only with Ctrl.
	TwoFingerPan bool
	// Time is the moment that thumbnails show, in seconds.
	Time float64
	// Menu returns the commands for what is selected.
	Menu func() []ui.Item

	host *ui.Host
	doc  *document.Document
	view view
	area ui.Area
	// opened is the document that the view was last fitted to, and welcomed that view.
	opened   int
	welcomed view
	current  *scene
	sheet    raster.Sheet

	gesture gesture
	// gestureOn is the snapshot that the gesture began on. It ends if another takes its place.
	gestureOn *graph.Graph
	// held is the gesture's last step. It was repeated for the view heldIn, and followed is the time of the last frame.
	held     ui.Gesture
	heldIn   view
	followed time.Time
	// loose is a wire that waits for the node being searched for.
	loose *pull
	// carried is the wire under a node that is being brought from the library.
	carried   *link
	renaming  *renaming
	clipboard clipboardState
	thumbs    thumbnails
}

// New returns a canvas on a document.
func New(host *ui.Host, doc *document.Document, renderer ui.Renderer) *Canvas {
	return &Canvas{
		host: host, doc: doc, view: view{zoom: 1, dp: 1}, current: &scene{},
		area:   ui.Area{Wheel: true, AnyButton: true},
		thumbs: thumbnails{renderer: renderer, pictures: map[string]*thumbnail{}},
	}
}

func (c *Canvas) scene() *scene {
	if g := c.doc.Graph(); c.current.graph != g {
		next := newScene(g, c.current)
		c.thumbs.outdate(c.current, next)
		c.current = next
	}
	return c.current
}

// event is one step of the pointer, with its place on the canvas.
type event struct {
	ui.Gesture
	gtx   layout.Context
	place graph.Point
}

// gesture is what one press of a button does until it is let go.
type gesture interface {
	drag(c *Canvas, e event)
	// drop ends a drag, and click a press that went nowhere.
	drop(c *Canvas, e event)
	click(c *Canvas, e event)
	// show tells the painter how the gesture changes the picture.
	show(p *painter)
}

// Layout handles the canvas's events and draws it in r, a box of the window.
func (c *Canvas) Layout(gtx layout.Context, r image.Rectangle) {
	untouched := c.view == c.welcomed && !c.doc.Dirty()
	c.view.window, c.view.dp = r, float64(gtx.Metric.PxPerDp)
	// A window often gets its real size only after its first frame.
	if fresh := c.opened != c.doc.Opened(); !r.Empty() && (fresh || untouched && c.view != c.welcomed) {
		c.opened, c.renaming = c.doc.Opened(), nil
		c.welcome()
		c.welcomed = c.view
	}
	c.update(gtx)
	c.draw(gtx)
	c.layoutRenaming(gtx)
}

// blank reports whether the graph has nothing in it but an output.
func (c *Canvas) blank() bool {
	boxes := c.scene().boxes
	return len(boxes) == 0 || len(boxes) == 1 && len(boxes[0].Outputs) == 0
}

// welcome sets the view for a graph that has just been opened. A lone output
// stands at the right, with room before it for what will feed it.
func (c *Canvas) welcome() {
	c.FitAll()
	if r, ok := document.Extent(c.doc.Graph(), nil); ok && c.blank() {
		c.view.corner.X = r.Max.X + c.view.units(32) - float64(c.view.window.Dx())/c.view.scale()
	}
}

func (c *Canvas) update(gtx layout.Context) {
	c.updateClipboard(gtx)
	if c.gestureOn != c.doc.Graph() {
		c.gesture = nil
	}
	if !c.host.Modal() {
		c.loose = nil
	}
	for g := range c.area.Gestures(gtx, c.host) {
		e, active := event{g, gtx, c.view.onCanvas(g.At)}, c.gesture
		switch {
		case g.Kind == ui.Wheel:
			c.wheel(g)
		case g.Kind == ui.Press:
			c.gesture, c.gestureOn, c.held = c.begin(e), c.doc.Graph(), g
		case active == nil:
		case g.Kind == ui.Drag:
			c.held = g
			active.drag(c, e)
		case g.Kind == ui.Drop:
			c.gesture = nil
			active.drop(c, e)
		case g.Kind == ui.Click:
			c.gesture = nil
			active.click(c, e)
		default:
			c.gesture = nil
			if p, ok := active.(*pan); ok {
				c.view.pin(p.grip, p.origin)
			}
		}
	}
	c.follow(gtx)
}

// follow pans while a drag is held past the canvas's edge, and keeps the gesture under the pointer as the view moves.
func (c *Canvas) follow(gtx layout.Context) {
	elapsed := min(gtx.Now.Sub(c.followed), 50*time.Millisecond)
	c.followed = gtx.Now
	if _, panning := c.gesture.(*pan); c.gesture == nil || panning || c.held.Kind != ui.Drag {
		return
	}
	at, r := c.held.At.Round(), c.view.window
	past := at.Sub(image.Pt(min(max(at.X, r.Min.X), r.Max.X), min(max(at.Y, r.Min.Y), r.Max.Y)))
	if past != (image.Point{}) {
		const pastsPerSecond, most = 8, 120
		speed := func(x int) float32 { return float32(min(max(x, -gtx.Dp(most)), gtx.Dp(most)) * pastsPerSecond) }
		c.view.pin(c.view.onCanvas(c.held.At), c.held.At.Sub(f32.Pt(speed(past.X), speed(past.Y)).Mul(float32(elapsed.Seconds()))))
		ui.Redraw(gtx)
	}
	if c.view != c.heldIn {
		c.heldIn = c.view
		c.gesture.drag(c, event{c.held, gtx, c.view.onCanvas(c.held.At)})
	}
}

// begin chooses the gesture for a press.
func (c *Canvas) begin(e event) gesture {
	switch {
	case e.Button == pointer.ButtonSecondary && e.Modifiers.Contain(key.ModShortcut):
		return &cut{path: []graph.Point{e.place}}
	case e.Button != pointer.ButtonPrimary || e.Modifiers.Contain(key.ModAlt):
		return &pan{grip: e.place, origin: e.At}
	}
	switch t := c.targetAt(e.place); t.part {
	case onPort:
		return newPull(c, t.port)
	case onNode, onFrameTitle:
		return newMove(c, e, t)
	case onFrameCorner:
		return &resize{frame: t.frame, from: e.place}
	default:
		return &marquee{on: t, from: e.place}
	}
}

func (c *Canvas) wheel(g ui.Gesture) {
	if c.TwoFingerPan && !g.Modifiers.Contain(key.ModShortcut) || g.Delta.Y == 0 {
		c.view.pin(c.view.onCanvas(g.At), g.At.Sub(g.Delta))
		return
	}
	const dpToDouble = 280
	c.view.zoomAbout(g.At, c.view.zoom*math.Exp2(min(max(-float64(g.Delta.Y)/c.view.dp/dpToDouble, -1), 1)))
}

// spot returns where in the window something new should go: under the pointer, or else in the middle.
func (c *Canvas) spot() f32.Point {
	if c.area.Hovered() {
		return c.area.At()
	}
	return c.view.middle()
}

// Zoom returns the size of the nodes on the screen, where 1 is life size.
func (c *Canvas) Zoom() float64 { return c.view.zoom }

// ZoomBy multiplies the zoom, about the middle of the view.
func (c *Canvas) ZoomBy(factor float64) { c.view.zoomAbout(c.view.middle(), c.view.zoom*factor) }

// ActualSize sets the zoom to life size.
func (c *Canvas) ActualSize() { c.view.zoomAbout(c.view.middle(), 1) }

// FitAll shows the whole graph.
func (c *Canvas) FitAll() {
	all, _ := document.Extent(c.doc.Graph(), nil)
	// The middle of a graph that is too large to fit may be empty.
	if list := c.doc.Graph().Nodes; !c.view.fit(all) && len(list) > 0 {
		c.view.pin(list[len(list)-1].Position, c.view.middle())
	}
}

// FitSelection shows what is selected, or with no selection the whole graph.
func (c *Canvas) FitSelection() {
	if r, ok := document.Extent(c.doc.Graph(), c.doc.Selection()); ok {
		c.view.fit(r)
	} else {
		c.FitAll()
	}
}

// InWindow returns the point of the window that shows a place on the canvas.
func (c *Canvas) InWindow(place graph.Point) image.Point { return c.view.inWindow(place) }

// report puts the reason why an edit was refused in the status line.
func (c *Canvas) report(what string, err error) {
	if err != nil {
		c.host.Warn(what + ": " + err.Error())
	}
}
