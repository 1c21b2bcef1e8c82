package noise

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Simplex is gradient noise on a lattice of triangles. The lattice is Gustavson
// and McEwan's ("Tiling Simplex Noise and Flow Noise", JCGT 2022), which tiles.
var Simplex = &spec.Node{
	Type: "simplex", Label: "Simplex", Category: spec.Noise,
	Doc:      "Smooth noise with rounder blobs than Perlin, and no square grid.",
	Synonyms: []string{"gradient noise", "flow"},
	Inputs:   []spec.Input{port.UV(), port.Cells(6, 6), shared.Evolve(), port.Seed(), port.Tile()},
	Outputs:  noiseOutputs(),
	Code: func(v spec.Variant) string {
		code := "vec2 count = cells;\nvec2 period = vec2(0.0);\n"
		if v.Flag("tile") {
			code = "// Every other row is shifted, so rows come in pairs.\nvec2 count = whole_repeats(cells, vec2(1.0, 2.0));\n" +
				"vec2 period = vec2(2.0, 1.0) * whole_repeats(count * place.span, vec2(1.0, 2.0));\n"
		}
		code += `vec2 p = uv * count;
vec2 skewed = vec2(p.x + 0.5 * p.y, p.y);
vec2 cell = floor(skewed);
vec2 a = vec2(cell.x - 0.5 * cell.y, cell.y);
vec2 b = a + (skewed.x - cell.x > skewed.y - cell.y ? vec2(1.0, 0.0) : vec2(-0.5, 1.0));
vec2 c = a + vec2(0.5, 1.0);
vec4 sum = vec4(0.0);
`
		for _, corner := range []string{"a", "b", "c"} {
			code += "sum += simplex_corner(" + evolved(v, "cell_hash(wrap_cell("+corner+" * vec2(2.0, 1.0), period), seed)") + ", p - " + corner + ");\n"
		}
		if v.Output() == "out" {
			return code + "return 0.5 + 5.4 * sum.x;"
		}
		return code + "return 0.5 + 5.4 * sum;"
	},
	GLSL: `vec4 simplex_corner(uvec4 hashes, vec2 away) {
    float w = max(0.8 - dot(away, away), 0.0);
    return w * w * w * w * lattice_slopes(hashes, vec4(away.x), vec4(away.y));
}
`,
	Cost: 10,
}
