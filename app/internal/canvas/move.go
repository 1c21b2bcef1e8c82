package canvas

import (
	"gioui.org/io/key"
	"gioui.org/io/pointer"

	"noiseloom/app/internal/document"
	"noiseloom/graph"
)

// moveDrag drags the selection by a node or by a frame's title. The graph changes
// only at the drop, so that nothing is checked or rendered on the way.
type moveDrag struct {
	on       hit
	from, by graph.Point
	// wasSelected says that the target was selected before the press.
	wasSelected bool
	moving      *document.Selection
	// insertable says that a single node is moving and could be inserted into a wire. into is the wire
	// under it.
	insertable bool
	into       *wireRef
}

func newMoveDrag(c *GraphView, e pointerEvent, on hit) *moveDrag {
	s := c.doc.Selection()
	g := &moveDrag{on: on, from: e.place, wasSelected: s.HasFrame(on.frame)}
	if on.kind == onNode {
		g.wasSelected = s.Has(on.port.box.node.ID)
	}
	if !g.wasSelected && !e.gesture.Modifiers.Contain(key.ModShift) {
		s = new(document.Selection)
	}
	c.doc.SetSelection(g.with(s))
	return g
}

func (g *moveDrag) with(s *document.Selection) *document.Selection {
	if g.on.kind == onNode {
		return s.With(g.on.port.box.node.ID)
	}
	return s.WithFrames(g.on.frame)
}

func (g *moveDrag) drag(c *GraphView, e pointerEvent) {
	if g.moving == nil {
		g.moving = c.doc.WithFrameContents()
		g.insertable = g.on.kind == onNode && len(c.doc.Selected())+len(c.doc.SelectedFrames()) == 1 && c.doc.CanInsert(g.on.port.box.node.ID)
	}
	g.by = document.Sub(e.place, g.from)
	if g.insertable {
		g.into = c.wireUnder(g.on.port.box.bounds().Moved(g.by), e.place)
	}
}

func (g *moveDrag) drop(c *GraphView, _ pointerEvent) {
	c.doc.Begin("Move")
	defer c.doc.Commit()
	c.doc.Move(g.moving, g.by)
	if g.into != nil {
		c.report("Not inserted", insertion(g.into.to.inputRef()).attach(c.doc, g.on.port.box.node.ID))
	}
}

func (g *moveDrag) click(c *GraphView, e pointerEvent) {
	switch s, shift := c.doc.Selection(), e.gesture.Modifiers.Contain(key.ModShift); {
	case shift && !g.wasSelected:
	case shift && g.on.kind == onNode:
		c.doc.SetSelection(s.Without(g.on.port.box.node.ID))
	case shift:
		c.doc.SetSelection(s.WithoutFrame(g.on.frame))
	case !e.gesture.Double:
		c.doc.SetSelection(g.with(new(document.Selection)))
	case g.on.kind == onNode:
		c.doc.TogglePreview(g.on.port.box.node.ID)
	default:
		c.Rename()
	}
}

func (g *moveDrag) show(p *painter) {
	if g.moving != nil {
		p.moving, p.movedBy, p.cursor = g.moving, g.by, pointer.CursorGrabbing
	}
	if g.into != nil {
		p.highlighted, p.hint = g.into, insertHint
	}
}

const insertHint = "Let go to put the node into this wire."
