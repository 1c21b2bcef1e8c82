package nodes

import (
	"cmp"
	"slices"
	"sync"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/internal/role"
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/spec"
)

// Expand returns a clean graph as one that the compiler can take node by node.
// Groups give way to their nodes, a wire from a toggle, choice, gradient, curve or
// file to its value, and a material to a wire for each map. Every node keeps its
// id, and every "ID.PORT" shows what it did. A node in a group is "INSTANCE=ID".
// What has a fault is left as it is, for Check to report. A graph with nothing to expand is returned itself.
func Expand(g *graph.Graph) *graph.Graph {
	library := LibraryOf(g)
	if !slices.ContainsFunc(g.Nodes, library.expands) {
		return g
	}
	r := &recentExpansions
	r.Lock()
	defer r.Unlock()
	for _, e := range r.list {
		if e.from.DrawsLike(g) && slices.Equal(e.from.Nodes, g.Nodes) && slices.Equal(e.from.Groups, g.Groups) {
			return e.flat
		}
	}
	var result *graph.Graph
	for i := 0; result == nil && i < len(r.list); i++ {
		result = r.list[i].revalued(g, library)
	}
	if result == nil {
		result = expanded(g, library)
	}
	const kept = 4
	r.list = append([]expansion{{g.Clone(), result}}, r.list[:min(len(r.list), kept-1)]...)
	return result
}

// expanded does the work of Expand.
func expanded(g *graph.Graph, library *Library) *graph.Graph {
	top := make([]*graph.Node, len(g.Nodes))
	for i, n := range g.Nodes {
		top[i] = n.Clone()
	}
	x := &expander{graph: g.WithNodes(nil), library: library}
	x.addLevel(newWiring(g, library), top, library.version)
	x.resolveSettings()
	x.splitMaterials()
	x.pointWiresAtParts()
	return x.graph
}

// expansion is a graph, and what Expand made of it.
type expansion struct{ from, flat *graph.Graph }

// recentExpansions holds the last few, since a check, a preview and a frame of the editor all ask for the same.
var recentExpansions struct {
	sync.Mutex
	list []expansion
}

// expands reports whether a node is, or may be, one that Expand changes.
func (l *Library) expands(n *graph.Node) bool {
	t := l.Lookup(n.Type)
	if t == nil {
		return false
	}
	// Only groups, materials and the parameters that hold a list or a file have no way to draw themselves.
	if t.Code == nil && t.Filter == nil && !t.Has(spec.IsCode|spec.IsOutput) {
		return true
	}
	for id := range n.Inputs {
		if isSetting(t.Input(id)) {
			return true
		}
	}
	return false
}

// expander builds a flat graph. It changes only nodes that it has copied.
type expander struct {
	graph   *graph.Graph
	library *Library
}

func (x *expander) add(n *graph.Node) graph.Wire {
	x.graph.Nodes = append(x.graph.Nodes, n)
	return graph.Wire{Node: n.ID}
}

// relay adds a node that hands on a wire, or has none if that is empty.
func (x *expander) relay(id string, line int, w graph.Wire) graph.Wire {
	n := (&graph.Node{ID: id, Type: flat.RelayType, Line: line}).Clone()
	if w.Node != "" {
		n.Inputs["value"] = w
	}
	return x.add(n)
}

// addLevel adds some copied nodes that have one version's looks, and all that lies in the groups that they use.
func (x *expander) addLevel(top *Wiring, level []*graph.Node, version look.Version) {
	for _, n := range level {
		t := x.library.Lookup(n.Type)
		switch {
		case t != nil && t.Group != nil && top.groupFault(t) == "" && takesItsValues(t, n):
			x.addInstance(top, n, t, version)
		case t != nil && t.Group == nil && version != x.library.version:
			n.Type = versioned(n.Type, version)
			x.add(n)
		default:
			x.add(n)
		}
	}
}

// takesItsValues reports whether a node has an input for each of its wires and constants, and each constant fits.
func takesItsValues(t *spec.Node, n *graph.Node) bool {
	for id, v := range n.Params {
		if valueFault(t, id, v) != "" {
			return false
		}
	}
	for id := range n.Inputs {
		if t.Input(id) == nil {
			return false
		}
	}
	return true
}

