// Package assets holds the example graphs. Its desktop folder has the icon, menu
// entry and file type that an installation adds.
package assets

import (
	"embed"
	"slices"
	"strings"

	"noiseloom/graph"
)

//go:embed examples/*.loom
var files embed.FS

// Example is a built-in graph.
type Example struct{ Name, Doc string }

// Examples lists the built-in graphs, in the gallery's order.
func Examples() []Example { return slices.Clone(examples) }

const prefix = "example:"

// IsExample reports whether a path is of the form "example:NAME".
func IsExample(path string) bool { return strings.HasPrefix(strings.ToLower(path), prefix) }

// Open reads a graph file, or the built-in graph that "example:NAME" stands for.
func Open(path string) (*graph.Graph, graph.Problems) {
	if !IsExample(path) {
		return graph.Open(path)
	}
	name := graph.Fold(path[len(prefix):])
	data, err := files.ReadFile("examples/" + name + ".loom")
	if err != nil {
		var names []string
		for _, e := range examples {
			names = append(names, e.Name)
		}
		return nil, graph.Problems{{File: path, Message: "no such example" + graph.Suggest(name, names) + "; noiseloom examples lists them"}}
	}
	return graph.Parse(prefix+name, data)
}
