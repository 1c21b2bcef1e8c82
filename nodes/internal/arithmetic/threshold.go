package arithmetic

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Threshold cuts a picture into black and white.
var Threshold = &spec.Node{
	Type: "threshold", Label: "Threshold", Category: spec.Math,
	Doc:      "Cuts a picture into black and white, with a clean edge.",
	Synonyms: []string{"cutoff", "binary", "mask"},
	Inputs: []spec.Input{
		port.Float("source", 0, "The picture to cut.", port.Sampled),
		port.Float("level", 0.5, "The value at which black turns to white."),
		port.Softness("The range of values over which it turns."),
		port.Antialias(),
	},
	Outputs:   port.Only(spec.Float, "1 above the level, and 0 below."),
	Taps:      func(v spec.Variant) spec.Sampling { return port.PixelTaps(v, spec.Float) },
	Footprint: port.PixelFootprint,
	Code:      port.Code("return softness + change > 0.0 ? soft_coverage(here - level, softness, change) : step(level, here);"),
	Cost:      2,
}
