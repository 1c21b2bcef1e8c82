package nodes

import (
	"noiseloom/graph"
	"noiseloom/nodes/internal/input"
)

// Output is one named result of a graph.
type Output struct{ Name, Node string }

// Outputs lists a graph's output nodes, in the file's order.
func Outputs(g *graph.Graph) []Output {
	var outputs []Output
	for _, n := range g.Nodes {
		if n.Type == input.Output.Type {
			outputs = append(outputs, Output{input.Output.Input("name").Value(n).Text, n.ID})
		}
	}
	return outputs
}
