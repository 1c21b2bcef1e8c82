package handles

import (
	"image"
	"math"

	"gioui.org/f32"
	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/planar"
)

// Overlay shows the handles over a picture, and is offered the gestures of that picture's area before its view is.
type Overlay struct {
	host *ui.Host
	doc  *document.Document

	// screen and rig are as they were last drawn, which is what a gesture aims at.
	screen screenMap
	rig    rig
	drag   *handleDrag
	// taken is set from a press that the overlay has used until the button is let go.
	taken  bool
	guides guideImage
}

// New returns the overlay of a document.
func New(host *ui.Host, doc *document.Document) *Overlay { return &Overlay{host: host, doc: doc} }

// screenMap says where the tile lies on the screen.
type screenMap struct {
	tile image.Rectangle
	// view is the part that can be seen.
	view image.Rectangle
	// pins keeps handles within the view, where it cannot be panned to them.
	pins bool
	dp   float32
}

func (s screenMap) pointOf(uv planar.Vec) f32.Point {
	return f32.Pt(float32(float64(s.tile.Min.X)+uv.X*float64(s.tile.Dx())), float32(float64(s.tile.Max.Y)-uv.Y*float64(s.tile.Dy())))
}

func (s screenMap) wayOf(pixels f32.Point) planar.Vec {
	return planar.Vec{X: float64(pixels.X) / float64(s.tile.Dx()), Y: -float64(pixels.Y) / float64(s.tile.Dy())}
}

func (s screenMap) uvOf(p f32.Point) planar.Vec { return s.wayOf(p.Sub(s.pointOf(planar.Vec{}))) }

// spotOf returns where a handle at some uv is shown.
func (s screenMap) spotOf(uv planar.Vec) f32.Point {
	p := s.pointOf(uv)
	if !s.pins {
		return p
	}
	within := s.view.Inset(int(6 * s.dp))
	return f32.Pt(min(max(p.X, float32(within.Min.X)), float32(within.Max.X)), min(max(p.Y, float32(within.Min.Y)), float32(within.Max.Y)))
}

// handleDrag is a handle that is being held.
type handleDrag struct {
	node   string
	handle handle
	pivot  planar.Vec
	motion motion
}

// The distances in dp from which the pointer takes a handle and a line.
const (
	handleReach = 10
	lineReach   = 5
)

// handleAt returns the nearest handle within reach. Of two in one place it is the later, so a length of 0 can be pulled out.
func (o *Overlay) handleAt(p f32.Point) (nearest *handle) {
	least := handleReach * o.screen.dp
	for i, h := range o.rig.handles {
		if d := ui.Distance(o.screen.spotOf(h.at), p); d <= least {
			nearest, least = &o.rig.handles[i], d
		}
	}
	return nearest
}

// newPointAt returns the point that a press would add: on a line, or with Ctrl anywhere, after the last.
func (o *Overlay) newPointAt(p f32.Point, modifiers key.Modifiers) *handle {
	for _, l := range o.rig.lines {
		if on, span := l.polyline.Nearest(o.screen.uvOf(p)); ui.Distance(o.screen.pointOf(on), p) <= lineReach*o.screen.dp {
			return new(l.inserted(span+1, on))
		}
	}
	if len(o.rig.lines) > 0 && modifiers.Contain(key.ModShortcut) {
		l := o.rig.lines[0]
		return new(l.inserted(len(l.points), o.screen.uvOf(p)))
	}
	return nil
}

// Take works the handles by a gesture on an area, and reports whether it was theirs.
func (o *Overlay) Take(area *ui.Area, g ui.Gesture) bool {
	switch {
	case g.Kind == ui.Press:
		o.taken = o.press(area, g)
	case g.Kind == ui.Wheel:
		return false
	case o.drag == nil:
	case g.Kind == ui.Drag:
		o.move(g)
	default:
		o.letGo(g.Kind != ui.Cancel)
	}
	return o.taken
}

