// Package source gets a graph ready to draw, for the command line and for
// package noiseloom: it reads one, changes its parameters, and checks it.
package source

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/shaders"
)

// Read returns as much of a file or of "example:NAME" as can be read, clean,
// with the reader's problems. The graph is nil if nothing can be.
func Read(path string) (*graph.Graph, graph.Problems) {
	open := graph.Examine
	if assets.IsExample(path) {
		open = assets.Open
	}
	g, problems := open(path)
	if g != nil {
		g = nodes.Clean(g)
	}
	return g, problems
}

// Check adds the compiler's problems to the reader's, in the file's order.
func Check(g *graph.Graph, read graph.Problems) graph.Problems {
	problems := slices.Concat(read, shaders.Check(g))
	slices.SortStableFunc(problems, func(a, b graph.Problem) int { return a.Line - b.Line })
	return problems
}

// CheckNodes is Check for a caller that names the node to draw, and so needs no Output node.
func CheckNodes(g *graph.Graph, read graph.Problems) graph.Problems {
	problems := Check(g, read)
	if len(nodes.Outputs(g)) > 0 {
		return problems
	}
	_, noOutput := nodes.NewWiring(g).Target("")
	return slices.DeleteFunc(problems, func(p graph.Problem) bool { return p == *noOutput })
}

// exponentLookalike matches a colour in hex, such as 80e080, that would be read as a number with an exponent.
var exponentLookalike = regexp.MustCompile(`^[0-9]+[eE][0-9]+$`)

// Set returns a clean graph with a new value, written as in a file. The name is
// "ID.PARAM", or that of a parameter of the graph, which several nodes may share.
func Set(g *graph.Graph, name, value string) (*graph.Graph, error) {
	if (len(value) == 6 || len(value) == 8) && exponentLookalike.MatchString(value) {
		value = strconv.Quote(value) // An input that takes a number reads it from text too.
	}
	id, _, dotted := strings.Cut(name, ".")
	ids, names := parameterNodes(g, name)
	if dotted && (g.Node(id) != nil || len(ids) == 0) {
		return nodes.Set(g, name+"="+value)
	}
	if len(ids) == 0 {
		return nil, graph.Problem{File: g.Name, Message: noParameter(name, names)}
	}
	for _, id := range ids {
		changed, err := nodes.Set(g, id+".value="+value)
		if err != nil {
			return nil, err
		}
		g = changed
	}
	return g, nil
}

// parameterNodes returns the nodes that hold the parameter with a name, and the
// names of all parameters. Letter case counts only if some name matches exactly.
func parameterNodes(g *graph.Graph, name string) (ids, names []string) {
	var inOtherCase []string
	library := nodes.LibraryOf(g)
	for _, n := range g.Nodes {
		t := library.Of(n)
		if !t.Has(spec.IsParameter) {
			continue
		}
		own := t.Input("name").Value(n).Text
		switch {
		case own == "":
			continue
		case own == name:
			ids = append(ids, n.ID)
		case graph.Fold(own) == graph.Fold(name):
			inOtherCase = append(inOtherCase, n.ID)
		}
		if !slices.Contains(names, own) {
			names = append(names, own)
		}
	}
	if len(ids) == 0 {
		return inOtherCase, names
	}
	return ids, names
}

func noParameter(name string, known []string) string {
	message := "no parameter " + graph.Quote(name)
	if suggestion := graph.Suggest(name, known); suggestion != "" {
		return message + suggestion
	}
	if len(known) > 0 {
		message += " (it has " + graph.Printable(strings.Join(known, ", ")) + ")"
	}
	return message + "; an input of a node is named as ID.PARAM"
}
