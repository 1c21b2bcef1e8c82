package document

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/pbr"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

func (d *Document) checkNodeLimit(more int) error {
	if total := len(d.graph.Nodes) + more; total > graph.MaxNodes {
		return fmt.Errorf("that would make %d nodes; the limit is %d", total, graph.MaxNodes)
	}
	return nil
}

// nameSet hands out names that are not taken yet: "perlin", then "perlin_2".
type nameSet struct {
	taken map[string]bool
	last  map[string]int
}

func newNameSet() nameSet { return nameSet{map[string]bool{}, map[string]int{}} }

func (ns nameSet) unique(name string) string {
	stem := name
	if i := strings.LastIndexByte(name, '_'); i > 0 && strings.Trim(name[i+1:], "0123456789") == "" {
		stem = name[:i]
	}
	for ns.taken[name] {
		ns.last[stem] = max(ns.last[stem], 1) + 1
		name = stem + "_" + strconv.Itoa(ns.last[stem])
	}
	ns.taken[name] = true
	return name
}

// exportName returns the name that an output or a parameter is exported under, or "".
// Other nodes may have an input called "name" too, such as one that the artist declares in a Code node.
func exportName(t *spec.Node, n *graph.Node) string {
	if t.Has(spec.IsOutput | spec.IsParameter) {
		return t.Input("name").Value(n).Text
	}
	return ""
}

// withCopies returns g with shifted copies of more nodes, and the copies' ids. Each gets an unused id
// and export name, and the wires among them are kept.
func withCopies(g *graph.Graph, more []*graph.Node, shift graph.Point) (*graph.Graph, []string) {
	g = g.Clone()
	library := nodes.LibraryOf(g)
	free, outputs, parameters := newNameSet(), newNameSet(), newNameSet()
	// An output and a parameter may share a name.
	namesFor := func(t *spec.Node) nameSet {
		if t.Has(spec.IsOutput) {
			return outputs
		}
		return parameters
	}
	for _, n := range g.Nodes {
		t := library.Of(n)
		free.taken[n.ID], namesFor(t).taken[exportName(t, n)] = true, true
		// An id that a broken wire asks for is not free: the new node would be wired in, perhaps in a loop.
		for _, w := range n.Inputs {
			free.taken[w.Node] = true
		}
	}
	ids, renamed := make([]string, len(more)), make(map[string]string, len(more))
	for i, n := range more {
		ids[i] = free.unique(n.ID)
		renamed[n.ID] = ids[i]
	}
	for i, n := range more {
		n = placed(n, Add(n.Position, shift)).Clone()
		n.ID, n.Line = ids[i], 0
		for input, w := range n.Inputs {
			if id, ok := renamed[w.Node]; ok {
				n.Inputs[input] = graph.Wire{Node: id, Port: w.Port}
			}
		}
		t := library.Of(n)
		if name := exportName(t, n); name != "" {
			own := namesFor(t).unique(name)
			if own != name {
				n.Params["name"] = graph.Text(own)
			}
		}
		g.Nodes = append(g.Nodes, n)
	}
	return g, ids
}

// Add puts a node like the given one at a position, selects it, and returns its id.
func (d *Document) Add(like *graph.Node, at graph.Point) (string, error) {
	return d.addTo(d.graph, like, at)
}

// addTo is Add for a version of the graph that may have more groups.
func (d *Document) addTo(into *graph.Graph, like *graph.Node, at graph.Point) (string, error) {
	n := placed(like, at)
	n.ID = strings.TrimPrefix(n.Type, graph.GroupPrefix)
	if err := cmp.Or(d.checkNodeLimit(1), d.checkNesting(into, []*graph.Node{n})); err != nil {
		return "", err
	}
	// An Input is of use only as a port, and for that it needs a name.
	if t := d.TypeOf(n); d.InGroup() && t.Has(spec.IsInput) && exportName(t, n) == "" {
		n = n.With("name", graph.Text("input"))
	}
	unnamed := d.TypeOf(n).Has(spec.IsOutput) && n.Params["name"].Text == ""
	if name := d.freeMap("", pbr.Names()...); unnamed && name != "" && name != exportName(d.TypeOf(n), n) {
		n = n.With("name", graph.Text(name))
	}
	g, ids := withCopies(into, []*graph.Node{n}, graph.Point{})
	delete(d.guessedNames, d.FlatID(ids[0]))
	if unnamed {
		d.guessedNames[d.FlatID(ids[0])] = exportName(d.TypeOf(n), g.Node(ids[0]))
	}
	if into == d.graph {
		d.Apply("Add "+d.Title(n), g)
	} else if err := d.applyIfSavable("Add Group", g); err != nil {
		return "", err
	}
	d.Select(ids...)
	return ids[0], nil
}

