package noise

import (
	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Random is white noise.
var Random = &spec.Node{
	Type: "random", Label: "Random", Category: spec.Noise,
	Doc:      "A random value for each pixel or cell: grain, static, sand.",
	Synonyms: []string{"white noise", "cells", "grain", "static"},
	Inputs: []spec.Input{
		port.UV(),
		port.Toggle("per_pixel", true, "Gives each pixel of the rendered image its own value, whatever its size."),
		port.Cells(64, 64, port.Slide(1, 256), port.If("per_pixel", false)),
		port.Seed(), port.Tile(),
	},
	Outputs: discrete(noiseOutputs()),
	Code: func(v spec.Variant) string {
		cells, channel := "cells", ""
		if v.Flag("per_pixel") {
			cells = "u_resolution"
		}
		if v.Output() == "out" {
			channel = ".x"
		}
		return "return cell_random(floor(uv * " + cells + "), " + shared.Period(v, cells) + ", seed)" + channel + ";"
	},
	Cost: 4,
	Exempt: map[spec.Rule]string{
		spec.AnySize:     "with Per pixel on, its cells are the image's pixels",
		spec.Antialiased: "each cell is one flat value",
	},
	Sample: map[string]graph.Value{"per_pixel": graph.Bool(false), "cells": graph.Numbers(16, 16)},
}

func discrete(outputs []spec.Output) []spec.Output {
	for i := range outputs {
		outputs[i].Discrete = true
	}
	return outputs
}
