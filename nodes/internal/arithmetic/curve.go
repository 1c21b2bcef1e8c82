package arithmetic

import (
	"fmt"

	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Curve reshapes values along a drawn curve.
var Curve = &spec.Node{
	Type: "curve", Label: "Curve", Category: spec.Math,
	Doc:      "Reshapes values along a curve that you draw.",
	Synonyms: []string{"curves", "tonality", "profile", "spline"},
	Inputs: []spec.Input{
		port.Source("The values to reshape."),
		port.Of(spec.KindCurve, "points", spec.CurveValue([][2]float64{{0, 0}, {1, 1}}), "The points that the curve passes through. Past its ends it is level."),
	},
	Outputs:    port.Only(spec.Any, "The curve's height at each value."),
	PerChannel: true,
	Code: func(v spec.Variant) string {
		rows := v.Rows("points")
		code := fmt.Sprintf("vec3 left = points_0;\nvec3 right = points_%d;\n", min(1, rows-1))
		for i := 2; i < rows; i++ {
			code += fmt.Sprintf("left = source >= points_%[1]d.x ? points_%[1]d : left;\nright = source >= points_%[1]d.x ? points_%[2]d : right;\n", i-1, i)
		}
		return code + `float t = linear_step(left.x, right.x, source);
return mix(left.y, right.y, t * t * (3.0 - 2.0 * t)) + (right.x - left.x) * t * (1.0 - t) * (left.z * (1.0 - t) - right.z * t);`
	},
	Cost:   4,
	Sample: map[string]graph.Value{"points": spec.CurveValue([][2]float64{{0.3, 0}, {0.45, 1}, {0.55, 0.1}, {0.7, 1}})},
}
