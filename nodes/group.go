package nodes

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// The limits on what groups may expand to.
const (
	mostExpanded = 20_000
	mostNested   = 64
)

// outline is what must be known of a group before it is expanded.
type outline struct {
	// size is the number of nodes that it expands to, and depth the most groups within each other, itself included.
	size, depth int
	// largest is the group within it that expands to the most.
	largest *graph.Group
	// fault says why it cannot be used, if that is so.
	fault string
}

// with returns a library that has some groups beside the types of l.
func (l *Library) with(groups []*graph.Group) *Library {
	own := &Library{version: l.version, base: l, groups: slices.Clone(groups), byID: map[string]*spec.Node{}, outlines: maps.Clone(l.outlines)}
	for _, g := range groups {
		own.add(&spec.Node{Type: graph.GroupPrefix + g.ID, Category: spec.Groups, Group: g})
	}
	// Each group is described after those that it uses, since the types of its outputs come from theirs.
	var path []*graph.Group
	onPath := map[*graph.Group]int{}
	rings := map[*graph.Group]string{}
	var visit func(t *spec.Node)
	visit = func(t *spec.Node) {
		g := t.Group
		if from, open := onPath[g]; open {
			if rings[g] == "" {
				rings[g] = "the group " + graph.Quote(g.ID) + " uses itself: " + chain(append(slices.Clone(path[from:]), g))
			}
			return
		}
		if own.outlines[g] != nil {
			return
		}
		onPath[g], path = len(path), append(path, g)
		for _, n := range g.Nodes {
			if inner := own.Lookup(graph.Fold(n.Type)); inner != nil && inner.Group != nil {
				visit(inner)
			}
		}
		delete(onPath, g)
		path = path[:len(path)-1]
		own.outlines[g] = own.outlineOf(g)
		own.outlines[g].fault = cmp.Or(rings[g], own.outlines[g].fault)
		own.describeGroup(t)
	}
	for _, t := range own.types {
		visit(t)
	}
	return own
}

// chain returns some groups' ids with arrows between them, without the middle of a long list.
func chain(groups []*graph.Group) string {
	const most = 8
	var ids []string
	for i, g := range groups {
		switch {
		case i < most-1 || i == len(groups)-1:
			ids = append(ids, graph.Quote(g.ID))
		case i == most-1:
			ids = append(ids, fmt.Sprintf("%d more", len(groups)-most))
		}
	}
	return strings.Join(ids, " → ")
}

// outlineOf measures a group and checks its ports. Those that it uses have been measured, unless they use it in turn.
func (l *Library) outlineOf(g *graph.Group) *outline {
	o := &outline{depth: 1}
	var inner *outline
	for _, n := range g.Nodes {
		o.size++
		t := l.Lookup(graph.Fold(n.Type))
		if t == nil || l.outlines[t.Group] == nil {
			continue
		}
		used := l.outlines[t.Group]
		o.size, o.depth = min(o.size+used.size, 2*mostExpanded), max(o.depth, used.depth+1)
		if inner == nil || used.size > inner.size {
			inner, o.largest = used, t.Group
		}
	}
	switch {
	case o.size > mostExpanded:
		o.fault = fmt.Sprintf("the group %s would expand past the limit of %d nodes: %s", graph.Quote(g.ID), mostExpanded, l.largestWithin(g, o))
	case o.depth > mostNested:
		o.fault = fmt.Sprintf("the group %s has groups nested past the limit of %d: %s", graph.Quote(g.ID), mostNested, l.largestWithin(g, o))
	default:
		o.fault = l.portFault(g)
	}
	return o
}

// largestWithin returns the way down from a group through the largest of those within it.
func (l *Library) largestWithin(g *graph.Group, o *outline) string {
	way := []*graph.Group{g}
	for ; o.largest != nil && len(way) <= mostNested; o = l.outlines[o.largest] {
		way = append(way, o.largest)
	}
	return chain(way)
}

// portFault says what is wrong with the names of a group's ports, if anything is.
func (l *Library) portFault(g *graph.Group) string {
	type portName struct {
		id     string
		output bool
	}
	owners := map[portName]string{}
	for _, n := range g.Nodes {
		t := l.Of(n)
		name := portName{flat.PortID(flat.Name(t, n)), t.Has(spec.IsOutput)}
		switch other, taken := owners[name]; {
		case name == portName{}:
		case name.id == "":
			return fmt.Sprintf("in the group %s, the output %s needs a name", graph.Quote(g.ID), graph.Quote(n.ID))
		case name == portName{id: "seed"}:
			return fmt.Sprintf(`in the group %s, the parameter %s cannot be named "seed", which every group has already: give it another name`, graph.Quote(g.ID), graph.Quote(n.ID))
		case taken:
			return fmt.Sprintf("the group %s has two ports named %s, the nodes %s and %s: give them different names",
				graph.Quote(g.ID), graph.Quote(name.id), graph.Quote(other), graph.Quote(n.ID))
		}
		owners[name] = n.ID
	}
	return ""
}

