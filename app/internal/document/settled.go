package document

import (
	"noiseloom/graph"
	"noiseloom/internal/alike"
	"noiseloom/nodes"
	"noiseloom/shaders"
)

// settled is the graph that Settled returns, with what has been found out about it.
type settled struct {
	// standsFor is the latest whole graph that it has been compared with.
	graph, standsFor *graph.Graph
	// problems counts once checked is set.
	problems graph.Problems
	checked  bool
	wiring   *nodes.Wiring
	index    map[string]*graph.Node
}

// Settled returns the whole graph, except while a drag moves nothing but numbers and colours in a sound one: then it
// is the graph from before those moved. Its outputs, types and use of time are the same, and for a large
// material working them out anew would take longer than drawing the picture.
func (d *Document) Settled() *graph.Graph {
	s := &d.settled
	if s.graph == d.whole || s.standsFor == d.whole && d.Editing() {
		return s.graph
	}
	if !d.Editing() || s.graph == nil || len(s.problems) > 0 || !alike.ButForNumbers(s.graph, d.whole) {
		*s = settled{graph: d.whole}
	}
	s.standsFor = d.whole
	return s.graph
}

// check returns the problems of the settled graph.
func (d *Document) check() graph.Problems {
	if g, s := d.Settled(), &d.settled; !s.checked {
		s.problems, s.checked = shaders.Check(g), true
	}
	return d.settled.problems
}

// expanded returns the wiring of the settled graph with its groups expanded, and its nodes by flat id.
func (d *Document) expanded() (*nodes.Wiring, map[string]*graph.Node) {
	if g, s := d.Settled(), &d.settled; s.wiring == nil {
		flat := nodes.Expand(g)
		s.wiring, s.index = nodes.NewWiring(flat), flat.Index()
	}
	return d.settled.wiring, d.settled.index
}
