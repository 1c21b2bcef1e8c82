package port

import "noiseloom/nodes/spec"

// Edge returns the input that says what lies beyond a picture's edges.
func Edge() spec.Input {
	return Choice("edge", "wrap", "What lies beyond an edge: the opposite side, as suits a picture that tiles; the edge itself; or a mirror image.",
		[]string{"wrap", "clamp", "mirror"})
}

// Gradient returns the stage that reads an input to the left, right, below and above, for
// Slope. The node has an Edge, and an input "radius" that says how far away the taps lie.
func Gradient(v spec.Variant, input string) spec.Stage {
	return spec.Stage{
		Input: input, Count: 4,
		Place: `vec2 way = (i < 2 ? vec2(1.0, 0.0) : vec2(0.0, 1.0)) * (float(i & 1) * 2.0 - 1.0);
vec2 tap_axis = slope_axis(place, radius);
Place at = moved_place(place, ` + v.Choice("edge") + "_into_span(place, place.uv + turn_by(way * slope_reach(place, tap_axis, radius), tap_axis)));",
		Fold: "around = vec4(i == 0 ? tap : around.x, i == 1 ? tap : around.y, i == 2 ? tap : around.z, i == 3 ? tap : around.w);",
	}
}

// Around is the state that Gradient fills.
func Around() spec.Variable {
	return spec.Variable{Type: spec.Color, Name: "around", Init: "vec4(0.0)"}
}

// Slope returns the statements that declare what Gradient found, as three vec2s: the
// input's `rise` over a `run` in uv units, each along a unit vector `axis` and then across it.
func Slope(v spec.Variant) string {
	run := "2.0 * slope_reach(place, axis, radius)"
	if v.Choice("edge") == "clamp" {
		run = "clamped_run(place, axis, radius)"
	}
	return "vec2 axis = slope_axis(place, radius);\nvec2 rise = rise_between(around);\nvec2 run = " + run + ";\n"
}
