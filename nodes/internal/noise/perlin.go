package noise

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Perlin blends random slopes at the points of a lattice.
var Perlin = &spec.Node{
	Type: "perlin", Label: "Perlin", Category: spec.Noise,
	Doc:      "Smooth rolling noise: the start of clouds, terrain and marble.",
	Synonyms: []string{"gradient noise", "clouds"},
	Inputs:   []spec.Input{port.UV(), port.Cells(8, 8), shared.Curve("quintic"), shared.Evolve(), port.Seed(), port.Tile()},
	Outputs:  noiseOutputs(),
	Code: func(v spec.Variant) string {
		if v.Output() == "out" {
			return lattice(v) + `vec4 slopes = lattice_slopes(` + evolved(v, "corner_hashes(sides, seed)") + `, f.x - vec4(0.0, 1.0, 0.0, 1.0), f.y - vec4(0.0, 0.0, 1.0, 1.0));
return 0.5 + 0.70710678 * blend_corners(slopes, weight);`
		}
		corner := func(name, sides, x, y string) string {
			return "vec4 " + name + " = lattice_slopes(" + evolved(v, "cell_hash(sides."+sides+", seed)") + ", vec4(" + x + "), vec4(" + y + "));\n"
		}
		return lattice(v) + corner("a", "xy", "f.x", "f.y") + corner("b", "zy", "f.x - 1.0", "f.y") +
			corner("c", "xw", "f.x", "f.y - 1.0") + corner("d", "zw", "f.x - 1.0", "f.y - 1.0") +
			"return 0.5 + 0.70710678 * mix(mix(a, b, weight.x), mix(c, d, weight.x), weight.y);"
	},
	Cost: 10,
}

// evolved turns hashes that stand for angles by the node's "evolve".
func evolved(v spec.Variant, hashes string) string {
	if v.Zero("evolve") {
		return hashes
	}
	return "spin_hashes(" + hashes + ", evolve)"
}
