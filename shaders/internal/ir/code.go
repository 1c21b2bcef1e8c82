package ir

import (
	"fmt"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/glsl"
	"noiseloom/nodes/spec"
)

// HelperPrefix starts the names that a Code node declares, until a shader gives them names of its own.
const HelperPrefix = "own0_"

// operationsPerCost is about what one unit of spec.Node.Cost stands for.
const operationsPerCost = 12

// codeOutside declares what the shader round an artist's code provides.
const codeOutside = `struct Place { vec2 uv; float span; float pixel; vec2 sides; float skew; };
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

// samplerFunctions is how an artist's code reads a sampler, given its name and its lookup's. A level of detail is ignored.
const samplerFunctions = `vec4 %[1]s(vec2 p) { return %[2]s(Place(p, place.span, place.pixel, place.sides, place.skew)); }
vec4 %[1]s(vec2 p, float level) { return %[1]s(p); }
`

// describeCode gives the field of a Code node its code and cost, or its problem.
func (f *Field) describeCode() {
	lowered, input, err := lowerCode(f.Node, f.Spec)
	if err != nil {
		f.Problem = &graph.Problem{
			File: f.instance.program.Graph.Name, Line: max(f.Node.Line, f.Node.Params[input].Line),
			Node: f.Node.ID, Input: input, Message: input + ": " + err.Error(),
		}
		return
	}
	f.Code, f.Helpers, f.Cost = FragmentOf(lowered.Body), FragmentOf(lowered.Helpers), 1+lowered.Work/operationsPerCost
	f.lookupUses = lowered.Lookups
}

// lowerCode returns a Code node's text as plain GLSL, or a fault and the input that it lies in.
func lowerCode(n *graph.Node, t *spec.Node) (lowered glsl.Lowered, input string, err error) {
	own := slices.DeleteFunc(slices.Clone(t.Inputs), func(in spec.Input) bool { return in.Kind == spec.KindValue })
	inputs, err := spec.Declare(own, t.Input("inputs").Value(n).Text)
	if err != nil {
		return lowered, "inputs", err
	}
	s := glsl.Snippet{Code: t.Input("code").Value(n).Text, Outside: codeOutside, Result: t.Outputs[0].Type.GLSL(), Prefix: HelperPrefix}
	var given strings.Builder
	for _, v := range codeGiven {
		if !slices.ContainsFunc(inputs, func(in spec.Input) bool { return in.ID == v.name }) {
			fmt.Fprintf(&given, "%s %s = %s;\n", v.typ, v.name, v.value)
		}
	}
	for _, in := range inputs[len(own):] {
		if glsl.Keyword(in.ID) || slices.Contains([]string{"place", "Place", "u_time", "u_resolution"}, in.ID) ||
			slices.ContainsFunc(inputs, func(other spec.Input) bool { return other.Var == in.ID }) {
			return lowered, "inputs", fmt.Errorf("the name %s has another use in code", graph.Quote(in.ID))
		}
		if in.Sampled {
			s.Samplers = append(s.Samplers, in.ID)
			s.Outside += fmt.Sprintf("vec4 %s(Place at) { return vec4(0.0); }\n", lookupName(&in))
			fmt.Fprintf(&given, samplerFunctions, in.ID, lookupName(&in))
			continue
		}
		s.Outside += fmt.Sprintf("uniform %s %s;\n", in.Type.GLSL(), in.Var)
		fmt.Fprintf(&given, "%s %s = %s;\n", in.Type.GLSL(), in.ID, in.Var)
	}
	s.Given = given.String()
	lowered, err = glsl.Lower(s)
	return lowered, "code", err
}
