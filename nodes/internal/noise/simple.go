package noise

import (
	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Simple is the Simple Noise of Unity's Shader Graph.
var Simple = &spec.Node{
	Type: "simple_noise", Label: "Simple Noise", Category: spec.Noise,
	Doc:      "Matches the Simple Noise node of Unity's Shader Graph.",
	Synonyms: []string{"unity", "shader graph"},
	Inputs: []spec.Input{
		port.UV(),
		port.Float("scale", 500, "How many of the finest cells fit across the picture.", port.Slide(1, 1000)),
		port.Choice("hash", "deterministic", "Which of Unity's two hashes is used."+shared.SineCaveat, []string{"deterministic", "legacy_sine"}),
		port.Seed(),
	},
	Outputs: port.Only(spec.Float, "The noise, from 0 to 0.875."),
	Code: func(v spec.Variant) string {
		octave := "unity_octave"
		if v.Choice("hash") == "legacy_sine" {
			octave = "unity_sine_octave"
		}
		return "vec2 p = " + shared.Shifted(v, "uv * scale", "") + ";\nreturn 0.125 * " + octave + "(p) + 0.25 * " + octave + "(0.5 * p) + 0.5 * " + octave + "(0.25 * p);"
	},
	GLSL: `float unity_sine_hash(vec2 point) {
    return sine_hash(dot(point, vec2(12.9898, 78.233)));
}
` + simpleOctave("unity_octave", "unity_hash") + simpleOctave("unity_sine_octave", "unity_sine_hash"),
	Cost: 14,
	Exempt: map[spec.Rule]string{
		spec.Seamless: likeUnity,
		spec.AnySize:  "at Unity's default scale its cells are finer than a small picture's pixels",
		spec.AnyGPU:   "its legacy hash is a sine hash",
	},
	Sample: map[string]graph.Value{"scale": graph.Number(40)},
}

func simpleOctave(name, hash string) string {
	return "float " + name + `(vec2 p) {
    vec2 q = floor(p);
    vec4 corners = vec4(` + hash + "(q), " + hash + "(q + vec2(1.0, 0.0)), " + hash + "(q + vec2(0.0, 1.0)), " + hash + `(q + 1.0));
    return blend_corners(corners, cubic_curve(p - q));
}
`
}
