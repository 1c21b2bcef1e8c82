package pattern

import (
	"slices"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Ashlar fits blocks of many sizes together, with no joint that runs right across.
//
// The cells of a chequerboard each hold one joint, level in the dark ones and upright in
// the light. A joint runs on until it meets those of the next cells, so a block lies round each corner.
var Ashlar = &spec.Node{
	Type: "ashlar", Label: "Ashlar", Category: spec.Pattern,
	Doc:      "Squared blocks of many sizes, with no long joints: castle walls, flagstones, hull plating.",
	Synonyms: []string{"stone wall", "flagstones", "masonry", "random blocks", "uneven bricks", "plating"},
	Inputs: slices.Concat([]spec.Input{
		port.UV(), port.Cells(4, 6),
		port.Float("variation", 0.75, "How much the blocks differ in size. To tile, the counts are made even.", port.Unit),
		port.Float("split", 0.35, "The chance that a large block is cut in two.", port.Unit),
	}, joints("mortar"), []spec.Input{cornerInput(0.008), port.Seed(), port.Tile()}),
	Outputs: boxOutputs("block"),
	Code: func(v spec.Variant) string {
		return "vec2 grid = " + repeats(v, "cells", "vec2(2.0)") + ";\nvec2 p = uv * grid;\nvec2 period = " + shared.Period(v, "grid") + `;
vec2 cell = floor(p);
vec2 across = fract(0.5 * (cell.x + cell.y)) < 0.25 ? vec2(0.0, 1.0) : vec2(1.0, 0.0);
float side = step(dot(ashlar_joint(cell, period, seed, variation), across), dot(p, across));
float end = step(dot(ashlar_joint(cell + (2.0 * side - 1.0) * across, period, seed, variation), across.yx), dot(p, across.yx));
vec2 id = cell + side * across + end * across.yx;
vec2 first = ashlar_joint(id - 1.0, period, seed, variation);
vec2 last = ashlar_joint(id, period, seed, variation);
vec2 right = ashlar_joint(id - vec2(0.0, 1.0), period, seed, variation);
vec2 above = ashlar_joint(id - vec2(1.0, 0.0), period, seed, variation);
bool level = fract(0.5 * (id.x + id.y)) < 0.25;
vec2 low = level ? vec2(above.x, first.y) : vec2(first.x, right.y);
vec2 size = (level ? vec2(right.x, last.y) : vec2(last.x, above.y)) - low;
vec4 luck = cell_random(id, period, seed + 1u);
// A block is cut across the way in which it is longer than usual.
vec2 axis = size.x > size.y ? vec2(1.0, 0.0) : vec2(0.0, 1.0);
float share = luck.x < split && dot(size, axis) > 0.9 ? 0.36 + 0.28 * luck.y : 1.0;
float second = share < 1.0 ? step(share, dot((p - low) / size, axis)) : 0.0;
low += axis * size * share * second;
size *= 1.0 - axis * mix(1.0 - share, share, second);
id.x = 2.0 * id.x + second;
period.x *= 2.0;
` + boxPaving(v, "mortar")
	},
	GLSL: `// A point on the joint of a cell.
vec2 ashlar_joint(vec2 cell, vec2 period, uint seed, float variation) {
    return cell + 0.5 + 0.72 * variation * (cell_random(cell, period, seed + 2u).x - 0.5);
}
`,
	Cost: 18,
}