// addInstance adds the nodes of a group in place of one that uses it, and a relay for each of that one's outputs.
func (x *expander) addInstance(top *Wiring, n *graph.Node, t *spec.Node, version look.Version) {
	inlined := flat.Inline(n, t.Group, x.library.Of, func(id string) string { return flat.Inside(n.ID, id) })
	x.addLevel(top, inlined.Nodes, min(cmp.Or(look.Version(t.Group.Compatibility), version), look.Latest))
	var first graph.Wire
	for i, out := range t.Outputs {
		from := graph.Wire{Node: inlined.Outputs[out.ID]}
		if n.Bypass {
			from = n.Inputs[cmp.Or(t.Through(), &spec.Input{}).ID]
		}
		part := x.relay(flat.Part(n.ID, out.ID), n.Line, from)
		if i == 0 {
			first = part
		}
	}
	x.relay(n.ID, n.Line, first)
}

// pointWiresAtParts rewrites each wire from an output that a node of its own now stands for.
func (x *expander) pointWiresAtParts() {
	index := x.graph.Index()
	for _, n := range x.graph.Nodes {
		for id, w := range n.Inputs {
			if part := flat.Part(w.Node, w.Port); w.Port != "" && index[part] != nil {
				n.Inputs[id] = graph.Wire{Node: part, Line: w.Line}
			}
		}
	}
}

// isSetting reports whether an input takes only a wire from a parameter of its own kind.
func isSetting(in *spec.Input) bool {
	return in != nil && in.Accepts(in.Kind) && !in.Accepts(spec.KindValue)
}

// resolveSettings puts the value of a toggle, choice, gradient, curve or file in place of each wire from one.
func (x *expander) resolveSettings() {
	x.pointWiresAtParts()
	w := newWiring(x.graph, x.library)
	order, _ := x.graph.Order()
	for _, n := range order {
		t := w.Of(n)
		for id, wire := range n.Inputs {
			if t == nil || !isSetting(t.Input(id)) || w.wireFault(n, id, wire) != "" {
				continue
			}
			// A parameter has been resolved before whatever it feeds.
			if from := w.Source(n, id); from.Node != nil && from.Output.Kind == t.Input(id).Kind {
				n.Params[id] = w.Of(from.Node).Input("value").Value(from.Node)
			}
			delete(n.Inputs, id)
		}
	}
	for _, n := range order {
		// A missing file is no hindrance here: the result is kept, and the file may come.
		if t := w.Of(n); t.Has(spec.IsParameter) && t.Code == nil && len(n.Inputs) == 0 && takesItsValues(t, n) {
			x.showAsPicture(n, t.Input("value"))
		}
	}
}

// showAsPicture turns a parameter that holds a gradient, a curve, points, text or a file into the node that draws one.
func (x *expander) showAsPicture(n *graph.Node, value *spec.Input) {
	shown := map[spec.Kind]struct{ typ, input, along string }{
		spec.KindGradient: {"gradient_map", "stops", "in"}, spec.KindCurve: {"curve", "points", "source"}, spec.KindFile: {"image", "file", ""},
		spec.KindPoints: {"path", "points", ""}, spec.KindLines: {"text", "text", ""},
	}[value.Kind]
	switch value.Role {
	case role.FontFile:
		shown.typ, shown.input = "text", "font"
	case role.SVGFile:
		shown.typ = "svg"
	}
	params := map[string]graph.Value{shown.input: value.Value(n)}
	if t := x.library.Lookup(shown.typ); t.Output("out") == nil {
		// Wires name the parameter's own output, which a reroute has too.
		n.Type, n.Params = "reroute", map[string]graph.Value{}
		n.Inputs[x.library.Lookup(n.Type).Through().ID] = x.add(&graph.Node{ID: flat.Part(n.ID, " picture"), Type: t.Type, Params: params})
		return
	}
	n.Type, n.Params = shown.typ, params
	if shown.along != "" {
		n.Inputs[shown.along] = graph.Wire{Node: x.add(&graph.Node{ID: flat.Part(n.ID, " uv"), Type: "uv"}).Node, Port: "u"}
	}
}
