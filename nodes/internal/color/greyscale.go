package color

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Greyscale turns a colour into one number.
var Greyscale = &spec.Node{
	Type: "greyscale", Label: "Greyscale", Category: spec.Colors,
	Doc:      "Turns a colour into one number.",
	Synonyms: []string{"grayscale", "luminance", "black and white", "desaturate"},
	Inputs: []spec.Input{
		colored("The picture to turn grey."),
		port.Choice("method", "luminance", "How the channels are weighed. Luminance is as the eye sees them.", []string{"luminance", "average", "lightness", "max", "min"}),
	},
	Outputs: port.Only(spec.Float, "The grey."),
	Code: func(v spec.Variant) string {
		return "return " + map[string]string{
			"luminance": "luminance(source)", "average": "(source.r + source.g + source.b) / 3.0",
			"lightness": "0.5 * (greatest_of(source.rgbb) + least_of(source.rgbb))",
			"max":       "greatest_of(source.rgbb)", "min": "least_of(source.rgbb)",
		}[v.Choice("method")] + ";"
	},
}