// Move shifts the nodes and frames of a selection.
func (d *Document) Move(s *Selection, by graph.Point) {
	by = rounded(by)
	if by == (graph.Point{}) || len(s.nodes)+len(s.frames) == 0 {
		return
	}
	g := d.graph.Clone()
	for i, n := range g.Nodes {
		if s.Has(n.ID) {
			g.Nodes[i] = placed(n, Add(n.Position, by))
		}
	}
	for i, f := range g.Frames {
		if s.HasFrame(i) {
			g.Frames[i].Position = rounded(Add(f.Position, by))
		}
	}
	d.Apply("Move", g)
}

// Delete removes what is selected, with its wires. A frame leaves its nodes behind.
func (d *Document) Delete() {
	d.remove("Delete", func(graph.Wire) (graph.Wire, bool) { return graph.Wire{}, false })
}

// Dissolve removes what is selected, and joins the wires across the gap.
func (d *Document) Dissolve() {
	type wireEnd struct {
		wire graph.Wire
		ok   bool
	}
	known := map[string]wireEnd{}
	d.remove("Dissolve", func(w graph.Wire) (graph.Wire, bool) {
		var passed []string
		e := wireEnd{w, true}
		for e.ok && d.selection.Has(e.wire.Node) {
			id := e.wire.Node
			if before, ok := known[id]; ok {
				e = before
				break
			}
			// Marking the node as leading nowhere before following it also stops the walk at a loop.
			known[id], passed = wireEnd{}, append(passed, id)
			e.wire, e.ok = d.passedWire(d.Node(id))
		}
		for _, id := range passed {
			known[id] = e
		}
		return e.wire, e.ok
	})
}

// passedWire returns the wire that a node would hand on: its main one, or else its first.
func (d *Document) passedWire(n *graph.Node) (graph.Wire, bool) {
	if n == nil {
		return graph.Wire{}, false
	}
	if w, ok := n.Inputs[d.MainInput(n)]; ok {
		return w, true
	}
	for _, port := range d.Geometry(n).Inputs {
		if w, ok := n.Inputs[port.ID]; ok {
			return w, true
		}
	}
	return graph.Wire{}, false
}

func (d *Document) remove(label string, bridge func(graph.Wire) (graph.Wire, bool)) {
	if !d.HasSelection() {
		return
	}
	g := d.graph.Clone()
	g.Nodes = slices.DeleteFunc(g.Nodes, func(n *graph.Node) bool { return d.selection.Has(n.ID) })
	for _, i := range slices.Backward(d.SelectedFrames()) {
		g.Frames = slices.Delete(g.Frames, i, i+1)
	}
	d.Apply(label, rewired(g, func(_ InputRef, w graph.Wire) (graph.Wire, bool) {
		if d.selection.Has(w.Node) {
			return bridge(w)
		}
		return w, true
	}))
	d.Select()
}

// ToggleBypass bypasses the selected nodes, or restores them if all are bypassed.
func (d *Document) ToggleBypass() {
	able := func(n *graph.Node) bool {
		_, ok := d.FirstOutput(n)
		return d.selection.Has(n.ID) && (ok || n.Bypass)
	}
	if !slices.ContainsFunc(d.graph.Nodes, able) {
		return
	}
	bypass := slices.ContainsFunc(d.graph.Nodes, func(n *graph.Node) bool { return able(n) && !n.Bypass })
	g := d.graph.Clone()
	for i, n := range g.Nodes {
		if able(n) {
			g.Nodes[i] = n.Clone()
			g.Nodes[i].Bypass = bypass
		}
	}
	d.Apply("Bypass", g)
}

// NewNode returns a node of the first type that has a trait.
func (d *Document) NewNode(trait spec.Trait) *graph.Node {
	types := d.Library().All()
	return &graph.Node{Type: types[slices.IndexFunc(types, func(t *spec.Node) bool { return t.Has(trait) })].Type}
}
