package arithmetic

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Mix interpolates between two values.
var Mix = &spec.Node{
	Type: "mix", Label: "Mix", Category: spec.Math,
	Doc:      "Fades from one value or picture to another.",
	Synonyms: []string{"lerp", "interpolate", "fade", "mask"},
	Inputs: []spec.Input{
		port.Any("a", 0, "The result where T is 0.", port.Main),
		port.Any("b", 1, "The result where T is 1.", port.Main),
		port.Float("t", 0.5, "How far from A to B. Wire a mask here.", port.Main),
	},
	Outputs:     port.KeepingNormals(port.Only(spec.Any, "A + (B − A) × T, in all four channels.")),
	Code:        func(v spec.Variant) string { return "return " + port.Renormalized(v, "a + (b - a) * t") + ";" },
	SampleWires: map[string]string{"a": "paint", "b": "tiles", "t": "star"},
	Exempt:      map[spec.Rule]string{spec.KeepsAlpha: "it mixes alpha like any channel; Blend weighs colours by it"},
}
