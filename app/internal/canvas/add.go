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
	"noiseloom/nodes/spec"
)

// attachment says how a new node is wired into the graph.
type attachment interface {
	// anchor returns the point of the node that is placed under the pointer. It reports false if the node
	// cannot be attached this way.
	anchor(e search.NodeEntry) (graph.Point, bool)
	attach(d *document.Document, id string) error
}

// unwired leaves the node on its own.
type unwired struct{}

func (unwired) anchor(e search.NodeEntry) (graph.Point, bool) {
	return graph.Point{X: e.Geometry().Size.X / 2, Y: document.HeaderHeight / 2}, true
}

func (unwired) attach(*document.Document, string) error { return nil }

// fromOutput wires an output into the node.
type fromOutput graph.Wire

func (fromOutput) anchor(e search.NodeEntry) (graph.Point, bool) {
	return e.Geometry().InputAt(0), document.MainInputOf(e.Description(), e.Node) != ""
}

func (r fromOutput) attach(d *document.Document, id string) error {
	input := d.MainInput(d.Node(id))
	// A toggle, a choice, a gradient, a curve or a file goes to an input of its own kind, if there is one.
	if kind := d.FlowOf(graph.Wire(r)).Kind; kind != spec.KindValue {
		t := d.TypeOf(d.Node(id))
		if i := slices.IndexFunc(t.Inputs, func(in spec.Input) bool { return in.Kind == kind }); i >= 0 {
			input = t.Inputs[i].ID
		}
	}
	return d.Wire(graph.Wire(r), document.InputRef{Node: id, Input: input})
}

// intoInput wires the node into an input.
type intoInput document.InputRef

func (intoInput) anchor(e search.NodeEntry) (graph.Point, bool) {
	shape := e.Geometry()
	return shape.OutputAt(0), len(shape.Outputs) > 0
}

func (f intoInput) attach(d *document.Document, id string) error {
	exit, _ := d.FirstOutput(d.Node(id))
	return d.Wire(exit, document.InputRef(f))
}

// insertion puts the node into the wire that ends at an input.
type insertion document.InputRef

func (insertion) anchor(e search.NodeEntry) (graph.Point, bool) {
	shape := e.Geometry()
	return graph.Point{X: shape.Size.X / 2, Y: shape.InputAt(0).Y}, document.Transforms(e.Description(), e.Node)
}

func (i insertion) attach(d *document.Document, id string) error {
	if err := d.Insert(id, document.InputRef(i)); err != nil {
		return err
	}
	d.MakeRoom(id)
	return nil
}

// Search asks for a node by name, and adds it under the pointer: into the wire there, if it can.
func (c *GraphView) Search() {
	if t := c.hitAt(c.view.onCanvas(c.insertionPoint())); t.kind == onWire && c.area.Hovered() {
		c.search(c.insertionPoint(), insertion(t.wire.to.inputRef()), unwired{})
	} else {
		c.search(c.insertionPoint(), unwired{})
	}
}

// search opens the node search, listing the nodes that can be attached in one of the given ways. The
// chosen node is attached in the first way that applies.
func (c *GraphView) search(at f32.Point, ways ...attachment) {
	place := c.view.onCanvas(at)
	_, fed := ways[0].(fromOutput)
	_, free := ways[0].(unwired)
	wayFor := func(e search.NodeEntry) int {
		return slices.IndexFunc(ways, func(how attachment) bool { return canAttach(how, e) })
	}
	search.Open(c.host, at.Round(), "Add a node", func(query string) search.Results {
		entries := c.catalog.Find(query)
		if !free {
			var fitting, last []search.NodeEntry
			for _, e := range entries {
				switch i := wayFor(e); {
				case i < 0:
				case query == "" && (i > 0 || fed && len(e.Type.Outputs) > 0 && !document.Transforms(e.Description(), e.Node)):
					// With no query yet, generators are listed last: a dropped wire is rarely meant for one.
					last = append(last, e)
				default:
					fitting = append(fitting, e)
				}
			}
			entries = slices.Concat(fitting, last)
		}
		return search.Results{Count: len(entries), Row: func(i int) search.ResultRow {
			e := entries[i]
			row := search.ResultRow{
				Label: e.Keywords.Label, Note: e.Note(query), Doc: e.Doc, Mark: theme.CategoryColor(e.Type.Category), Disabled: e.Damaged(),
				Run: func() { c.add(e, place, ways[wayFor(e)]) },
			}
			if e.Type.Category == spec.Groups {
				row.Picture = func(gtx layout.Context, r image.Rectangle) { c.catalog.DrawPicture(gtx, c.host.Theme, e, r) }
			}
			return row
		}}
	})
}