func (o *Overlay) press(area *ui.Area, g ui.Gesture) bool {
	node, h := o.doc.Active(), o.handleAt(g.At)
	switch {
	case g.Button == pointer.ButtonSecondary && h != nil && h.removed != nil:
		o.doc.Begin("Remove Point")
		o.set(node, h, h.removed())
		o.doc.Commit()
		return true
	case g.Button != pointer.ButtonPrimary:
		return false
	case h != nil:
		o.doc.Begin("Change " + h.in.Label)
	default:
		h = o.newPointAt(g.At, g.Modifiers)
		if h == nil {
			return false
		}
		o.doc.Begin("Add Point")
		o.set(node, h, h.moved(motion{to: h.at, step: o.pixel()}))
	}
	o.drag = &handleDrag{node: node, handle: *h, pivot: o.rig.pivot, motion: motion{to: h.at}}
	area.Abandoned = func() { o.letGo(true) }
	return true
}

// pixel returns the shorter side of a pixel of the screen, in uv units.
func (o *Overlay) pixel() float64 { return 1 / float64(max(o.screen.tile.Dx(), o.screen.tile.Dy())) }

func (o *Overlay) move(g ui.Gesture) {
	rate := 1.0
	if g.Modifiers.Contain(key.ModShift) {
		rate = 0.1
	}
	d, m := o.drag, &o.drag.motion
	before := m.to.Sub(d.pivot)
	m.to = m.to.Add(o.screen.wayOf(g.Delta).Mul(rate))
	after := m.to.Sub(d.pivot)
	m.turned += math.Atan2(before.Cross(after), before.Dot(after)) * 180 / math.Pi
	m.step, m.snap = rate*o.pixel(), g.Modifiers.Contain(key.ModShortcut)
	o.set(d.node, &d.handle, d.handle.moved(*m))
}

func (o *Overlay) set(node string, h *handle, v graph.Value) {
	clean, err := h.in.Clean(v)
	if err != nil {
		o.host.Warn(h.in.Label + " stays as it was: " + err.Error() + ".")
		return
	}
	o.doc.SetParam(node, h.in.ID, clean)
}

func (o *Overlay) letGo(keep bool) {
	switch {
	case o.drag == nil:
	case keep:
		o.doc.Commit()
	default:
		o.doc.Cancel()
	}
	o.drag = nil
}

// Layout draws the selected node's handles for a tile that is seen in some view. The area is the one whose gestures Take gets.
func (o *Overlay) Layout(gtx layout.Context, area *ui.Area, tile, view image.Rectangle, zoomed bool) {
	o.screen, o.rig = screenMap{tile: tile, view: view, pins: !zoomed, dp: gtx.Metric.PxPerDp}, rig{}
	if tile.Empty() {
		return
	}
	o.rig = rigOf(o.doc, o.screen.wayOf(f32.Pt(o.screen.dp, -o.screen.dp)))
	o.guides.layout(gtx, o.screen, o.rig.guides)

	var hot *handle
	switch {
	case o.drag != nil:
		hot = &o.drag.handle
	case area.Hovered() && !area.Held():
		hot = o.handleAt(area.At())
	}
	for _, h := range o.rig.handles {
		isHot := hot != nil && hot.name == h.name && hot.in.ID == h.in.ID
		if isHot && o.drag != nil && returns(h.in) {
			h.at = o.drag.motion.to
		}
		o.drawHandle(gtx, h, isHot)
	}
	switch {
	case hot != nil:
		o.explain(*hot)
	case area.Hovered() && !area.Held() && len(o.rig.lines) > 0:
		o.host.Hint("A click on the line adds a point, and Ctrl+click adds one after the last. The wheel zooms, and a drag pans.")
		if added := o.newPointAt(area.At(), 0); added != nil {
			o.drawGhost(gtx, added.at)
		}
	}
}

func (o *Overlay) explain(h handle) {
	words := h.name + ": drag, with Shift for fine steps or Ctrl to snap."
	if h.removed != nil {
		words += " Right-click removes it."
	} else if n := o.doc.Node(o.doc.Active()); n != nil {
		words += " It is " + h.in.Value(n).Brief() + "."
	}
	o.host.Hint(words)
}
