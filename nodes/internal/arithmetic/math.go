// Package arithmetic holds the nodes that calculate.
package arithmetic

import (
	"regexp"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// operation is one answer to a choice of formula.
type operation struct{ id, formula, synonyms string }

type operations []operation

func (ops operations) formula(s spec.Settings) string {
	return ops[slices.IndexFunc(ops, func(o operation) bool { return o.id == s.Choice("op") })].formula
}

// choice returns the input that picks one. Each is found in the search under its own name.
func (ops operations) choice(doc string) spec.Input {
	in := port.Choice("op", ops[0].id, doc, nil, port.Named("Operation"))
	for _, o := range ops {
		in.Choices = append(in.Choices, spec.Option{ID: o.id, Label: port.Label(o.id), Synonyms: append([]string{}, strings.Fields(o.synonyms)...)})
	}
	return in
}

// usedIfMentioned makes an input count only under the formulas that mention it.
func (ops operations) usedIfMentioned(in *spec.Input) {
	mention := regexp.MustCompile(`(^|[^\w.])` + in.ID + `\b`)
	in.Used = func(s spec.Settings) bool { return mention.MatchString(ops.formula(s)) }
}

var mathOps = operations{
	{"add", "a + b", "plus sum +"},
	{"subtract", "a - b", "minus -"},
	{"multiply", "a * b", "times product *"},
	{"divide", "safe_divide(a, b)", "ratio /"},
	{"multiply_add", "a * b + c", "mad fma"},
	{"power", "safe_power(a, b)", "pow gamma"},
	{"modulo", "floored_modulo(a, b)", "mod remainder"},
	{"min", "min(a, b)", "minimum"},
	{"max", "max(a, b)", "maximum"},
	{"abs", "abs(a)", "absolute"},
	{"floor", "floor(a)", ""},
	{"ceil", "ceil(a)", "ceiling"},
	{"round", "floor(a + 0.5)", "nearest"},
	{"truncate", "sign(a) * floor(abs(a))", "trunc"},
	{"fract", "fract(a)", "fraction frac"},
	{"sign", "sign(a)", ""},
	{"negate", "-a", "negative"},
	{"one_minus", "1.0 - a", "complement"},
	{"reciprocal", "safe_divide(1.0, a)", "inverse"},
	{"square", "a * a", ""},
	{"sqrt", "sqrt(max(a, 0.0))", "root"},
	{"inverse_sqrt", "safe_divide(1.0, sqrt(max(a, 0.0)))", "rsqrt"},
	{"exp", "exp(clamp(a, -100.0, 88.0))", "exponential"},
	{"log", "safe_log(a)", "logarithm ln"},
	{"log2", "1.44269504 * safe_log(a)", ""},
	{"sin", "sin(a)", "sine"},
	{"cos", "cos(a)", "cosine"},
	{"tan", "safe_divide(sin(a), cos(a))", "tangent"},
	{"asin", "safe_asin(a)", "arcsine"},
	{"acos", "safe_acos(a)", "arccosine"},
	{"atan", "TURN * turns_of(vec2(1.0, a))", "arctangent"},
	{"atan2", "TURN * turns_of(vec2(b, a))", "angle"},
	{"tanh", "1.0 - 2.0 / (exp(clamp(2.0 * a, -40.0, 40.0)) + 1.0)", "sigmoid"},
	{"radians", "a * (TURN / 360.0)", ""},
	{"degrees", "a * (360.0 / TURN)", ""},
	{"step", "step(b, a)", ""},
	{"smoothstep", "safe_smoothstep(b, c, a)", "ease"},
	{"clamp", "min(max(a, b), c)", "limit"},
	{"saturate", "clamp(a, 0.0, 1.0)", "clamp01"},
	{"less_than", "1.0 - step(b, a)", "<"},
	{"greater_than", "1.0 - step(a, b)", ">"},
	{"compare", "step(abs(a - b), c)", "equal"},
	{"difference", "abs(a - b)", ""},
	{"average", "0.5 * (a + b)", "mean"},
	{"smooth_min", "smooth_min(a, b, c)", "smin"},
	{"smooth_max", "-smooth_min(-a, -b, c)", "smax"},
	{"snap", "b * floor(safe_divide(a, b))", "quantize"},
	{"wrap", "b + floored_modulo(a - b, c - b)", ""},
	{"ping_pong", "abs(floored_modulo(a + b, 2.0 * b) - b)", "bounce"},
}

// Math applies one formula to each channel.
var Math = &spec.Node{
	Type: "math", Label: "Math", Category: spec.Math,
	Doc:      "Arithmetic on numbers, vectors or colours.",
	Synonyms: []string{"calculate", "arithmetic"},
	Inputs: []spec.Input{
		mathOps.choice("What is calculated. An operation with no real answer gives 0."),
		port.Any("a", 0, "The first operand.", port.Main),
		port.Any("b", 0, "The second operand, or the lower end of a range.", port.Main, port.Slide(-2, 2), mathOps.usedIfMentioned),
		port.Any("c", 0, "The third operand: what is added, the upper end of a range, a tolerance or a softness.", port.Slide(-2, 2), mathOps.usedIfMentioned),
	},
	Outputs:    port.Only(spec.Any, "The result. A colour keeps its alpha."),
	PerChannel: true,
	Code:       func(v spec.Variant) string { return "return " + mathOps.formula(v) + ";" },
	GLSL: `float floored_modulo(float a, float b) {
    float rest = a - b * floor(safe_divide(a, b));
    // A GPU's quotient can fall just short of a whole number.
    return abs(rest) >= abs(b) ? 0.0 : rest;
}

float safe_log(float x) {
    return x > 0.0 ? log(x) : 0.0;
}

float safe_acos(float x) {
    return abs(x) > 1.0 ? 0.0 : TURN * turns_of(vec2(x, sqrt(max(1.0 - x * x, 0.0))));
}

float safe_asin(float x) {
    return abs(x) > 1.0 ? 0.0 : 0.25 * TURN - safe_acos(x);
}

// The lesser of a and b, rounded off where they are within softness of each other.
float smooth_min(float a, float b, float softness) {
    float overlap = max(softness - abs(a - b), 0.0);
    return min(a, b) - 0.25 * overlap * safe_divide(overlap, softness);
}
`,
	Exempt:      map[spec.Rule]string{spec.Antialiased: "steps and roundings jump, as their formulas say"},
	Sample:      map[string]graph.Value{"op": graph.Text("sqrt")},
	SampleWires: map[string]string{"a": "cells"},
}
