package nodes

import (
	"fmt"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// Clean returns g in canonical form: ids in the library's letter case, and each value
// as its input stores it. What it cannot read
// stays as it is, for Check to report.
func Clean(g *graph.Graph) *graph.Graph {
	clean := g.Clone()
	// A group's ports come from its own nodes, so a second round is needed for the nodes that use them.
	for range 2 {
		library := LibraryOf(clean)
		for i, group := range clean.Groups {
			own := *group
			own.Nodes = library.cleanNodes(group.Nodes)
			clean.Groups[i] = &own
		}
	}
	clean.Nodes = LibraryOf(clean).cleanNodes(g.Nodes)
	return clean
}

// cleanNodes returns clean copies of the nodes of one graph or group.
func (l *Library) cleanNodes(list []*graph.Node) []*graph.Node {
	clean := &graph.Graph{Nodes: slices.Clone(list)}
	for i, n := range list {
		clean.Nodes[i] = l.clean(n)
	}
	index := clean.Index()
	for _, n := range clean.Nodes {
		for id, w := range n.Inputs {
			if from := index[w.Node]; from != nil && w.Port != "" && l.Of(from) != nil && l.Of(from).Output(graph.Fold(w.Port)) != nil {
				w.Port = graph.Fold(w.Port)
				n.Inputs[id] = w
			}
		}
	}
	return clean.Nodes
}

// clean returns a copy of a node with its type, inputs and values spelt as the library spells them.
func (l *Library) clean(n *graph.Node) *graph.Node {
	n = n.Clone()
	t := l.Lookup(graph.Fold(n.Type))
	if t == nil {
		return n
	}
	n.Type = t.Type
	if t.Adapt != nil {
		// The node's own parameters say what other inputs it has.
		n.Params = withInputIDs(t, n.Params)
		t = t.Adapt(n)
	}
	n.Params, n.Inputs = withInputIDs(t, n.Params), withInputIDs(t, n.Inputs)
	for id, v := range n.Params {
		if in := t.Input(id); in != nil {
			if clean, err := in.Clean(v); err == nil {
				n.Params[id] = clean
			}
		}
	}
	for i, id := range n.Ports {
		n.Ports[i] = inputID(t, id)
	}
	return n
}

// withInputIDs returns a node's parameters or wires under the ids that the library gives those inputs.
func withInputIDs[T graph.Value | graph.Wire](t *spec.Node, m map[string]T) map[string]T {
	renamed := make(map[string]T, len(m))
	for id, v := range m {
		renamed[inputID(t, id)] = v
	}
	return renamed
}

// inputID returns the library's spelling of an input's id, if it has one.
func inputID(t *spec.Node, id string) string {
	if t.Input(id) == nil {
		if i := slices.IndexFunc(t.Inputs, func(in spec.Input) bool { return graph.Fold(in.ID) == graph.Fold(id) }); i >= 0 {
			return t.Inputs[i].ID
		}
	}
	return id
}

// Set returns a clean graph with one parameter changed, as in "clouds.gain=0.6".
// The value takes the place of a wire.
func Set(g *graph.Graph, assignment string) (*graph.Graph, error) {
	place, text, hasValue := strings.Cut(assignment, "=")
	id, param, hasParam := strings.Cut(place, ".")
	if !hasValue || !hasParam {
		return nil, fmt.Errorf("%s is not of the form ID.PARAM=VALUE", graph.Quote(assignment))
	}
	n := g.Node(id)
	if n == nil {
		return nil, graph.Problem{File: g.Name, Message: missingNode(g, id)}
	}
	fail := func(message string) (*graph.Graph, error) {
		return nil, graph.Problem{File: g.Name, Line: n.Line, Node: id, Message: message}
	}
	t := LibraryOf(g).Of(n)
	if t == nil {
		return fail(LibraryOf(g).Unknown(n.Type))
	}
	in := t.Input(inputID(t, param))
	if in == nil {
		return fail(missingInput(t, param))
	}
	v, err := graph.ParseValue(text)
	if in.Default.Kind == graph.KindText && in.Kind != spec.KindValue && v.Kind != graph.KindText {
		v, err = graph.Text(text), nil
	}
	if err == nil {
		v, err = in.Clean(v)
	}
	if err != nil {
		return fail(in.ID + ": " + err.Error())
	}
	n = n.With(in.ID, v)
	delete(n.Inputs, in.ID)
	return g.With(n), nil
}
