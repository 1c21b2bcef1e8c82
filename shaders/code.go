package shaders

import (
	"fmt"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/glsl"
)

// operationsPerCost is about what one unit of spec.Node.Cost stands for.
const operationsPerCost = 12

const codeOutside = `struct Place { vec2 uv; float span; float pixel; };
uniform Place place; uniform float u_time; uniform vec2 u_resolution;
`

// codeGiven holds what an artist's code sees unasked, Shadertoy's names among it.
var codeGiven = []struct{ typ, name, value string }{
	{"const float", "PI", "3.14159265"},
	{"const float", "TAU", "6.28318531"},
	{"vec2", "uv", "place.uv"},
	{"float", "pixel", "place.pixel"},
	{"float", "time", "u_time"},
	{"float", "iTime", "u_time"},
	{"vec3", "iResolution", "vec3(u_resolution, 1.0)"},
}

// compileCode lowers a Code node's text to plain GLSL: top-level declarations
// whose names start with prefix, and the body of the node's function.
func compileCode(n *graph.Node, t *spec.Node, prefix string) (helpers, body string, cost int, err error) {
	problem := func(input string, err error) error {
		return graph.Problem{Line: max(n.Line, n.Params[input].Line), Node: n.ID, Input: input, Message: input + ": " + err.Error()}
	}
	own := slices.DeleteFunc(slices.Clone(t.Inputs), func(in spec.Input) bool { return in.Kind == spec.KindValue })
	inputs, err := spec.Declare(own, t.Input("inputs").Value(n).Text)
	if err != nil {
		return "", "", 0, problem("inputs", err)
	}
	s := glsl.Snippet{Code: t.Input("code").Value(n).Text, Outside: codeOutside, Result: t.Outputs[0].Type.GLSL(), Prefix: prefix}
	var given strings.Builder
	for _, v := range codeGiven {
		if !slices.ContainsFunc(inputs, func(in spec.Input) bool { return in.ID == v.name }) {
			fmt.Fprintf(&given, "%s %s = %s;\n", v.typ, v.name, v.value)
		}
	}
	for _, in := range inputs[len(own):] {
		if glsl.Keyword(in.ID) || slices.Contains([]string{"place", "Place", "u_time", "u_resolution"}, in.ID) ||
			slices.ContainsFunc(inputs, func(other spec.Input) bool { return other.Var == in.ID }) {
			return "", "", 0, problem("inputs", fmt.Errorf("the name %s has another use in code", graph.Quote(in.ID)))
		}
		s.Outside += fmt.Sprintf("uniform %s %s;\n", in.Type.GLSL(), in.Var)
		fmt.Fprintf(&given, "%s %s = %s;\n", in.Type.GLSL(), in.ID, in.Var)
	}
	s.Given = given.String()
	lowered, err := glsl.Lower(s)
	if err != nil {
		return "", "", 0, problem("code", err)
	}
	return lowered.Helpers, lowered.Body, 1 + lowered.Work/operationsPerCost, nil
}
