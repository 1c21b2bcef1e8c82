// Package color holds the nodes that give and adjust colour.
package color

import (
	"fmt"

	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// GradientMap looks a number up in a gradient.
var GradientMap = &spec.Node{
	Type: "gradient_map", Label: "Gradient Map", Category: spec.Colors,
	Doc:      "Colours a grey picture from a gradient.",
	Synonyms: []string{"colorize", "color ramp", "colourise", "lookup"},
	Inputs: []spec.Input{
		port.Float("in", 0, "Where in the gradient to look.", port.Main),
		port.Of(spec.KindGradient, "stops", gradient("#000000", "#ffffff"), "The colours, and where each lies."),
		port.Choice("interpolation", "linear", "How one colour passes into the next. Oklab keeps the brightness even.",
			[]string{"linear", "constant", "smooth", "oklab"}),
	},
	Outputs: port.OnlyOpaqueIf(spec.Color, "The colour found there.", port.AsOpaqueAs("stops")),
	Code: func(v spec.Variant) string {
		stop, blend, result := "stops_color_%d", "linear_step(stops_at_%d, stops_at_%d, value)", "color"
		switch v.Choice("interpolation") {
		case "constant":
			blend = "step(stops_at_%[2]d, value)"
		case "smooth":
			blend = "safe_smoothstep(stops_at_%d, stops_at_%d, value)"
		case "oklab":
			stop, result = "to_oklab(stops_color_%d)", "from_oklab(color)"
		}
		code := "vec4 color = " + fmt.Sprintf(stop, 0) + ";\n"
		for i := 1; i < v.Rows("stops"); i++ {
			code += "color = mix(color, " + fmt.Sprintf(stop, i) + ", " + fmt.Sprintf(blend, i-1, i) + ");\n"
		}
		return code + "return " + result + ";"
	},
	GLSL: `// Oklab, by Bjorn Ottosson (2020). Mixing in it needs only the cube roots of the cone responses.
vec4 to_oklab(vec4 color) {
    vec3 light = vec3(srgb_to_linear(color.r), srgb_to_linear(color.g), srgb_to_linear(color.b));
    vec3 cones = vec3(
        dot(light, vec3(0.4122214708, 0.5363325363, 0.0514459929)),
        dot(light, vec3(0.2119034982, 0.6806995451, 0.1073969566)),
        dot(light, vec3(0.0883024619, 0.2817188376, 0.6299787005)));
    return vec4(pow(max(cones, 1.0e-18), vec3(1.0 / 3.0)), color.a);
}

vec4 from_oklab(vec4 roots) {
    vec3 cones = roots.xyz * roots.xyz * roots.xyz;
    return vec4(
        linear_to_srgb(dot(cones, vec3(4.0767416621, -3.3077115913, 0.2309699292))),
        linear_to_srgb(dot(cones, vec3(-1.2684380046, 2.6097574011, -0.3413193965))),
        linear_to_srgb(dot(cones, vec3(-0.0041960863, -0.7034186147, 1.7076147010))),
        roots.w);
}
`,
	Cost: 4,
	Exempt: map[spec.Rule]string{
		spec.Antialiased: "constant interpolation and equal stops jump",
		spec.KeepsAlpha:  "it mixes alpha like any channel",
	},
	Sample:      map[string]graph.Value{"stops": gradient("#0b0620", "#3a0f5c", "#c2334d", "#ffb43a", "#fff8d8")},
	SampleWires: map[string]string{"in": "cells"},
}

// gradient spreads colours evenly.
func gradient(colors ...string) graph.Value {
	stops := make([]spec.Stop, len(colors))
	for i, hex := range colors {
		stops[i].At = float64(i) / float64(len(colors)-1)
		stops[i].Color, _ = spec.Vector(graph.Text(hex))
	}
	return spec.GradientValue(stops)
}
