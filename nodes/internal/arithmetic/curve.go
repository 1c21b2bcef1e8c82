package arithmetic

import (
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
	Code:       func(v spec.Variant) string { return port.CurveAt(v, "points", "source") },
	Cost:       4,
	Sample:     map[string]graph.Value{"points": spec.CurveValue([][2]float64{{0.3, 0}, {0.45, 1}, {0.55, 0.1}, {0.7, 1}})},
}
