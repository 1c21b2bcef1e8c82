package pattern

import (
	"slices"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Cairo lays pentagons. Each cell of a chequerboard holds a short joint, level or upright,
// whose ends are joined to its corners. So one pentagon lies across each side of a cell.
var Cairo = &spec.Node{
	Type: "cairo", Label: "Cairo Tiles", Category: spec.Pattern,
	Doc:      "The Cairo paving, of pentagons that point four ways.",
	Synonyms: []string{"pentagons", "paving", "tiling", "mosaic"},
	Inputs: slices.Concat([]spec.Input{
		port.UV(), port.Cells(4, 4),
		port.Float("base", 0.42, "The length of a pentagon's base, in cells: squares at 0, and a basket weave at 1. To tile, the counts are made even.", port.Unit),
	}, joints("gap"), []spec.Input{port.Seed(), port.Tile()}),
	Outputs: pavingOutputs("pentagon"),
	Code: func(v spec.Variant) string {
		return "vec2 grid = " + repeats(v, "cells", "vec2(2.0)") + `;
vec2 p = uv * grid;
vec2 cell = floor(p);
vec2 along = fract(0.5 * (cell.x + cell.y)) < 0.25 ? vec2(1.0, 0.0) : vec2(0.0, 1.0);
vec2 q = p - cell - 0.5;
vec2 way = 2.0 * step(0.0, q) - 1.0;
float foot = 0.5 * base;
// A pentagon has its base in one cell and its tip in the next.
bool in_tip = dot(abs(q), along) - foot > (1.0 - base) * dot(abs(q), along.yx);
vec2 tip = in_tip ? -way * along : way * along.yx;
vec2 middle = cell + 0.5 + (in_tip ? -0.5 : 0.5) * tip;
vec2 sideways = perpendicular(tip);
vec2 r = vec2(dot(p - middle, sideways), dot(p - middle, tip));
sideways *= r.x < 0.0 ? -1.0 : 1.0;
// Each side is an outward normal in uv units, and how far inside it the place lies.
vec3 flank = vec3((0.5 * sideways - (0.5 - foot) * tip) * grid, 0.25 - 0.5 * abs(r.x) + (0.5 - foot) * r.y);
vec3 roof = vec3(((0.5 - foot) * sideways + 0.5 * tip) * grid, (0.5 - foot) * (0.5 - abs(r.x)) - 0.5 * r.y);
vec3 ground = vec3(-tip * grid, r.y + 0.5);
flank /= length(flank.xy);
roof /= length(roof.xy);
ground /= length(ground.xy);
vec3 other = ground.z < roof.z ? ground : roof;
vec2 within = vec2(flank.z, other.z);
vec2 pixel = vec2(pixel_along(place, flank.xy), pixel_along(place, other.xy));
vec2 outline = vec2(min(within.x, within.y) - 0.5 * gap, within.x < within.y ? pixel.x : pixel.y);
vec2 own = vec2(0.5 - r.x, (r.y + 0.5) / (1.0 - foot));
vec2 id = floor(2.0 * middle + 0.5);
vec2 period = 2.0 * ` + shared.Period(v, "grid") + ";\n" + paving(v, "gap")
	},
	Cost: 10,
}
