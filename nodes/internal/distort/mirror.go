package distort

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Mirror reflects one side of its source onto the other.
var Mirror = &spec.Node{
	Type: "mirror", Label: "Mirror", Category: spec.Distort,
	Doc:      "Reflects one side of its source onto the other.",
	Synonyms: []string{"symmetry", "reflect", "flip"},
	Inputs: []spec.Input{
		source(),
		port.Choice("axis", "x", "Which sides are made alike. The flips only turn the picture over.",
			[]string{"x:Left to right", "y:Bottom to top", "both", "diagonal", "flip_x:Flip across", "flip_y:Flip upside down"}),
		port.Center("The point that the mirrors pass through."),
	},
	Outputs: distortedOutput(),
	Taps: func(v spec.Variant) spec.Sampling {
		return rigid("vec2 q = fract(place.uv) - center;\nvec4 jacobian = " + reflections[v.Choice("axis")] + `;
vec2 p = place.uv - q + vec2(dot(jacobian.xy, q), dot(jacobian.zw, q));`).Taps(v)
	},
	Footprint: func(_ string, bounds port.Bounds) spec.Footprint {
		center := bounds("center")
		return spec.Footprint{Kind: spec.ReadsMoved, Reach: 2 * max(center.Max-0.5, 0.5-center.Min), Tiling: spec.TilesIfSourceDoes}
	},
	Code:        returnTap,
	Cost:        2,
	Exempt:      map[spec.Rule]string{spec.Seamless: "only a mirror through the middle and along an axis meets itself at the edges"},
	SampleWires: map[string]string{"source": "paint"},
}

// reflections gives, for each axis, the matrix that takes q, the offset from the centre, to the one that is read.
var reflections = map[string]string{
	"x":        "vec4(q.x > 0.0 ? -1.0 : 1.0, 0.0, 0.0, 1.0)",
	"y":        "vec4(1.0, 0.0, 0.0, q.y > 0.0 ? -1.0 : 1.0)",
	"both":     "vec4(q.x > 0.0 ? -1.0 : 1.0, 0.0, 0.0, q.y > 0.0 ? -1.0 : 1.0)",
	"diagonal": "q.y > q.x ? vec4(0.0, 1.0, 1.0, 0.0) : vec4(1.0, 0.0, 0.0, 1.0)",
	"flip_x":   "vec4(-1.0, 0.0, 0.0, 1.0)",
	"flip_y":   "vec4(1.0, 0.0, 0.0, -1.0)",
}
