package distort

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Polar wraps its source round a point, or unwraps it.
var Polar = &spec.Node{
	Type: "polar", Label: "Polar", Category: spec.Distort,
	Doc:      "Wraps its source round a point, or unrolls it from one.",
	Synonyms: []string{"radial", "circular", "cartesian", "tunnel"},
	Inputs: []spec.Input{
		source(),
		port.Choice("direction", "wrap", "Wrap bends the source's width into a circle; Unwrap undoes that.", []string{"wrap", "unwrap"}),
		port.Center("The middle of the circle."),
		port.Float("radius", 0.5, "The radius that the source's height stands for, in pictures.", port.Slide(0.05, 1), port.Limit(0.001, 100)),
		port.Float("turns", 1, "How many copies of the source go round.", port.Whole, port.Slide(1, 12), port.Limit(1, 256), port.When("direction", "wrap")),
	},
	Outputs: result(),
	Taps: func(v spec.Variant) spec.Sampling {
		if v.Choice("direction") == "unwrap" {
			return port.OneTap(`vec2 p = center + radius * place.uv.y * direction_of(place.uv.x);
Place at = Place(p, place.span, place.pixel * radius * max(TURN * abs(place.uv.y), 1.0), place.sides);`)(v)
		}
		return port.OneTap(`vec2 q = place.uv - center;
vec2 p = vec2(fract(turns_of(q) * turns), length(q) / radius);
Place at = Place(p, 1.0, place.pixel * max(1.0 / radius, turns / (TURN * max(length(q), max(place.pixel, 1.0e-6)))), place.sides);`)(v)
	},
	Code:   tapped,
	Cost:   4,
	Exempt: map[spec.Rule]string{spec.Seamless: "a circle does not fill a tile"},
}
