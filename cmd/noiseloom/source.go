package main

import (
	"slices"
	"strings"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/shaders"
)

// source holds the arguments that say which graph to draw.
type source struct {
	File string   `arg:"" help:"A .loom file, a PNG that has one embedded, or example:NAME."`
	Node string   `placeholder:"ID[.PORT]" help:"The node to draw. The default is the first output node."`
	Set  []string `placeholder:"ID.PARAM=VALUE" sep:"none" help:"Change a parameter, with the value as in the file. Repeatable."`
}

// load returns the graph with its changes made, or every problem that it has.
func (s source) load() (*graph.Graph, error) {
	g, problems := examine(s.File)
	if g == nil {
		return nil, problems
	}
	for _, assignment := range s.Set {
		if place, _, ok := strings.Cut(assignment, "="); !ok || !strings.Contains(place, ".") {
			_, err := nodes.Set(g, assignment)
			return nil, usageError{err}
		}
		var err error
		if g, err = nodes.Set(g, assignment); err != nil {
			return nil, err
		}
	}
	problems = check(g, problems)
	if s.Node != "" && len(nodes.Outputs(g)) == 0 {
		_, none := nodes.NewWiring(g).Target("")
		problems = slices.DeleteFunc(problems, func(p graph.Problem) bool { return p == *none })
	}
	return g, problems.Err()
}

// examine returns as much of a graph as can be read, clean, with the reader's problems.
func examine(file string) (*graph.Graph, graph.Problems) {
	open := graph.Examine
	if assets.IsExample(file) {
		open = assets.Open
	}
	g, problems := open(file)
	if g != nil {
		g = nodes.Clean(g)
	}
	return g, problems
}

// check adds the compiler's problems to the reader's, in the file's order.
func check(g *graph.Graph, problems graph.Problems) graph.Problems {
	problems = append(problems, shaders.Check(g)...)
	slices.SortStableFunc(problems, func(a, b graph.Problem) int { return a.Line - b.Line })
	return problems
}
