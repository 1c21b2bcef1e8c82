package nodes

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/nodes/spec"
)

// maxSuggestions bounds the searches through a whole graph for a near id.
const maxSuggestions = 50

// Check returns what the library has against a clean graph's nodes and wires, and
// those of its groups. A fault in a group is placed in the first node that uses it.
func (w *Wiring) Check() graph.Problems {
	problems := w.checkLevel("")
	// The way to each group's nodes, as flat ids start with it.
	ways := map[*graph.Group]string{}
	var queue []*graph.Group
	reach := func(way string, list []*graph.Node) {
		for _, n := range list {
			if t := w.library.Lookup(n.Type); t != nil && strings.HasPrefix(t.Type, graph.GroupPrefix) && ways[t.Group] == "" {
				ways[t.Group], queue = flat.Inside(way+n.ID, ""), append(queue, t.Group)
			}
		}
	}
	reach("", w.graph.Nodes)
	for unused := w.graph.Groups; len(queue)+len(unused) > 0; {
		if len(queue) == 0 {
			g := unused[0]
			unused = unused[1:]
			if ways[g] == "" {
				ways[g], queue = flat.Inside(graph.GroupPrefix+g.ID, ""), append(queue, g)
				if fault := w.library.outlines[g].fault; fault != "" {
					problems = append(problems, graph.Problem{File: w.graph.Name, Node: graph.GroupPrefix + g.ID, Message: fault})
				}
			}
			continue
		}
		g := queue[0]
		queue = queue[1:]
		// What is past a limit has been reported once, and is not gone into.
		if o := w.library.outlines[g]; o.size > mostExpanded || o.depth > mostNested {
			w.markWithin(g, ways)
			continue
		}
		problems = append(problems, newWiring(w.graph.WithNodes(g.Nodes), w.library).checkLevel(ways[g])...)
		reach(ways[g], g.Nodes)
	}
	return problems
}

// markWithin gives every group within one a way, so that none counts as unused.
func (w *Wiring) markWithin(g *graph.Group, ways map[*graph.Group]string) {
	for _, n := range g.Nodes {
		if t := w.library.Lookup(n.Type); t != nil && t.Group != nil && ways[t.Group] == "" {
			ways[t.Group] = ways[g]
			w.markWithin(t.Group, ways)
		}
	}
}

// checkLevel checks the graph's own nodes, and puts a way before the id in each problem.
func (w *Wiring) checkLevel(way string) graph.Problems {
	var problems graph.Problems
	for _, n := range w.graph.Nodes {
		problems = append(problems, w.CheckNode(n)...)
	}
	_, loops := w.graph.Order()
	for _, loop := range loops {
		problems = append(problems, w.Loop(loop))
	}
	// That the whole graph is too large is said once.
	problems = slices.CompactFunc(problems, func(a, b graph.Problem) bool { return a.Message == b.Message && w.expanded > mostExpanded })
	for i := range problems {
		problems[i].Node = way + problems[i].Node
	}
	return problems
}

// Loop returns the problem of nodes that are wired in a ring, in that order.
func (w *Wiring) Loop(ids []string) graph.Problem {
	const most = 12
	var names []string
	for _, id := range ids[:min(len(ids), most)] {
		names = append(names, flat.Quote(id))
	}
	if len(ids) > most {
		names = append(names, fmt.Sprintf("%d more", len(ids)-most))
	}
	return w.Problem(w.index[ids[0]], "", "the wires form a loop: "+strings.Join(append(names, names[0]), " → "))
}

// Problem returns a fault in a node, placed at one of its inputs if that is given.
func (w *Wiring) Problem(n *graph.Node, input, message string) graph.Problem {
	return graph.Problem{
		File: w.graph.Name, Line: cmp.Or(n.Params[input].Line, n.Inputs[input].Line, n.Line),
		Node: n.ID, Input: input, Message: message,
	}
}

