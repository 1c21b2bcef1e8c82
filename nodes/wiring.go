package nodes

import (
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/nodes/spec"
)

// Wiring answers where a clean graph's wires lead and what they carry.
type Wiring struct {
	graph   *graph.Graph
	library *Library
	index   map[string]*graph.Node
	// adapted, anyTypes and followed remember the results of Of, Any and follow.
	adapted  map[*graph.Node]*spec.Node
	anyTypes map[*graph.Node]spec.Type
	followed map[*graph.Node]Socket
	// suggestions counts the searches so far for an id near a missing one.
	// suggestions counts the searches for a near id, and expanded is the number of nodes with every group expanded, once that is known.
	suggestions, expanded int
}

// Socket is one output of one node. Output is nil for a node that has none or
// whose type is unknown, and Node is nil too where nothing is wired.
type Socket struct {
	Node   *graph.Node
	Output *spec.Output
}

// NewWiring returns the wiring of a clean graph.
func NewWiring(g *graph.Graph) *Wiring { return newWiring(g, LibraryOf(g)) }

func newWiring(g *graph.Graph, l *Library) *Wiring {
	return &Wiring{
		graph: g, library: l, index: g.Index(), adapted: map[*graph.Node]*spec.Node{},
		anyTypes: map[*graph.Node]spec.Type{}, followed: map[*graph.Node]Socket{},
	}
}

// Of returns the description of one node, or nil if its type is unknown. It is worked out once for each node.
func (w *Wiring) Of(n *graph.Node) *spec.Node {
	t := w.library.Lookup(n.Type)
	if t == nil || t.Adapt == nil {
		return t
	}
	if w.adapted[n] == nil {
		w.adapted[n] = t.Adapt(n)
	}
	return w.adapted[n]
}

// Target returns what "ID" or "ID.PORT" shows. "" is the first output node.
func (w *Wiring) Target(target string) (Socket, *graph.Problem) {
	wire := graph.ParseWire(target)
	if target == "" {
		outputs := Outputs(w.graph)
		if len(outputs) == 0 {
			return Socket{}, &graph.Problem{File: w.graph.Name, Message: `the graph has no output: add a node of type "output"`}
		}
		wire.Node = outputs[0].Node
	}
	wire.Port = graph.Fold(wire.Port)
	if inner := strings.ReplaceAll(wire.Node, "/", graph.PathSeparator); w.index[wire.Node] == nil && w.index[inner] != nil {
		wire.Node = inner // A node in a group, as messages name it.
	}
	if part := flat.Part(wire.Node, wire.Port); w.index[part] != nil {
		wire = graph.Wire{Node: part}
	}
	if n := w.index[wire.Node]; n != nil && w.Of(n).Has(spec.IsOutput) && (wire.Port == "" || wire.Port == "color") {
		return w.follow(Socket{Node: n}), nil
	}
	s, message := w.find(wire)
	if message != "" {
		return s, &graph.Problem{File: w.graph.Name, Message: message}
	}
	return w.follow(s), nil
}

// Source returns the output that an input reads, past bypassed nodes, reroutes and the ports of groups.
func (w *Wiring) Source(n *graph.Node, id string) Socket {
	wire, wired := n.Inputs[id]
	if !wired {
		return Socket{}
	}
	s, _ := w.find(wire)
	return w.follow(s)
}

// follow steps back over a node that only hands on its input. One with a fault
// is not stepped over, so that the fault is met.
func (w *Wiring) follow(s Socket) Socket {
	n := s.Node
	if n == nil || w.Of(n) == nil {
		return s
	}
	t := w.Of(n)
	relay := t.Has(spec.IsReroute | spec.IsOutput)
	if !relay && !n.Bypass && !t.Has(spec.IsInput) && !handsOn(t, s) {
		return s
	}
	if known, ok := w.followed[n]; ok {
		return known
	}
	// Within a loop the node stands for itself.
	w.followed[n] = s
	if len(w.CheckNode(n)) > 0 {
		return s
	}
	var from Socket
	if in := t.Through(); in != nil {
		from = w.Source(n, in.ID)
	}
	_, set := n.Params["value"]
	switch {
	case !n.Bypass && handsOn(t, s):
		// A parameter converts a wire of another type, and then stands for itself.
		from = w.Source(n, "value")
		if from.Node == nil || w.Type(from) != s.Output.Type {
			from = s
		}
	case from.Node == nil && (relay || t.Has(spec.IsInput) && set && !n.Bypass):
		from = s
	}
	w.followed[n] = from
	return from
}

// handsOn reports whether an output is that of a wired number, vector or colour parameter that gives its value unchanged.
func handsOn(t *spec.Node, s Socket) bool {
	_, wired := s.Node.Inputs["value"]
	if !wired || !t.Has(spec.IsParameter) || s.Output == nil {
		return false
	}
	value := t.Input("value")
	return value.Kind == spec.KindValue && !value.Whole && value.Type != spec.Any && value.Type == s.Output.Type
}

// Type returns the type that an output gives.
func (w *Wiring) Type(s Socket) spec.Type {
	if s.Output != nil && s.Output.Type != spec.Any {
		return s.Output.Type
	}
	return w.Any(s.Node)
}

// Given returns the type that is wired or typed into an input, before conversion.
func (w *Wiring) Given(n *graph.Node, in *spec.Input) spec.Type {
	if s := w.Source(n, in.ID); s.Node != nil {
		return w.Type(s)
	}
	_, t := spec.Vector(in.Value(n))
	return t
}

// Any returns what Any stands for in a node: the widest type given to such an input.
func (w *Wiring) Any(n *graph.Node) spec.Type {
	widest, known := w.anyTypes[n]
	t := w.Of(n)
	if known || t == nil {
		return widest
	}
	w.anyTypes[n] = spec.Float // This ends a loop.
	for i := range t.Inputs {
		if in := &t.Inputs[i]; in.Type == spec.Any {
			widest = max(widest, w.Given(n, in))
		}
	}
	w.anyTypes[n] = widest
	return widest
}

// Types returns what Any stands for in each node, by id.
func Types(g *graph.Graph) map[string]spec.Type {
	w := NewWiring(Expand(g))
	types := make(map[string]spec.Type, len(g.Nodes))
	for _, n := range g.Nodes {
		types[n.ID] = w.Any(w.index[n.ID])
	}
	return types
}
