// Package pattern holds the nodes that draw regular figures.
package pattern

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// joints returns the inputs for the gaps between a paving's pieces.
func joints(gap string) []spec.Input {
	return []spec.Input{
		port.Float(gap, 0.012, "The width of the gaps, in pictures.", port.Slide(0, 0.05), port.Unit),
		port.Float("bevel", 0.015, "The width of the slope round each piece in Height, in pictures.", port.Slide(0, 0.1), port.Unit),
	}
}

// pavingOutputs returns the outputs of a pattern of pieces.
func pavingOutputs(piece string) []spec.Output {
	return []spec.Output{
		port.Out("mask", spec.Float, "1 on each "+piece+", and 0 in the gaps."),
		port.Out("height", spec.Float, "0 in the gaps, rising over the bevel to 1."),
		port.Out("random", spec.Float, "A random value for each "+piece+"."),
		port.Out("uv", spec.Vec2, "Coordinates that run from 0 to 1 over each "+piece+"."),
	}
}

// paving returns the statement for a paving's output. The code before it declares
// `own`, the piece's coordinates; `id` and `period`, its cell; and how far the place
// is `inside` the piece and `within` its cell, gap included, in uv units.
func paving(v spec.Variant) string {
	return "return " + map[string]string{
		"mask":   "coverage(inside, place.pixel) + coverage(inside - 2.0 * within, place.pixel)",
		"height": "bevelled(inside, bevel, place.pixel)",
		"random": "mix(0.5, cell_random(id, period, seed).x, clamp(2.0 * within / max(place.pixel, 1.0e-9), 0.0, 1.0))",
		"uv":     "own",
	}[v.Output()] + ";"
}

const pavingGLSL = `// Rises from 0 at an edge to 1, rounding off at the top. With no width it is the edge itself.
float bevelled(float inside, float width, float pixel) {
    float t = 1.0 - clamp((inside + 0.5 * max(pixel - width, 0.0)) / max(max(width, pixel), 1.0e-9), 0.0, 1.0);
    return 1.0 - t * mix(t, 1.0, clamp(pixel / max(width, 1.0e-9), 0.0, 1.0));
}
`

// repeats returns the code for cell counts that, with "tile" on, hold whole repeats of some size.
func repeats(v spec.Variant, cells, size string) string {
	if v.Flag("tile") {
		return "whole_repeats(" + cells + ", " + size + ")"
	}
	return cells
}

// fromCenter returns the code for uv's offset from "center", or with "tile" on from its nearest copy.
func fromCenter(v spec.Variant) string {
	if v.Flag("tile") {
		return "fract(uv - center + 0.5) - 0.5"
	}
	return "uv - center"
}
