package input

import (
	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Output is a named result of the graph.
var Output = &spec.Node{
	Type: "output", Label: "Output", Category: spec.Outputs, Traits: spec.IsOutput,
	Doc:      "A result of the graph: what is previewed and exported.",
	Synonyms: []string{"result", "export", "material"},
	Inputs: []spec.Input{
		port.Any("color", 0, "The picture to export.", port.Main),
		port.Of(spec.KindText, "name", graph.Text("color"), "Names the exported file. A material understands color, normal, roughness, metallic, height, ao and emission."),
	},
}

// Reroute is a bend in a wire.
var Reroute = &spec.Node{
	Type: "reroute", Label: "Reroute", Category: spec.Outputs, Traits: spec.IsReroute,
	Doc:      "A bend in a wire, to keep a graph tidy.",
	Synonyms: []string{"dot", "knot", "elbow"},
	Inputs:   []spec.Input{port.Any("in", 0, "Any wire.", port.Main)},
	Outputs:  port.Only(spec.Any, "The same, unchanged."),
	Code:     port.Code("return value;"),
}
