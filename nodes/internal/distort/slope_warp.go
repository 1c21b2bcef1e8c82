package distort

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// SlopeWarp slides its source down another picture's slopes.
var SlopeWarp = &spec.Node{
	Type: "slope_warp", Label: "Slope Warp", Category: spec.Distort,
	Doc:      "Slides its source down another picture's slopes, as rippled glass does.",
	Synonyms: []string{"refract", "gradient warp", "glass"},
	Inputs: []spec.Input{
		source(),
		port.Float("slope", 0, "The heights whose slopes push.", port.Sampled),
		port.Float("strength", 0.01, "How far a slope of 1 pushes, in pictures.", port.Slide(0, 0.05), port.Limit(-10, 10)),
		port.Float("radius", 0.004, "The distance over which the slope is measured, in pictures.", port.Slide(0.001, 0.05), port.Limit(0.0001, 0.5)),
		port.Edge(),
	},
	Outputs: distortedOutput(),
	Taps: func(v spec.Variant) spec.Sampling {
		s := moved(port.Slope(v) + "vec2 p = place.uv + turn_by(strength * rise / run, axis);")(v)
		s.State, s.Stages = append(s.State, port.Around()), []spec.Stage{port.Gradient(v, "slope"), s.Stages[0]}
		return s
	},
	Footprint: func(input string, bounds port.Bounds) spec.Footprint {
		// This is how steep a fractal of a few cells gets.
		const usualSlope = 8
		if input == "slope" {
			return port.GradientFootprint(input, bounds)
		}
		return nearby(usualSlope * port.Most(bounds("strength")))
	},
	Code:        returnTap,
	Cost:        2,
	Sample:      port.Numbers(map[string]float64{"strength": 0.015}),
	SampleWires: map[string]string{"source": "tiles", "slope": "noise"},
}
