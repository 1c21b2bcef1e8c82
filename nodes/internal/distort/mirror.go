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
	Outputs: result(),
	Taps: func(v spec.Variant) spec.Sampling {
		return moved("vec2 q = fract(place.uv) - center;\nvec2 p = place.uv - q + " + map[string]string{
			"x": "vec2(-abs(q.x), q.y)", "y": "vec2(q.x, -abs(q.y))", "both": "-abs(q)",
			"diagonal": "vec2(max(q.x, q.y), min(q.x, q.y))", "flip_x": "vec2(-q.x, q.y)", "flip_y": "vec2(q.x, -q.y)",
		}[v.Choice("axis")] + ";")(v)
	},
	Code:        tapped,
	Cost:        2,
	Exempt:      map[spec.Rule]string{spec.Seamless: "only a mirror through the middle and along an axis meets itself at the edges"},
	SampleWires: map[string]string{"source": "paint"},
}