func canAttach(how attachment, e search.NodeEntry) bool {
	_, ok := how.anchor(e)
	return ok
}

func (c *GraphView) add(e search.NodeEntry, at graph.Point, how attachment) {
	if e.Damaged() {
		c.report(e.Keywords.Label+" was not added", e.File.Fault)
		return
	}
	if e.Annotation != search.AddsNode {
		c.annotate(e.Annotation, at)
		return
	}
	grip, _ := how.anchor(e)
	corner := document.Sub(at, grip)
	if _, inserted := how.(insertion); !inserted {
		corner = document.Add(corner, c.diagram().shiftToFreeSpace(document.Span(corner, document.Add(corner, e.Geometry().Size))))
	}
	c.report("Not added", c.doc.Transaction("Add "+e.Keywords.Label, func() error {
		id, err := c.place(e, corner)
		if err != nil {
			return err
		}
		return how.attach(c.doc, id)
	}))
	c.reveal()
}

// place adds an entry's node with its corner at a point, and returns its id.
func (c *GraphView) place(e search.NodeEntry, corner graph.Point) (string, error) {
	if e.File != nil {
		return c.doc.AddFromFile(e.File.Name, e.File.Graph, corner)
	}
	return c.doc.Add(e.Node, corner)
}

// shiftToFreeSpace returns the shortest move after which r overlaps no node, or zero if there is no
// free space nearby.
func (s *diagram) shiftToFreeSpace(r document.Rect) (best graph.Point) {
	const step, rings = 20, 30
	near := slices.DeleteFunc(slices.Clone(s.boxes), func(b *nodeBox) bool { return !b.bounds().Overlaps(r.Grown(step * (rings + 1))) })
	least := float64(step * rings)
	for y := rings; y >= -rings; y-- {
		for x := rings; x >= -rings; x-- {
			by := graph.Point{X: float64(x * step), Y: float64(y * step)}
			room := r.Moved(by).Grown(step)
			if d := distance(by, graph.Point{}); d < least && !slices.ContainsFunc(near, func(b *nodeBox) bool { return b.bounds().Overlaps(room) }) {
				best, least = by, d
			}
		}
	}
	return best
}

// addWithoutOverlap runs an edit that adds and selects nodes, then moves them clear of the existing
// nodes.
func (c *GraphView) addWithoutOverlap(label string, edit func() error) error {
	before := c.diagram()
	return c.doc.Transaction(label, func() error {
		if err := edit(); err != nil {
			return err
		}
		r, _ := document.Extent(c.doc.Graph(), c.doc.Selection())
		c.doc.Move(c.doc.Selection(), before.shiftToFreeSpace(r))
		c.reveal()
		return nil
	})
}

// Duplicate adds a copy of the selection beside it.
func (c *GraphView) Duplicate() {
	c.report("Not duplicated", c.addWithoutOverlap("Duplicate", c.doc.Duplicate))
}

// reveal pans as little as it takes to show the active node whole, or else the selected frames.
func (c *GraphView) reveal() {
	r, found := document.Extent(c.doc.Graph(), c.doc.Selection())
	if b := c.diagram().byID[c.doc.Active()]; b != nil {
		r = b.bounds()
	} else if !found {
		return
	}
	r = r.Grown(c.view.units(12))
	seen := c.view.area(c.view.sheet())
	c.view.corner.X += min(max(r.Max.X-seen.Max.X, 0), r.Min.X-seen.Min.X)
	c.view.corner.Y += min(max(r.Max.Y-seen.Max.Y, 0), r.Min.Y-seen.Min.Y)
}

// Add puts a node from the library in a free place near the middle of the view.
func (c *GraphView) Add(e search.NodeEntry) {
	middle := c.view.onCanvas(c.view.middle())
	middle.Y -= e.Geometry().Size.Y / 2
	c.add(e, middle, unwired{})
}

// PreviewDrop highlights, for this frame, the wire that a node dropped at a point of the window would
// be inserted into.
func (c *GraphView) PreviewDrop(e search.NodeEntry, at image.Point) { c.dropWire = c.wireFor(e, at) }

// Drop adds a node at a point of the window, into the wire there if there is one.
func (c *GraphView) Drop(e search.NodeEntry, at image.Point) {
	place := c.view.onCanvas(layout.FPt(at))
	if l := c.wireFor(e, at); l != nil {
		c.add(e, place, insertion(l.to.inputRef()))
	} else if at.In(c.view.window) {
		c.add(e, place, unwired{})
	}
}

func (c *GraphView) wireFor(e search.NodeEntry, at image.Point) *wireRef {
	if !canAttach(insertion{}, e) || !at.In(c.view.window) {
		return nil
	}
	return c.wireNear(c.view.onCanvas(layout.FPt(at)), c.view.units(snapReach))
}