// describeGroup gives the type of a group its words and its ports.
func (l *Library) describeGroup(t *spec.Node) {
	g := t.Group
	t.Label, t.Doc = cmp.Or(g.Label, g.ID), cmp.Or(g.Doc, "A group of this graph.")
	inside := newWiring(&graph.Graph{Nodes: g.Nodes}, l)
	main := inside.feedingMainInputs()
	for _, p := range inside.parameters() {
		in := p.Input
		in.ID, in.Main = flat.PortID(p.Name), in.Main || main[p.Node]
		if t.Input(in.ID) == nil && in.ID != "seed" {
			t.Inputs = append(t.Inputs, in)
		}
	}
	seed := port.Seed()
	seed.Doc = "Gives every random node inside a new pattern. At 0 it changes nothing."
	t.Inputs = append(t.Inputs, seed)
	takesAny := slices.ContainsFunc(t.Inputs, func(in spec.Input) bool { return in.Type == spec.Any })
	for _, n := range g.Nodes {
		name := flat.Name(inside.Of(n), n)
		if !inside.Of(n).Has(spec.IsOutput) || name == "" || t.Output(flat.PortID(name)) != nil {
			continue
		}
		out := port.Out(flat.PortID(name), inside.Any(n), cmp.Or(n.Label, "The group's output "+graph.Quote(name)+"."))
		out.Label = labelOf(name)
		if from := inside.Source(n, "color").Output; from != nil {
			out.Kind = from.Kind
			if takesAny && from.Type == spec.Any && out.Type == spec.Float {
				out.Type = spec.Any
			}
		}
		t.Outputs = append(t.Outputs, out)
	}
}

// labelOf returns a name as the title of a port.
func labelOf(name string) string {
	if first := name[0]; first < 'a' || first > 'z' {
		return name
	}
	return port.Label(name)
}

// feedingMainInputs marks the nodes that are wired into what another node mainly works on.
// A Math node's or a Mix's inputs do not count: a parameter there is more often a slider.
func (w *Wiring) feedingMainInputs() map[string]bool {
	feeding := map[string]bool{}
	for _, n := range w.graph.Nodes {
		t := w.Of(n)
		if t != nil && t.Category != spec.Math && t.Through() != nil {
			feeding[n.Inputs[t.Through().ID].Node] = true
		}
	}
	return feeding
}

// groupFault says why a node that uses a group cannot be expanded, if that is so.
func (w *Wiring) groupFault(t *spec.Node) string {
	if t == nil || t.Group == nil {
		return ""
	}
	if o := w.library.outlines[t.Group]; o == nil || o.fault != "" {
		return cmp.Or(o, &outline{}).fault
	}
	if w.expanded == 0 {
		for _, n := range w.graph.Nodes {
			w.expanded++
			if t := w.library.Lookup(n.Type); t != nil && w.library.outlines[t.Group] != nil && w.library.outlines[t.Group].fault == "" {
				w.expanded += w.library.outlines[t.Group].size
			}
		}
	}
	if w.expanded > mostExpanded {
		return fmt.Sprintf("with its groups expanded the graph would have %d nodes, and the limit is %d", w.expanded, mostExpanded)
	}
	return ""
}

// Parameter is a value of a graph that can be set from outside it.
type Parameter struct {
	// Name is the artist's, and Node the id of the node whose input "value" holds it.
	Name, Node string
	// Input describes that input, with the parameter's label and doc, and its present value as the default.
	Input spec.Input
}

// Parameters lists the named parameters of a clean graph, in the order of their nodes. Several may share a name.
func Parameters(g *graph.Graph) []Parameter { return NewWiring(g).parameters() }

func (w *Wiring) parameters() (list []Parameter) {
	for _, n := range w.graph.Nodes {
		if !w.library.Lookup(n.Type).Has(spec.IsParameter) {
			continue
		}
		t := w.Of(n)
		if name := flat.Name(t, n); name != "" {
			in := *t.Input("value")
			in.Label, in.Doc, in.Default = cmp.Or(n.Label, labelOf(name)), cmp.Or(t.Input("doc").Value(n).Text, in.Doc), in.Value(n)
			list = append(list, Parameter{name, n.ID, in})
		}
	}
	return list
}
