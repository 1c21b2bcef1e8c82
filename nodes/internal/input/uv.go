// Package input holds the nodes that bring values into a graph, and the one that takes them out.
package input

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// UV gives the coordinates.
var UV = &spec.Node{
	Type: "uv", Label: "UV", Category: spec.Inputs,
	Doc:      "The coordinates: (0, 0) at the bottom left, (1, 1) at the top right.",
	Synonyms: []string{"coordinates", "position", "texcoord"},
	Inputs: []spec.Input{
		port.Toggle("tile", false, "Starts again from 0 in every tile. What is built on them is then known to repeat, which makes large graphs faster."),
	},
	Outputs: []spec.Output{
		port.Out("out", spec.Vec2, "Both coordinates."),
		port.Out("u", spec.Float, "From 0 at the left to 1 at the right."),
		port.Out("v", spec.Float, "From 0 at the bottom to 1 at the top."),
	},
	Code: func(v spec.Variant) string {
		uv := "place.uv"
		if v.Flag("tile") {
			uv = "fract(place.uv)"
		}
		return "return " + uv + map[string]string{"u": ".x", "v": ".y"}[v.Output()] + ";"
	},
	Exempt: map[spec.Rule]string{spec.Seamless: "coordinates do not wrap"},
}
