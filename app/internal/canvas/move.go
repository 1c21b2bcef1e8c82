package canvas

import (
	"gioui.org/io/key"
	"gioui.org/io/pointer"

	"noiseloom/app/internal/document"
	"noiseloom/graph"
)

// move drags the selection by a node or by a frame's title. The graph changes
// only at the drop, so that nothing is checked or rendered on the way.
type move struct {
	on       target
	from, by graph.Point
	// was says that the target was selected before the press.
	was  bool
	held *document.Selection
	// loose says that one unwired node is moving, and into is the wire under it.
	loose bool
	into  *link
}

func newMove(c *Canvas, e event, on target) *move {
	s := c.doc.Selection()
	g := &move{on: on, from: e.place, was: s.HasFrame(on.frame)}
	if on.part == onNode {
		g.was = s.Has(on.port.ID)
	}
	if !g.was && !e.Modifiers.Contain(key.ModShift) {
		s = new(document.Selection)
	}
	c.doc.SetSelection(g.with(s))
	return g
}

func (g *move) with(s *document.Selection) *document.Selection {
	if g.on.part == onNode {
		return s.With(g.on.port.ID)
	}
	return s.WithFrames(g.on.frame)
}

func (g *move) drag(c *Canvas, e event) {
	if g.held == nil {
		g.held = c.doc.Held()
		g.loose = g.on.part == onNode && len(c.doc.Selected())+len(c.doc.SelectedFrames()) == 1 && c.doc.CanInsert(g.on.port.ID)
	}
	g.by = document.Sub(e.place, g.from)
	if g.loose {
		g.into = c.linkUnder(g.on.port.bounds().Moved(g.by), e.place)
	}
}

func (g *move) drop(c *Canvas, _ event) {
	c.doc.Begin("Move")
	defer c.doc.Commit()
	c.doc.Move(g.held, g.by)
	if g.into != nil {
		c.report("Not inserted", insertion(g.into.to.socket()).attach(c.doc, g.on.port.ID))
	}
}

func (g *move) click(c *Canvas, e event) {
	switch s, shift := c.doc.Selection(), e.Modifiers.Contain(key.ModShift); {
	case shift && !g.was:
	case shift && g.on.part == onNode:
		c.doc.SetSelection(s.Without(g.on.port.ID))
	case shift:
		c.doc.SetSelection(s.WithoutFrame(g.on.frame))
	case !e.Double:
		c.doc.SetSelection(g.with(new(document.Selection)))
	case g.on.part == onNode:
		c.doc.TogglePreview(g.on.port.ID)
	default:
		c.Rename()
	}
}

func (g *move) show(p *painter) {
	if g.held != nil {
		p.moving, p.by, p.cursor = g.held, g.by, pointer.CursorGrabbing
	}
	if g.into != nil {
		p.lit, p.hint = g.into, insertHint
	}
}

const insertHint = "Let go to put the node into this wire."
