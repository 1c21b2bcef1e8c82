package nodes

import (
	"slices"
	"strings"
	"sync"

	"noiseloom/graph"
	"noiseloom/nodes/internal/look"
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

// libraries returns the built-in library of each version.
var libraries = sync.OnceValue(func() map[look.Version]*Library {
	byVersion := map[look.Version]*Library{}
	for version := look.V1; version <= look.Latest; version++ {
		byVersion[version] = newLibrary(builtIn(version))
	}
	return byVersion
})

// standard returns the library of a new graph.
func standard() *Library { return libraries()[look.Latest] }

// LibraryOf returns the library that gives a graph's nodes their meaning. Its
// nodes draw what they drew in the version that the graph's Compatibility names.
func LibraryOf(g *graph.Graph) *Library {
	if g == nil {
		return standard()
	}
	return libraries()[min(max(look.Version(g.Compatibility), look.V1), look.Latest)]
}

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

// All returns every built-in type of node, as a new graph has it. For the types of one graph, ask LibraryOf.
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
	for _, t := range standard().types {
		parts = append(parts, t.GLSL)
	}
	return strings.Join(parts, "\n")
}
