// Package noise holds the nodes that make random patterns.
package noise

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// noiseOutputs returns the outputs of a noise that has four independent ones.
func noiseOutputs() []spec.Output {
	return []spec.Output{
		port.Out("out", spec.Float, "The noise, from 0 to 1."),
		port.Out("rgba", spec.Color, "Four independent noises. Wire it to a Warp to push in every direction."),
	}
}

// lattice returns the statements that find the cell round uv: the fraction `f`
// inside it, that fraction's `weight` by the node's curve, and its `sides`.
func lattice(v spec.Variant) string {
	return `vec2 p = uv * cells - 0.5;
vec2 cell = floor(p);
vec2 f = p - cell;
vec2 weight = ` + shared.Blend(v, "f") + `;
vec4 sides = cell_sides(cell, ` + shared.Period(v, "cells") + `);
`
}

// neighbours returns a loop over the nine cells round uv, for some layers. Each
// holds four random points: visit sees their `hashes`, and uv's offsets `dx`
// and `dy` from them, in cells.
func neighbours(v spec.Variant, cells, layers, visit string) string {
	return `vec2 p = uv * ` + cells + `;
vec2 period = ` + shared.Period(v, cells) + `;
for (int n = 0; n < 9 * ` + layers + `; n++) {
float row = floor((float(n) + 0.5) / 3.0);
float layer = floor((row + 0.5) / 3.0);
vec2 cell = floor(p) + vec2(float(n) - 3.0 * row, row - 3.0 * layer) - 1.0;
uvec4 hashes = cell_hash(wrap_cell(cell, period), seed + 7919u * uint(int(layer)));
vec4 dx = p.x - cell.x - unit_floats(hashes);
vec4 dy = p.y - cell.y - unit_floats(hashes << 16u);
` + visit + "\n}\n"
}
