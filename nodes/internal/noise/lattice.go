// Package noise holds the nodes that make random patterns.
package noise

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// channels returns the outputs of a noise that has four independent ones.
func channels() []spec.Output {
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
