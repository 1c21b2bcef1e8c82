package distort

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Kaleidoscope repeats a wedge of its source round a point.
var Kaleidoscope = &spec.Node{
	Type: "kaleidoscope", Label: "Kaleidoscope", Category: spec.Distort,
	Doc:      "Mirrors a wedge of its source all the way round. An even number of wedges tiles.",
	Synonyms: []string{"mandala", "radial symmetry", "rosette"},
	Inputs: []spec.Input{
		source(),
		port.Count("segments", 6, 1, 256, "How many times the wedge and its mirror image go round.", port.Slide(1, 16)),
		port.Angle("rotation", 0, "Which wedge of the source is used, in degrees."),
		port.Center("The point that the wedges meet at."),
	},
	Outputs: distortedOutput(),
	Taps: rigid(fromCenter + `float wedge = fract(turns_of(q) * float(segments) + 0.5) - 0.5;
vec2 outward = direction_of(abs(wedge) / float(segments) + rotation / 360.0);
vec2 p = center + length(q) * outward;
vec2 around = perpendicular(outward) * (wedge < 0.0 ? -1.0 : 1.0);
vec4 jacobian = outward.xxyy * unit_vector(q).xyxy + around.xxyy * perpendicular(unit_vector(q)).xyxy;`).Taps,
	Footprint: func(_ string, bounds port.Bounds) spec.Footprint {
		center := bounds("center")
		return spec.Footprint{Kind: spec.ReadsMoved, Reach: max(center.Max-0.5, 0.5-center.Min) + 0.21, Tiling: spec.TilesAlways}
	},
	Code:        returnTap,
	Cost:        4,
	SampleWires: map[string]string{"source": "paint"},
}
