package nodes

import (
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// Output is one named result of a graph.
type Output struct{ Name, Node string }

// Outputs lists a graph's output nodes, in the file's order. One that gets a
// material stands for an output for each map, whose Node is a target but no node of g.
func Outputs(g *graph.Graph) []Output {
	var outputs []Output
	library := LibraryOf(g)
	for _, n := range Expand(g).Nodes {
		if t := library.Lookup(n.Type); t.Has(spec.IsOutput) {
			outputs = append(outputs, Output{t.Input("name").Value(n).Text, n.ID})
		}
	}
	return outputs
}
