package wave

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// NoiseWave is value noise along one axis.
var NoiseWave = &spec.Node{
	Type: "noise_wave", Label: "Noise Wave", Category: spec.Wave,
	Doc:      "A smooth random signal along one axis: wobble, flicker, streaks.",
	Synonyms: []string{"1d noise", "wiggle", "flicker"},
	Inputs: []spec.Input{
		positionInput(),
		port.Float("frequency", 8, "How many random values fit across the picture.", port.Slide(0, 32)),
		port.Float("speed", 0, "How many random values pass in a second.", port.Slide(-4, 4)),
		port.Choice("hash", "integer", "Where the random values come from."+shared.SineCaveat, []string{"integer", "sine"}),
		shared.Curve("cubic"),
		port.Seed(),
	},
	Outputs: port.Only(spec.Float, "The signal, from 0 to 1."),
	Code: func(v spec.Variant) string {
		hash := v.Choice("hash") + "_hash"
		return "float t = " + shared.Shifted(v, "x * frequency"+timeShift(v), ".x") + ";\nfloat n = floor(t);\n" +
			"return mix(" + hash + "(n), " + hash + "(n + 1.0), " + shared.Blend(v, "vec2(t - n)") + ".x);"
	},
	Cost: 3,
	Exempt: map[spec.Rule]string{
		spec.Seamless: "its signal never repeats",
		spec.AnyGPU:   "it offers a sine hash",
	},
}
