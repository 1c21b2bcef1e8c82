package nodes

import (
	"noiseloom/graph"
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
	suggestions int
}

// Socket is one output of one node. Output is nil for a node that has none or
// whose type is unknown, and Node is nil too where nothing is wired.
type Socket struct {
	Node   *graph.Node
	Output *spec.Output
}

// NewWiring returns the wiring of a clean graph.
func NewWiring(g *graph.Graph) *Wiring {
	return &Wiring{
		graph: g, library: LibraryOf(g), index: g.Index(), adapted: map[*graph.Node]*spec.Node{},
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
	if n := w.index[wire.Node]; n != nil && w.Of(n).Has(spec.IsOutput) && (wire.Port == "" || wire.Port == "color") {
		return w.follow(Socket{Node: n}), nil
	}
	s, message := w.find(wire)
	if message != "" {
		return s, &graph.Problem{File: w.graph.Name, Message: message}
	}
	return w.follow(s), nil
}

// Source returns the output that an input reads, past bypassed nodes and reroutes.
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
	if n == nil {
		return s
	}
	t := w.Of(n)
	relay := t.Has(spec.IsReroute | spec.IsOutput)
	if t == nil || !relay && !n.Bypass {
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
	if from.Node == nil && relay {
		from = s
	}
	w.followed[n] = from
	return from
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
	w := NewWiring(g)
	types := make(map[string]spec.Type, len(g.Nodes))
	for _, n := range g.Nodes {
		types[n.ID] = w.Any(n)
	}
	return types
}
