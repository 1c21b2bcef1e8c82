package color

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Dither rounds each value up or down by a threshold that changes from cell to cell.
var Dither = &spec.Node{
	Type: "dither", Label: "Dither", Category: spec.Colors,
	Doc:      "Cuts a picture to a few levels, and mixes them in a fine pattern that keeps its tones: pixel art, or a cure for banding.",
	Synonyms: []string{"bayer", "ordered dither", "retro", "stipple", "banding"},
	Inputs: []spec.Input{
		sourceToAdjust(),
		port.Float("steps", 2, "How many levels each channel keeps. 256 suits an 8-bit file.", port.Whole, port.Slide(2, 16), port.Limit(2, 65536)),
		port.Choice("pattern", "ordered", "Ordered is Bayer's 8 × 8 crosshatch; Noise is grain.", []string{"ordered", "noise"}),
		port.Toggle("per_pixel", false, "Gives each pixel of the rendered image its own threshold, whatever its size."),
		port.Cells(64, 64, port.Slide(8, 512), port.If("per_pixel", false)),
		port.Seed(),
	},
	Outputs:    adjustedOutput(spec.Any),
	PerChannel: true,
	Code: func(v spec.Variant) string {
		grid, threshold := "cells", "bayer_threshold(wrap_cell(cell, grid))"
		if v.Flag("per_pixel") {
			grid = "u_resolution"
		}
		if v.Choice("pattern") == "noise" {
			threshold = "cell_random(cell, tile_period(grid, place.span), seed).x"
		}
		return "vec2 grid = " + grid + ";\nvec2 cell = floor(place.uv * grid);\n" +
			"return floor(clamp(source, 0.0, 1.0) * (steps - 1.0) + min(" + threshold + ", 0.995)) / (steps - 1.0);"
	},
	GLSL: `// The entry of Bayer's 8 by 8 matrix for a cell, from 0 to 1.
float bayer_threshold(vec2 cell) {
    int y = int(cell.y);
    int d = int(cell.x) ^ y;
    int rank = ((d & 1) << 5) | ((y & 1) << 4) | ((d & 2) << 2) | ((y & 2) << 1) | ((d & 4) >> 1) | ((y & 4) >> 2);
    return (float(rank) + 0.5) / 64.0;
}
`,
	Cost:   4,
	Exempt: map[spec.Rule]string{spec.Antialiased: "it gives only the levels that it is asked for", spec.AnySize: "with Per pixel on, its cells are the image's pixels"},
	Sample: port.Numbers(map[string]float64{"steps": 3}),
}
