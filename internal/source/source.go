// Package source gets a graph ready to draw, for the command line and for
// package noiseloom: it reads one, changes its parameters, and checks it.
package source

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/internal/userpath"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/shaders"
)

// keptKey matches what the reader says of a key that it keeps, and does not take for a misspelling of its own.
var keptKey = regexp.MustCompile(`^unknown key "([^"\\]|\\.)*"$|, and is kept as "former_\w+"$`)

// Read returns as much of a file or of "example:NAME" as can be read, clean, with the reader's
// problems, and its warnings, which stop nothing. The graph is nil if nothing can be read.
func Read(path string) (g *graph.Graph, problems, warnings graph.Problems) {
	var found graph.Problems
	if assets.IsExample(path) {
		g, found = assets.Open(path)
	} else {
		g, found = graph.Examine(userpath.Find("", path))
	}
	if g != nil {
		g = nodes.Clean(g)
	}
	for _, p := range found {
		if keptKey.MatchString(p.Message) {
			p.Message = "warning: " + p.Message
			warnings = append(warnings, p)
		} else {
			problems = append(problems, p)
		}
	}
	return g, problems, warnings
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
	if outer, _, inside := strings.Cut(id, "/"); inside && len(ids) == 0 && g.Node(id) == nil && g.Node(outer) != nil {
		if t := nodes.LibraryOf(g).Of(g.Node(outer)); t != nil && t.Group != nil {
			return nil, graph.Problem{File: g.Name, Line: g.Node(outer).Line, Node: outer, Message: onlyPorts(outer, t)}
		}
	}
	if dotted && (g.Node(id) != nil || len(ids) == 0) {
		return nodes.Set(g, name+"="+value)
	}
	if len(ids) == 0 {
		return nil, graph.Problem{File: g.Name, Message: noParameter(name, names)}
	}
	for _, id := range ids {
		changed, err := nodes.Set(g, id+".value="+value)
		if problem, is := errors.AsType[graph.Problem](err); is {
			problem.Message = "parameter " + graph.Quote(name) + ": " + strings.TrimPrefix(problem.Message, "value: ")
			return nil, problem
		} else if err != nil {
			return nil, err
		}
		g = changed
	}
	return g, nil
}

// onlyPorts says how to set what lies in the group that a node uses.
func onlyPorts(id string, t *spec.Node) string {
	ports := make([]string, len(t.Inputs))
	for i, in := range t.Inputs {
		ports[i] = id + "." + in.ID
	}
	return "a node inside a group cannot be set from outside, but the group's parameters can: " + strings.Join(ports, ", ")
}

// parameterNodes returns the nodes that hold the parameter with a name, and the
// names of all parameters. Letter case counts only if some name matches exactly.
func parameterNodes(g *graph.Graph, name string) (ids, names []string) {
	var inOtherCase []string
	for _, p := range nodes.Parameters(g) {
		switch {
		case p.Name == name:
			ids = append(ids, p.Node)
		case graph.Fold(p.Name) == graph.Fold(name):
			inOtherCase = append(inOtherCase, p.Node)
		}
		if !slices.Contains(names, p.Name) {
			names = append(names, p.Name)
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
