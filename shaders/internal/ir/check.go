package ir

import (
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Check returns every problem of a clean graph. Having no output is one too,
// the only one that names no node.
func Check(g *graph.Graph) graph.Problems {
	p := Compile(g, Mode{})
	problems := p.Wiring.Check()
	// told marks the nodes that have a problem listed: one each is enough.
	told := map[string]bool{}
	for _, problem := range problems {
		told[problem.Node] = true
	}
	// Loops are told already, and compiling could come upon one from another side.
	_, loops := g.Order()
	tell := func(problem *graph.Problem) {
		if problem != nil && !told[problem.Node] && (len(loops) == 0 || problem.Input != "" || problem.Node == "") {
			told[problem.Node], problems = true, append(problems, *problem)
		}
	}
	for _, n := range g.Nodes {
		if t := p.Wiring.Of(n); t.Has(spec.IsCode) && !n.Bypass {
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
