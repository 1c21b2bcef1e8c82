package noise

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Value blends random values at the points of a lattice.
var Value = &spec.Node{
	Type: "value_noise", Label: "Value Noise", Category: spec.Noise,
	Doc:      "Random values on a grid, smoothly blended: soft blotches.",
	Synonyms: []string{"blotches", "lattice"},
	Inputs:   []spec.Input{port.UV(), port.Cells(8, 8), shared.Curve("cubic"), port.Seed(), port.Tile()},
	Outputs:  noiseOutputs(),
	Code: func(v spec.Variant) string {
		if v.Output() == "out" {
			return lattice(v) + "return blend_corners(unit_floats(corner_hashes(sides, seed)), weight);"
		}
		return lattice(v) + `vec4 bottom = mix(unit_floats(cell_hash(sides.xy, seed)), unit_floats(cell_hash(sides.zy, seed)), weight.x);
vec4 top = mix(unit_floats(cell_hash(sides.xw, seed)), unit_floats(cell_hash(sides.zw, seed)), weight.x);
return mix(bottom, top, weight.y);`
	},
	Cost: 8,
}