// CheckNode returns the faults in one node's type, values, wires and links.
func (w *Wiring) CheckNode(n *graph.Node) graph.Problems {
	var problems graph.Problems
	t := w.Of(n)
	if t == nil {
		problems = append(problems, w.Problem(n, "", w.library.Unknown(n.Type)))
	}
	if fault := w.groupFault(t); fault != "" {
		return graph.Problems{w.Problem(n, "", fault)}
	}
	for id, v := range n.Params {
		if message := valueFault(t, id, v); message != "" {
			problems = append(problems, w.Problem(n, id, message))
		}
	}
	for id, wire := range n.Inputs {
		if message := w.wireFault(n, id, wire); message != "" {
			p := w.Problem(n, id, message)
			p.Line = cmp.Or(wire.Line, p.Line)
			problems = append(problems, p)
		}
	}
	for id, link := range w.library.links(n) {
		if err := linkFault(t.Input(id), Resolve(w.graph, link)); err != nil && !n.Bypass {
			problems = append(problems, w.Problem(n, id, err.Error()))
		}
	}
	slices.SortFunc(problems, func(a, b graph.Problem) int {
		return cmp.Or(a.Line-b.Line, strings.Compare(a.Input, b.Input), strings.Compare(a.Message, b.Message))
	})
	return problems
}

func valueFault(t *spec.Node, id string, v graph.Value) string {
	if t == nil {
		return ""
	}
	in := t.Input(id)
	if in == nil {
		return missingInput(t, id)
	}
	if _, err := in.Clean(v); err != nil {
		return id + ": " + err.Error()
	}
	return ""
}

func (w *Wiring) wireFault(n *graph.Node, id string, wire graph.Wire) string {
	t := w.Of(n)
	if t != nil {
		if in := t.Input(id); in == nil {
			return missingInput(t, id)
		} else if !in.Accepts(in.Kind) || t.Has(spec.IsParameter) && id != "value" {
			return fmt.Sprintf(`input %s cannot be wired: give it a value in "params"`, graph.Quote(id))
		}
	}
	if from := w.index[wire.Node]; from != nil && (w.Of(from) == nil || w.groupFault(w.Of(from)) != "") {
		return "" // That node has the fault.
	}
	if _, message := w.find(wire); message != "" {
		return "input " + graph.Quote(id) + " is wired to nowhere: " + message
	}
	if t != nil && isSetting(t.Input(id)) {
		if from := w.Source(n, id); from.Output != nil && !t.Input(id).Accepts(from.Output.Kind) {
			return fmt.Sprintf(`input %s cannot be wired from %s: it takes a %s parameter, or a value in "params"`,
				graph.Quote(id), flat.Quote(from.Node.ID), cmp.Or(map[spec.Kind]string{spec.KindToggle: "toggle"}[t.Input(id).Kind], t.Input(id).TypeName()))
		}
	}
	return ""
}

// find returns the output that a wire names, or says why there is none.
func (w *Wiring) find(wire graph.Wire) (Socket, string) {
	n := w.index[wire.Node]
	// In a flat graph, a relay may stand for one of a node's outputs.
	if n != nil && wire.Port != "" && w.index[flat.Part(wire.Node, wire.Port)] != nil {
		n, wire.Port = w.index[flat.Part(wire.Node, wire.Port)], ""
	}
	if n == nil {
		w.suggestions++
		if w.suggestions > maxSuggestions {
			return Socket{}, "no node " + graph.Quote(wire.Node)
		}
		return Socket{}, missingNode(w.graph, wire.Node)
	}
	t := w.Of(n)
	if t == nil {
		return Socket{Node: n}, ""
	}
	if out := t.Output(wire.Port); out != nil {
		return Socket{n, out}, ""
	}
	if len(t.Outputs) == 0 {
		return Socket{}, "node " + flat.Quote(n.ID) + " has no outputs"
	}
	var ids []string
	for _, out := range t.Outputs {
		ids = append(ids, out.ID)
	}
	return Socket{}, "node " + flat.Quote(n.ID) + " has no output " + graph.Quote(wire.Port) + nearest(wire.Port, ids)
}

func missingNode(g *graph.Graph, id string) string {
	ids := make([]string, len(g.Nodes))
	for i, n := range g.Nodes {
		ids[i] = flat.Readable(n.ID)
	}
	return "no node " + graph.Quote(id) + graph.Suggest(id, ids)
}

func missingInput(t *spec.Node, id string) string {
	var ids []string
	for _, in := range t.Inputs {
		ids = append(ids, in.ID)
	}
	return "no input " + graph.Quote(id) + nearest(id, ids)
}

// nearest suggests the right word, or lists them all if none is near.
func nearest(word string, known []string) string {
	if s := graph.Suggest(word, known); s != "" || len(known) == 0 {
		return s
	}
	return " (it has " + strings.Join(known, ", ") + ")"
}
