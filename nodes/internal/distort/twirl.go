package distort

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Twirl twists its source round a point.
var Twirl = &spec.Node{
	Type: "twirl", Label: "Twirl", Category: spec.Distort,
	Doc:      "Twists its source round a point, like a whirlpool.",
	Synonyms: []string{"swirl", "spiral", "vortex", "twist"},
	Inputs: []spec.Input{
		source(),
		port.Angle("angle", 180, "How far the middle is turned anticlockwise, in degrees.", port.Slide(-720, 720), port.Limit(-36000, 36000)),
		port.Float("radius", 0.5, "How far the twist reaches, in pictures.", port.Slide(0, 0.5), port.Limit(0, 0.5)),
		port.Center("The middle of the twist."),
	},
	Outputs: result(),
	Taps:    moved(fromCenter + "vec2 p = place.uv - q + rotate_degrees(q, -angle * (1.0 - safe_smoothstep(0.0, radius, length(q))));"),
	Code:    tapped,
	Cost:    3,
}
