package canvas

import (
	"image"
	"image/color"
	"image/draw"

	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/op/paint"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
)

// minimap is the whole graph, small, in the canvas's corner. A click or a drag on it moves the view.
type minimap struct {
	area ui.Area
	// box is where it is in the window, or empty while it is hidden. covers is the part of the canvas that fills the box.
	box    image.Rectangle
	covers document.Rect
	// before is the view's corner when a drag began.
	before graph.Point

	// extent is that of the diagram's arrangement measured, and picture shows drawn.
	measured int
	extent   document.Rect
	drawn    minimapKey
	picture  paint.ImageOp
}

// minimapKey is all that the minimap's picture depends on.
type minimapKey struct {
	arrangement int
	selection   *document.Selection
	size        image.Point
}

func (m *minimap) scale() float64 { return float64(m.box.Dx()) / m.covers.Size().X }

// pixels returns where in the picture a part of the canvas is. It is at least a pixel.
func (m *minimap) pixels(r document.Rect) image.Rectangle {
	at := func(p graph.Point) image.Point {
		p = document.Sub(p, m.covers.Min)
		return image.Pt(int(p.X*m.scale()), int(p.Y*m.scale()))
	}
	return image.Rectangle{Min: at(r.Min), Max: at(r.Max)}.Union(image.Rectangle{Min: at(r.Min), Max: at(r.Min).Add(image.Pt(1, 1))})
}

func (c *GraphView) updateMinimap(gtx layout.Context) {
	m := &c.minimap
	if m.box.Empty() {
		return
	}
	for g := range m.area.Gestures(gtx, c.host) {
		if g.Kind == ui.Press {
			m.before = c.view.corner
		}
		switch at := g.At.Sub(layout.FPt(m.box.Min)); g.Kind {
		case ui.Press, ui.Drag:
			x, y := min(max(float64(at.X), 0), float64(m.box.Dx())), min(max(float64(at.Y), 0), float64(m.box.Dy()))
			c.view.pin(document.Add(m.covers.Min, graph.Point{X: x / m.scale(), Y: y / m.scale()}), c.view.middle())
		case ui.Cancel:
			c.view.corner = m.before
		}
	}
}

// placeMinimap finds the minimap's box. There is none while the whole graph is in view, or the canvas is small.
func (c *GraphView) placeMinimap(gtx layout.Context) {
	m, s, room := &c.minimap, c.diagram(), c.view.window.Inset(gtx.Dp(10))
	if m.measured != s.arrangement {
		m.measured = s.arrangement
		m.extent, _ = document.Extent(s.graph, nil)
	}
	m.box = image.Rectangle{}
	most := image.Pt(min(gtx.Dp(180), room.Dx()/4), min(gtx.Dp(120), room.Dy()/4))
	if !c.ShowMinimap || len(s.boxes) == 0 || most.X < gtx.Dp(70) || most.Y < gtx.Dp(50) || c.view.area(c.view.sheet()).Holds(m.extent) && !m.area.Held() {
		return
	}
	whole := m.extent.Grown(max(m.extent.Size().X, m.extent.Size().Y) / 24)
	scale := min(float64(most.X)/whole.Size().X, float64(most.Y)/whole.Size().Y)
	size := image.Pt(max(int(whole.Size().X*scale), most.X/2), max(int(whole.Size().Y*scale), most.Y/2))
	half := graph.Point{X: float64(size.X) / scale / 2, Y: float64(size.Y) / scale / 2}
	m.box, m.covers = image.Rectangle{Min: room.Max.Sub(size), Max: room.Max}, document.Span(document.Sub(whole.Center(), half), document.Add(whole.Center(), half))
}

func (c *GraphView) layoutMinimap(gtx layout.Context) {
	m, th := &c.minimap, c.host.Theme
	hidden := m.box.Empty()
	c.placeMinimap(gtx)
	if m.box.Empty() {
		return
	}
	if hidden {
		// Its area takes events only once it has asked for them.
		c.updateMinimap(gtx)
	}
	if key := (minimapKey{c.diagram().arrangement, c.doc.Selection(), m.box.Size()}); key != m.drawn {
		m.drawn, m.picture = key, theme.Sprite(m.paint(c.diagram(), key.selection))
	}
	theme.Blit(gtx, m.picture, m.box.Min)
	seen := m.pixels(c.view.area(c.view.sheet())).Add(m.box.Min).Intersect(m.box)
	th.Outline(gtx, m.box.Inset(-theme.Hairline(gtx)), 1, 1, theme.Edge)
	th.Outline(gtx, seen, 1, 1, theme.Text)
	m.area.Add(gtx, m.box, pointer.CursorPointer, "Minimap")
	if m.area.Hot() {
		c.host.Hint("The whole graph. Click or drag to move the view; the View menu hides it.")
	}
}

func (m *minimap) paint(s *diagram, selection *document.Selection) *image.RGBA {
	img := image.NewRGBA(image.Rectangle{Max: m.box.Size()})
	fill := func(r image.Rectangle, c color.NRGBA) {
		draw.Draw(img, r, image.NewUniform(c), image.Point{}, draw.Over)
	}
	fill(img.Rect, theme.Panel)
	for _, f := range s.graph.Frames {
		fill(m.pixels(document.FrameBounds(f)), theme.Alpha(frameColor(f), 0x30))
	}
	for _, b := range s.boxes {
		tint := theme.Error
		switch {
		case selection.Has(b.node.ID):
			tint = theme.White
		case b.spec != nil:
			tint = theme.Alpha(theme.CategoryColor(b.spec.Category), 0xb0)
		}
		fill(m.pixels(b.bounds()), tint)
	}
	return img
}
