package distort

import (
	"noiseloom/internal/role"
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Twirl twists its source round a point.
func Twirl(version look.Version) *spec.Node {
	return &spec.Node{
		Type: "twirl", Label: "Twirl", Category: spec.Distort,
		Doc:      "Twists its source round a point, like a whirlpool.",
		Synonyms: []string{"swirl", "spiral", "vortex", "twist"},
		Inputs: []spec.Input{
			source(),
			port.Angle("angle", 180, "How far the middle is turned anticlockwise, in degrees.", port.Slide(-720, 720), port.Limit(-36000, 36000), port.AsAngle),
			port.Float("radius", 0.5, "How far the twist reaches, in pictures.", port.Slide(0, 0.5), port.Limit(0, 0.5), port.As(role.Radius)),
			port.Center("The middle of the twist."),
		},
		Outputs: distortedOutput(),
		Taps:    twist.In(version).Taps,
		Footprint: func(_ string, bounds port.Bounds) spec.Footprint {
			center := bounds("center")
			// The shear stretches the source one way by about this much, and squeezes it the other.
			const usualStretch = 1.5
			return spec.Footprint{Kind: spec.ReadsMoved, Reach: 2 * max(center.Max-0.5, 0.5-center.Min), Zoom: usualStretch, Tiling: spec.TilesIfSourceDoes}
		},
		Code: returnTap,
		Cost: 3,
	}
}

var twist = port.Mapping{
	Statements: fromCenter + `vec2 turn = direction_of(-angle * (1.0 - safe_smoothstep(0.0, radius, length(q))) / 360.0);
vec2 p = place.uv - q + turn_by(q, turn);
// The turn lessens outwards, which shears the source.
float outside = linear_step(0.0, radius, length(q));
vec2 shear = perpendicular(turn_by(q, turn)) * radians(angle) * 6.0 * outside * (1.0 - outside) / max(radius, 1.0e-6);
vec4 jacobian = turn_jacobian(turn) + shear.xxyy * unit_vector(q).xyxy;`,
	Span: "place.span", SquareSide: "place.pixel",
}
