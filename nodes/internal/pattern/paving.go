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
		port.Discrete("random", spec.Float, "A random value for each "+piece+"."),
		port.Discrete("uv", spec.Vec2, "Coordinates that run from 0 to 1 over each "+piece+"."),
	}
}

// paving returns the statements for a paving's output. The code before it declares
//   - `own`, the piece's coordinates, and `id` and `period`, its cell;
//   - `within`, a vec2: how far the place is from two sides of the cell, gap included, in uv units;
//   - `pixel`, a vec2: the pixel's extent across each of those sides;
//   - `outline`, a vec2: how far the place is inside the piece, and the pixel's extent across the outline there.
func paving(v spec.Variant, gap string) string {
	nearest := func(blur string) string {
		return `vec3 edge = vec3(outline, min(within.x, within.y));
edge = limiting_edge(edge, vec3(within.x - 0.5 * ` + gap + `, pixel.x, within.x), ` + blur + `);
edge = limiting_edge(edge, vec3(within.y - 0.5 * ` + gap + `, pixel.y, within.y), ` + blur + ");\n"
	}
	return map[string]string{
		"mask":   nearest("0.0") + "return coverage(edge.x, edge.y) + coverage(edge.x - 2.0 * edge.z, edge.y);",
		"height": nearest("bevel") + "return bevelled(edge.x, bevel, edge.y);",
		"random": "vec2 shown = clamp(2.0 * within / max(pixel, 1.0e-9), 0.0, 1.0);\nreturn mix(0.5, cell_random(id, period, seed).x, min(shown.x, shown.y));",
		"uv":     "return own;",
	}[v.Output()]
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

func cornerInput(radius float64) spec.Input {
	return port.Float("corner", radius, "The radius of the corners, in pictures.", port.Slide(0, 0.06), port.Unit)
}

// boxOutputs returns the outputs of a paving of rectangles that differ in size.
func boxOutputs(piece string) []spec.Output {
	return append(pavingOutputs(piece), port.Discrete("size", spec.Vec2, "The width and height of each "+piece+", in pictures."))
}

// boxPaving is paving for rectangles. The code before it declares `grid`, `id` and `period`,
// and in cells the place `p`, and the `low` corner and the `size` of its piece.
func boxPaving(v spec.Variant, gap string) string {
	if v.Output() == "size" {
		return "return size / grid;"
	}
	return `vec2 own = (p - low) / size;
vec2 from_middle = (own - 0.5) * size / grid;
vec2 within = 0.5 * size / grid - abs(from_middle);
vec2 pixel = place.pixel * place.sides;
vec2 half_size = 0.5 * (size / grid - ` + gap + `);
vec2 outline = vec2(-box_distance(from_middle, half_size, corner), pixel_along(place, box_normal(from_middle, half_size, corner)));
` + paving(v, gap)
}
