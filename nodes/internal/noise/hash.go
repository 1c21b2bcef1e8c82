package noise

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Hash turns a number or a point into a random number.
var Hash = &spec.Node{
	Type: "hash", Label: "Hash", Category: spec.Noise,
	Doc:      "Turns a number or a point into a random number.",
	Synonyms: []string{"rand", "scramble"},
	Inputs: []spec.Input{
		port.Following("in", "uv", "What is hashed. The same input always gives the same number."),
		port.Choice("method", "sine_2d", "Sine 2D hashes a point; the others hash its x alone."+shared.SineCaveat, []string{"sine_2d:Sine 2D", "sine", "integer"}),
		port.Seed(),
	},
	Outputs: []spec.Output{port.Discrete("out", spec.Float, "A random number from 0 to 1.")},
	Code: func(v spec.Variant) string {
		if method := v.Choice("method"); method != "sine_2d" {
			return "return " + method + "_hash(" + shared.Shifted(v, "value.x", ".x") + ");"
		}
		return "return sine_hash(dot(" + shared.Shifted(v, "value", "") + ", vec2(127.1, 311.7)));"
	},
	Cost: 2,
	Exempt: map[spec.Rule]string{
		spec.Seamless:    "it hashes whatever it is given",
		spec.AnySize:     "every input gives an unrelated value",
		spec.Antialiased: "every input gives an unrelated value",
		spec.AnyGPU:      "its default method is a sine hash",
	},
}
