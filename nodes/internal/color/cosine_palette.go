package color

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// CosinePalette is Inigo Quilez's palette of one cosine for each channel.
var CosinePalette = &spec.Node{
	Type: "cosine_palette", Label: "Cosine Palette", Category: spec.Colors,
	Doc:      "Colours a grey picture with an endless, smooth rainbow.",
	Synonyms: []string{"rainbow", "iridescent", "colorize"},
	Inputs: []spec.Input{
		port.Float("source", 0, "Where in the palette to look.", port.Main),
		port.Vec3("base", 0.5, 0.5, 0.5, "The middle of each channel's swing."),
		port.Vec3("amplitude", 0.5, 0.5, 0.5, "How far each channel swings."),
		port.Vec3("frequency", 1, 1, 1, "How often each channel swings, from 0 to 1 of the source.", port.Slide(0, 4)),
		port.Vec3("phase", 0, 0.1, 0.2, "Where each channel starts, in whole swings."),
	},
	Outputs:     port.OnlyOpaqueIf(spec.Color, "The colour found there.", func(spec.Proof) bool { return true }),
	Code:        port.Code("return vec4(base + amplitude * cos(TURN * fract(frequency * source + phase)), 1.0);"),
	Cost:        3,
	SampleWires: map[string]string{"source": "cells"},
}
