package nodes

import (
	"slices"
	"strings"
	"sync"

	"noiseloom/graph"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Library is the types of node that one graph can use. It never changes.
type Library struct {
	types []*spec.Node
	byID  map[string]*spec.Node
}

func newLibrary(types []*spec.Node) *Library {
	l := &Library{types: types, byID: make(map[string]*spec.Node, len(types))}
	for _, t := range types {
		l.byID[t.Type] = t
	}
	return l
}

var standard = sync.OnceValue(func() *Library { return newLibrary(builtIn) })

// LibraryOf returns the library that gives a graph's nodes their meaning.
func LibraryOf(*graph.Graph) *Library { return standard() }

// All returns every type of node, in the library's order.
func (l *Library) All() []*spec.Node { return slices.Clone(l.types) }

// Lookup returns a type of node by its id, or nil.
func (l *Library) Lookup(id string) *spec.Node { return l.byID[id] }

// Of returns the description of one node, or nil if its type is unknown.
func (l *Library) Of(n *graph.Node) *spec.Node {
	t := l.Lookup(n.Type)
	if t != nil && t.Adapt != nil {
		return t.Adapt(n)
	}
	return t
}

// Unknown returns the message for a type that is not in the library.
func (l *Library) Unknown(id string) string {
	var ids []string
	for _, t := range l.types {
		if slices.Contains(t.Synonyms, graph.Fold(id)) {
			return "no node type " + graph.Quote(id) + " (did you mean " + graph.Quote(t.Type) + "?)"
		}
		ids = append(ids, t.Type)
	}
	return "no node type " + graph.Quote(id) + graph.Suggest(id, ids)
}

// All returns every built-in type of node. For the types of one graph, ask LibraryOf.
func All() []*spec.Node { return standard().All() }

// Lookup returns a built-in type of node by its id, or nil.
func Lookup(id string) *spec.Node { return standard().Lookup(id) }

// Of returns the description of one node, or nil if its type is not built in.
func Of(n *graph.Node) *spec.Node { return standard().Of(n) }

// Unknown returns the message for a type that is not built in.
func Unknown(id string) string { return standard().Unknown(id) }

// GLSL returns every function, constant and struct that node code may use.
func GLSL() string {
	parts := []string{shared.GLSL()}
	for _, t := range builtIn {
		parts = append(parts, t.GLSL)
	}
	return strings.Join(parts, "\n")
}
