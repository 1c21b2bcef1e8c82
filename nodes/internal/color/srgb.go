package color

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// SRGB converts between sRGB and linear light.
var SRGB = &spec.Node{
	Type: "srgb", Label: "sRGB", Category: spec.Colors,
	Doc:      "Converts between sRGB, as pictures are stored, and linear light.",
	Synonyms: []string{"linear", "gamma", "color space"},
	Inputs: []spec.Input{
		port.Source("The picture to convert."),
		port.Choice("direction", "to_linear", "Which way it converts.", []string{"to_linear:sRGB to linear", "to_srgb:Linear to sRGB"}),
	},
	Outputs:    adjustedOutput(spec.Any),
	PerChannel: true,
	Code: func(v spec.Variant) string {
		if v.Choice("direction") == "to_linear" {
			return "return srgb_to_linear(min(source, 1.0e12));"
		}
		return "return linear_to_srgb(source);"
	},
	Cost: 3,
}
