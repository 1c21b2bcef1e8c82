package canvas

import (
	"image"
	"slices"

	"gioui.org/f32"
	"gioui.org/layout"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/search"
	"noiseloom/app/internal/theme"
	"noiseloom/graph"
)

// attachment is the way that a new node joins the graph.
type attachment interface {
	// grip returns the point of the node that goes where the pointer is, and false if the node will not do.
	grip(n *graph.Node) (graph.Point, bool)
	attach(d *document.Document, id string) error
}

// unwired leaves the node on its own.
type unwired struct{}

func (unwired) grip(n *graph.Node) (graph.Point, bool) {
	return graph.Point{X: document.ShapeOf(n).Size.X / 2, Y: document.HeaderHeight / 2}, true
}

func (unwired) attach(*document.Document, string) error { return nil }

// reader wires an output into the node.
type reader graph.Wire

func (reader) grip(n *graph.Node) (graph.Point, bool) {
	return document.ShapeOf(n).InputAt(0), document.Entry(n) != ""
}

func (r reader) attach(d *document.Document, id string) error {
	return d.Wire(graph.Wire(r), document.Socket{Node: id, Input: document.Entry(d.Node(id))})
}

// feeder wires the node into an input.
type feeder document.Socket

func (feeder) grip(n *graph.Node) (graph.Point, bool) {
	_, ok := document.Exit(n)
	return document.ShapeOf(n).OutputAt(0), ok
}

func (f feeder) attach(d *document.Document, id string) error {
	exit, _ := document.Exit(d.Node(id))
	return d.Wire(exit, document.Socket(f))
}

// insertion puts the node into the wire that ends at an input.
type insertion document.Socket

func (insertion) grip(n *graph.Node) (graph.Point, bool) {
	shape := document.ShapeOf(n)
	return graph.Point{X: shape.Size.X / 2, Y: shape.InputAt(0).Y}, document.Transforms(n)
}

func (i insertion) attach(d *document.Document, id string) error {
	if err := d.Insert(id, document.Socket(i)); err != nil {
		return err
	}
	d.MakeRoom(id)
	return nil
}

// Search asks for a node by name, and adds it under the pointer: into the wire there, if it can.
func (c *Canvas) Search() {
	if t := c.targetAt(c.view.onCanvas(c.spot())); t.part == onWire && c.area.Hovered() {
		c.search(c.spot(), insertion(t.link.to.socket()), unwired{})
	} else {
		c.search(c.spot(), unwired{})
	}
}

// search offers the nodes that can join the graph in one of some ways, and adds the chosen one in the first that suits it.
func (c *Canvas) search(at f32.Point, ways ...attachment) {
	place := c.view.onCanvas(at)
	_, fed := ways[0].(reader)
	search.Open(c.host, at.Round(), "Add a node", func(query string) []search.Row {
		var rows, last []search.Row
		for _, e := range search.Nodes(query) {
			i := slices.IndexFunc(ways, func(how attachment) bool { return suits(how, e) })
			if i < 0 {
				continue
			}
			row := search.Row{
				Label: e.Label, Note: e.Note(query), Doc: e.Doc, Mark: theme.CategoryColor(e.Type.Category),
				Run: func() { c.add(e, place, ways[i]) },
			}
			// A wire is seldom meant for a generator.
			if query == "" && (i > 0 || fed && len(e.Type.Outputs) > 0 && !document.Transforms(e.Node)) {
				last = append(last, row)
			} else {
				rows = append(rows, row)
			}
		}
		return append(rows, last...)
	})
}

func suits(how attachment, e search.Entry) bool {
	_, ok := how.grip(e.Node)
	return ok
}

func (c *Canvas) add(e search.Entry, at graph.Point, how attachment) {
	grip, _ := how.grip(e.Node)
	corner := document.Sub(at, grip)
	if _, inserted := how.(insertion); !inserted {
		corner = document.Add(corner, c.scene().wayClear(document.Bounds(e.Node).Moved(corner)))
	}
	c.report("Not added", c.doc.Together("Add "+e.Label, func() error {
		id, err := c.doc.Add(e.Node, corner)
		if err != nil {
			return err
		}
		return how.attach(c.doc, id)
	}))
	c.reveal()
}

// wayClear returns the shortest move that takes a box off every node, or none if there is no room near.
func (s *scene) wayClear(r document.Rect) (best graph.Point) {
	const step, rings = 20, 30
	near := slices.DeleteFunc(slices.Clone(s.boxes), func(b *box) bool { return !b.bounds().Overlaps(r.Grown(step * (rings + 1))) })
	least := float64(step * rings)
	for y := rings; y >= -rings; y-- {
		for x := rings; x >= -rings; x-- {
			by := graph.Point{X: float64(x * step), Y: float64(y * step)}
			room := r.Moved(by).Grown(step)
			if d := gap(by, graph.Point{}); d < least && !slices.ContainsFunc(near, func(b *box) bool { return b.bounds().Overlaps(room) }) {
				best, least = by, d
			}
		}
	}
	return best
}

// bring makes an edit that adds and selects nodes, and moves those off the ones that were there.
func (c *Canvas) bring(label string, edit func() error) error {
	before := c.scene()
	return c.doc.Together(label, func() error {
		if err := edit(); err != nil {
			return err
		}
		r, _ := document.Extent(c.doc.Graph(), c.doc.Selection())
		c.doc.Move(c.doc.Selection(), before.wayClear(r))
		c.reveal()
		return nil
	})
}

// Duplicate adds a copy of the selection beside it.
func (c *Canvas) Duplicate() { c.report("Not duplicated", c.bring("Duplicate", c.doc.Duplicate)) }

// reveal pans as little as it takes to show the active node whole.
func (c *Canvas) reveal() {
	b := c.scene().byID[c.doc.Active()]
	if b == nil {
		return
	}
	r, seen := b.bounds().Grown(c.view.units(12)), c.view.area(c.view.sheet())
	c.view.corner.X += min(max(r.Max.X-seen.Max.X, 0), r.Min.X-seen.Min.X)
	c.view.corner.Y += min(max(r.Max.Y-seen.Max.Y, 0), r.Min.Y-seen.Min.Y)
}

// Add puts a node from the library in a free place near the middle of the view.
func (c *Canvas) Add(e search.Entry) {
	middle := c.view.onCanvas(c.view.middle())
	middle.Y -= document.Bounds(e.Node).Size().Y / 2
	c.add(e, middle, unwired{})
}

// Carry shows, for this frame, what dropping a node at a point of the window would do.
func (c *Canvas) Carry(e search.Entry, at image.Point) { c.carried = c.wireFor(e, at) }

// Drop adds a node at a point of the window, into the wire there if there is one.
func (c *Canvas) Drop(e search.Entry, at image.Point) {
	place := c.view.onCanvas(layout.FPt(at))
	if l := c.wireFor(e, at); l != nil {
		c.add(e, place, insertion(l.to.socket()))
	} else if at.In(c.view.window) {
		c.add(e, place, unwired{})
	}
}

func (c *Canvas) wireFor(e search.Entry, at image.Point) *link {
	if !suits(insertion{}, e) || !at.In(c.view.window) {
		return nil
	}
	return c.linkNear(c.view.onCanvas(layout.FPt(at)), c.view.units(snapReach))
}
