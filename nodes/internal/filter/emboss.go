package filter

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Emboss lights heights from one side.
var Emboss = &spec.Node{
	Type: "emboss", Label: "Emboss", Category: spec.Filters,
	Doc:      "Lights a height map from one side. Flat ground is mid grey.",
	Synonyms: []string{"relief", "hillshade", "shade"},
	Inputs: []spec.Input{
		heights(),
		port.Angle("angle", 135, "Where the light comes from, in degrees anticlockwise from the right."),
		heightScale(), slopeRadius(0.001, "The distance over which slopes are measured"),
		port.Edge(),
	},
	Outputs:   port.Only(spec.Float, "Above 0.5 on slopes that face the light, and below on the others."),
	Taps:      slopeTaps,
	Footprint: port.GradientFootprint,
	Code: func(v spec.Variant) string {
		return slope(v) + "return 0.5 + 0.5 * dot(normalize(vec3(-strength * slope, 1.0)).xy, direction_of(angle / 360.0));"
	},
	Cost: 2,
}
