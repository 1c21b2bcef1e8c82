package distort

import (
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Polar wraps its source round a point, or unwraps it.
func Polar(version look.Version) *spec.Node {
	return &spec.Node{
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
		Outputs: distortedOutput(),
		Taps: func(v spec.Variant) spec.Sampling {
			if v.Choice("direction") == "unwrap" {
				return unwrapping.In(version).Taps(v)
			}
			return wrapping.In(version).Taps(v)
		},
		Footprint: port.Always(spec.Footprint{Kind: spec.ReadsMapped, Reach: 0.5}),
		Code:      returnTap,
		Cost:      4,
		Exempt:    map[spec.Rule]string{spec.Seamless: "a circle does not fill a tile"},
	}
}

var wrapping = port.Mapping{
	Statements: `vec2 q = place.uv - center;
vec2 p = vec2(fract(turns_of(q) * turns), length(q) / radius);
float around = turns / (TURN * max(length(q), max(pixel_thinnest(place), 1.0e-6)));
vec4 jacobian = vec4(perpendicular(unit_vector(q)) * around, unit_vector(q) / radius);`,
	Span: "1.0", SquareSide: "place.pixel * max(1.0 / radius, around)",
}

var unwrapping = port.Mapping{
	Statements: `vec2 outward = direction_of(place.uv.x);
vec2 p = center + radius * place.uv.y * outward;
vec4 jacobian = radius * vec4(TURN * place.uv.y * perpendicular(outward), outward).xzyw;`,
	Span: "place.span", SquareSide: "place.pixel * radius * max(TURN * abs(place.uv.y), 1.0)",
}
