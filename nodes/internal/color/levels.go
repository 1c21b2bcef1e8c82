package color

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Levels sets a picture's black, white and midtones.
var Levels = &spec.Node{
	Type: "levels", Label: "Levels", Category: spec.Colors,
	Doc:      "Sets a picture's black, white and midtones.",
	Synonyms: []string{"gamma", "tones", "histogram"},
	Inputs: []spec.Input{
		sourceToAdjust(),
		port.Float("in_black", 0, "The value that becomes black, with all below it."),
		port.Float("in_white", 1, "The value that becomes white, with all above it."),
		port.Float("gamma", 1, "Above 1 it lightens the midtones, and below 1 it darkens them.", port.Slide(0.1, 4), port.Limit(0.01, 100)),
		port.Float("out_black", 0, "The value that black is given."),
		port.Float("out_white", 1, "The value that white is given."),
	},
	Outputs:    adjustedOutput(spec.Any),
	PerChannel: true,
	Code:       port.Code("return mix(out_black, out_white, safe_power(linear_step(in_black, in_white, source), 1.0 / gamma));"),
	Cost:       3,
	Sample:     port.Numbers(map[string]float64{"in_black": 0.25, "in_white": 0.8}),
}

// sourceToAdjust returns the main input of a node that adjusts tones or colours.
func sourceToAdjust() spec.Input { return port.Source("The picture to adjust.") }

func adjustedOutput(t spec.Type) []spec.Output {
	return port.OnlyOpaqueIf(t, "The adjusted picture, with its alpha unchanged.", port.AsOpaqueAs("source"))
}
