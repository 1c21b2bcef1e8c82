package search

import (
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// NodeEntry is something to add to a graph: a type of node, perhaps with a choice made.
type NodeEntry struct {
	Keywords Keywords
	Doc      string
	Type     *spec.Node
	// Node is the node to add. It has no id or position.
	Node *graph.Node
}

// EntryOf returns the entry of a type of node with its defaults.
func EntryOf(t *spec.Node) NodeEntry {
	synonyms := t.Synonyms
	// The id is what the manual and the files call it.
	if id := strings.ReplaceAll(t.Type, "_", " "); !strings.EqualFold(id, t.Label) {
		synonyms = slices.Concat(synonyms, []string{id})
	}
	return NodeEntry{Keywords{t.Label, synonyms}, t.Doc, t, &graph.Node{Type: t.Type}}
}

// catalog lists a library's types, and then the choices that are entries of their own.
func catalog(library *nodes.Library) []NodeEntry {
	var types, choices []NodeEntry
	for _, t := range library.All() {
		types = append(types, EntryOf(t))
		for _, in := range t.Inputs {
			for _, o := range in.Choices {
				if o.Synonyms != nil {
					n := &graph.Node{Type: t.Type, Params: map[string]graph.Value{in.ID: graph.Text(o.ID)}}
					choices = append(choices, NodeEntry{Keywords{o.Label, o.Synonyms}, t.Label + ", with " + in.Label + " set to " + o.Label + ".", t, n})
				}
			}
		}
	}
	return append(types, choices...)
}

// Nodes returns a library's entries that fit a query, best first.
func Nodes(library *nodes.Library, query string) []NodeEntry {
	return Rank(query, catalog(library), func(e NodeEntry) Keywords { return e.Keywords })
}
