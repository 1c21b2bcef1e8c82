package document

import (
	"errors"
	"fmt"

	"noiseloom/graph"
	"noiseloom/internal/grouping"
	"noiseloom/nodes"
)

// excerpt returns the nodes and frames of a selection as a graph of their own.
func (d *Document) excerpt(s *Selection) *graph.Graph {
	g := d.graph.WithNodes(nil)
	for _, n := range d.graph.Nodes {
		if s.Has(n.ID) {
			g.Nodes = append(g.Nodes, n)
		}
	}
	for i, f := range d.graph.Frames {
		if s.HasFrame(i) {
			g.Frames = append(g.Frames, f)
		}
	}
	return g
}

// selfContained returns g without the wires that lead out of it.
func selfContained(g *graph.Graph) *graph.Graph {
	inside := g.Index()
	return rewired(g, func(_ InputRef, w graph.Wire) (graph.Wire, bool) { return w, inside[w.Node] != nil })
}

// Copy returns the selection, with what its frames hold and the groups that it uses, as a graph file, or nil if it is empty.
func (d *Document) Copy() []byte {
	if !d.HasSelection() {
		return nil
	}
	g := selfContained(d.excerpt(d.WithFrameContents()))
	g.Groups = grouping.UsedBy(g, g.Nodes)
	// Links to files are spelt in full, so that they hold in any window.
	return nodes.Rebase(g, "").Marshal()
}

// Paste adds the graph in text, centred on a point, and selects it. What is not
// a graph changes nothing. Faults that leave a usable one come back as notes.
func (d *Document) Paste(text []byte, at graph.Point) (notes graph.Problems, err error) {
	g, problems := graph.Parse("", text)
	if g == nil {
		return nil, fmt.Errorf("the clipboard does not hold a graph: %w", problems[0])
	}
	g = placeUnpositioned(nodes.Rebase(nodes.Clean(selfContained(g)), d.graph.Dir))
	r, ok := Extent(g, nil)
	if !ok {
		return nil, errors.New("the clipboard does not hold a graph with nodes in it")
	}
	into, pasted := grouping.Adopt(d.graph, g)
	g.Nodes = pasted
	return problems, d.merge("Paste", into, g, Sub(at, r.Center()))
}

// Duplicate adds a copy of the selection, fed by the same wires, and selects it.
func (d *Document) Duplicate() error {
	if !d.HasSelection() {
		return nil
	}
	return d.merge("Duplicate", d.graph, d.excerpt(d.WithFrameContents()), graph.Point{X: 40, Y: 40})
}

// merge adds more nodes and frames to a version of the graph that has the groups which they use.
func (d *Document) merge(label string, into, more *graph.Graph, shift graph.Point) error {
	if err := d.checkNodeLimit(len(more.Nodes)); err != nil {
		return err
	}
	if err := d.checkNesting(into, more.Nodes); err != nil {
		return err
	}
	shift = rounded(shift)
	g, ids := withCopies(into, more.Nodes, shift)
	var frames []int
	for _, f := range more.Frames {
		f.Position = rounded(Add(f.Position, shift))
		frames, g.Frames = append(frames, len(g.Frames)), append(g.Frames, f)
	}
	if err := d.applyIfSavable(label, g); err != nil {
		return err
	}
	d.selection = new(Selection).With(ids...).WithFrames(frames...)
	return nil
}
