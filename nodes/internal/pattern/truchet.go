package pattern

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Truchet turns one tile at random in each cell.
var Truchet = &spec.Node{
	Type: "truchet", Label: "Truchet", Category: spec.Pattern,
	Doc:      "Randomly turned tiles that join into winding paths or a maze.",
	Synonyms: []string{"maze", "labyrinth", "pipes", "circuit"},
	Inputs: []spec.Input{
		port.UV(),
		port.Choice("style", "arcs", "What each tile holds.", []string{"arcs", "diagonals"}),
		port.Cells(8, 8),
		port.Float("width", 0.28, "The paths' width, as a share of the cell.", port.Slide(0, 0.7), port.Limit(0, 0.7)),
		port.Seed(), port.Tile(),
	},
	Outputs: []spec.Output{
		port.Out("mask", spec.Float, "1 on the paths, and 0 between them."),
		port.Out("height", spec.Float, "The paths as round pipes."),
	},
	Code: func(v spec.Variant) string {
		code := "vec2 p = uv * cells;\nvec2 period = " + shared.Period(v, "cells") + ";\n"
		if v.Choice("style") == "arcs" {
			code += `vec2 f = fract(p);
bool flipped = cell_random(floor(p), period, seed).x >= 0.5;
f.x = flipped ? 1.0 - f.x : f.x;
vec2 across = unit_vector(f.x + f.y < 1.0 ? f : 1.0 - f) * vec2(flipped ? -1.0 : 1.0, 1.0);
float away = min(abs(length(f) - 0.5), abs(length(1.0 - f) - 0.5));
`
		} else {
			code += `// A line's end reaches into the next cells, so look at all four round the nearest corner.
vec2 corner = floor(p + 0.5);
vec4 a = (p.x - corner.x) * vec4(-1.0, 1.0, -1.0, 1.0);
vec4 b = (p.y - corner.y) * vec4(-1.0, -1.0, 1.0, 1.0);
vec4 touches = abs(step(0.5, unit_floats(corner_hashes(cell_sides(corner - 1.0, period), seed))) - vec4(0.0, 1.0, 1.0, 0.0));
vec4 touching = mix(vec4(length(p - corner)), 0.70710678 * abs(a - b), step(0.0, a + b));
vec4 aways = mix(0.70710678 * abs(a + b - 1.0), touching, touches);
float away = least_of(aways);
vec4 rising = abs(touches - vec4(0.0, 1.0, 1.0, 0.0));
vec2 across = vec2(0.70710678, dot(step(aways, vec4(away)), rising) > 0.0 ? -0.70710678 : 0.70710678);
`
		}
		code += "float mask = band_coverage(away, 0.5 * width, pixel_change(place, across * cells, max(cells.x, cells.y)));\n"
		if v.Output() == "mask" {
			return code + "return mask;"
		}
		return code + "return mask * sqrt(max(1.0 - 4.0 * away * away / max(width * width, 1.0e-12), 0.0));"
	},
	Cost: 9,
}
