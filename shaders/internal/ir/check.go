package ir

import (
	"fmt"
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Check returns every problem of a clean graph. Having no output is one too,
// the only one that names no node.
func Check(g *graph.Graph) graph.Problems {
	p := Compile(g, Mode{})
	problems := nodes.NewWiring(g).Check()
	// told marks the nodes that have a problem listed: one each is enough.
	// A fault in a group is the same in each node that uses it, and so is told once too.
	told := map[string]bool{}
	sameFault := func(p graph.Problem) string {
		path := flat.Path(p.Node)
		if len(path) == 1 {
			return p.Node
		}
		return fmt.Sprint(p.Line, graph.PathSeparator, path[len(path)-1])
	}
	for _, problem := range problems {
		told[sameFault(problem)] = true
	}
	// Loops are told already, and compiling could come upon one from another side.
	_, loops := p.Graph.Order()
	tell := func(problem *graph.Problem) {
		if problem != nil && !told[sameFault(*problem)] && (len(loops) == 0 || problem.Input != "" || problem.Node == "") {
			told[sameFault(*problem)], problems = true, append(problems, *problem)
		}
	}
	for _, n := range p.Graph.Nodes {
		// Only compiling finds the faults in code, and in the wires that must be the same at every place.
		if t := p.Wiring.Of(n); !n.Bypass && (t.Has(spec.IsCode) || t != nil && len(t.Outputs) > 0 && hasWireToFold(t, n)) {
			tell(p.field(nodes.Socket{Node: n, Output: t.Output("")}).Problem)
		}
	}
	outputs := nodes.Outputs(g)
	if len(outputs) == 0 {
		outputs = []nodes.Output{{}}
	}
	for _, out := range outputs {
		_, problem := p.Target(out.Node)
		tell(problem)
	}
	slices.SortStableFunc(problems, func(a, b graph.Problem) int { return a.Line - b.Line })
	return problems
}

func hasWireToFold(t *spec.Node, n *graph.Node) bool {
	for id := range n.Inputs {
		if in := t.Input(id); in != nil && holdsForPicture(in) {
			return true
		}
	}
	return false
}

// UsesTime reports whether a picture moves: "ID", "ID.PORT", or "" for any output node.
func UsesTime(g *graph.Graph, target string) bool {
	p := Compile(g, Mode{})
	moves := func(target string) bool {
		f, _ := p.Target(target)
		return f != nil && f.Timed
	}
	if target != "" {
		return moves(target)
	}
	return slices.ContainsFunc(nodes.Outputs(g), func(out nodes.Output) bool { return moves(out.Node) })
}
