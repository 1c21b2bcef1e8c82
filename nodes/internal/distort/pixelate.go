package distort

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Pixelate shows its source as flat blocks.
var Pixelate = &spec.Node{
	Type: "pixelate", Label: "Pixelate", Category: spec.Distort,
	Doc:      "Shows its source as large flat blocks.",
	Synonyms: []string{"mosaic", "cells", "pixel art", "blocks"},
	Inputs:   []spec.Input{source(), port.Cells(16, 16, port.Slide(2, 128))},
	Outputs:  distortedOutput(),
	Taps: port.FourTaps(`// A pixel that straddles a border shows some of each block.
vec2 border = floor(place.uv * cells + 0.5);
vec2 past = clamp((place.uv * cells - border) / clamp(place.pixel * place.sides * cells, 1.0e-6, 1.0) + 0.5, 0.0, 1.0);
vec2 share = mix(1.0 - past, past, corner);
float weight = share.x * share.y;
vec2 p = (border + corner - 0.5) / cells;`),
	Footprint: func(_ string, bounds port.Bounds) spec.Footprint {
		return nearby(0.5 / bounds("cells").Min)
	},
	Code:        port.Mean,
	Cost:        2,
	SampleWires: map[string]string{"source": "paint"},
}
