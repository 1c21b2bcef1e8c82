package noise

import (
	"strconv"
	"strings"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Worley measures the distance to scattered points.
var Worley = &spec.Node{
	Type: "worley", Label: "Worley", Category: spec.Noise,
	Doc:      "Distance to scattered points: cells, cracks, scales.",
	Synonyms: []string{"cellular", "voronoi", "cracks", "cells"},
	Inputs: []spec.Input{
		port.UV(), port.Cells(8, 8),
		port.Float("jitter", 1, "How far each point strays from the middle of its cell.", port.Unit),
		port.Choice("feature", "f1", "Which distance is shown: to the nearest point, to the second, their difference, or a rounded nearest.",
			[]string{"f1:Nearest (F1)", "f2:Second (F2)", "f2_minus_f1:Cracks (F2 − F1)", "smooth_f1:Smooth nearest"}),
		port.Float("smoothness", 0.3, "How far neighbouring cells melt into each other.", port.Unit, port.When("feature", "smooth_f1")),
		port.Choice("metric", "euclidean", "How distance is measured: round, diamond-shaped or square.",
			[]string{"euclidean", "manhattan", "chebyshev"}, port.Named("Distance")),
		shared.Evolve(),
		port.Toggle("normalize", true, "Stretches Out and RGBA so that they run from exactly 0 to 1."),
		port.Toggle("invert", false, "Swaps dark and light in Out and RGBA."),
		port.Choice("channel", "all", "Which channels of RGBA hold noise.", []string{"all", "r:Red", "g:Green", "b:Blue", "a:Alpha"}),
		port.Seed(), port.Tile(),
	},
	Outputs: []spec.Output{
		noiseOutputs()[0],
		{ID: "rgba", Label: "RGBA", Type: spec.Color, Doc: "Four independent noises.", Opaque: func(p spec.Proof) bool {
			return p.Choice("channel") != "all" && p.Choice("channel") != "a"
		}},
		port.Discrete("cell", spec.Float, "A random value for each cell."),
		port.Out("edge", spec.Float, "The distance to the cell's edge, in cells: cracks of even width."),
	},
	Code: worleyCode,
	Stretch: func(v spec.Variant) string {
		switch {
		case !v.Flag("normalize") || v.Output() == "cell" || v.Output() == "edge":
			return ""
		case v.Output() == "out":
			return "return " + worleyFinish(v, "stretch(low, high, raw)") + ";"
		}
		return "vec4 noise = vec4(stretch(low.x, high.x, raw.x), stretch(low.y, high.y, raw.y), stretch(low.z, high.z, raw.z), stretch(low.w, high.w, raw.w));\n" +
			"return " + worleyFinish(v, "noise") + ";"
	},
	GLSL: `// Where four cells' points lie, from -0.5 to 0.5 about their middles, and a random value for each.
struct Points {
    vec4 x;
    vec4 y;
    vec4 value;
};

// This is the pcg3d hash, for four cells at once.
Points cell_points(vec4 column, vec4 row, uint key) {
    uvec4 x = uvec4(ivec4(column)) * 1664525u + 1013904223u;
    uvec4 y = uvec4(ivec4(row)) * 1664525u + 1013904223u;
    uvec4 z = uvec4(key * 1664525u + 1013904223u);
    x += y * z;
    y += z * x;
    z += x * y;
    x = x ^ (x >> 16u);
    y = y ^ (y >> 16u);
    z = z ^ (z >> 16u);
    x += y * z;
    y += z * x;
    return Points(unit_floats(x) - 0.5, unit_floats(y) - 0.5, unit_floats(z + x * y));
}

// Swings each point to and fro inside its cell, once in a full turn.
Points swing_points(Points p, vec2 turn) {
    vec4 way_x = step(0.5, fract(p.value * 64.0)) * 2.0 - 1.0;
    vec4 way_y = step(0.5, fract(p.value * 128.0)) * 2.0 - 1.0;
    vec4 x = p.x * turn.x + way_x * turn.y * sqrt(max(0.25 - p.x * p.x, 0.0));
    vec4 y = p.y * turn.x + way_y * turn.y * sqrt(max(0.25 - p.y * p.y, 0.0));
    return Points(x, y, p.value);
}

// The second least of eight numbers, given as four pairs with the lesser first.
float second_least(vec4 lesser, vec4 greater) {
    vec2 low = min(lesser.xy, lesser.zw);
    vec2 high = max(lesser.xy, lesser.zw);
    return min(min(max(low.x, low.y), min(high.x, high.y)), least_of(greater));
}
`,
	Cost: 28,
}

// worleyFinish inverts the noise and keeps the chosen channels.
func worleyFinish(v spec.Variant, noise string) string {
	if v.Flag("invert") {
		noise = "(1.0 - " + noise + ")"
	}
	if channel := strings.Index("rgba", v.Choice("channel")); v.Output() == "rgba" && channel >= 0 {
		parts := []string{"0.0", "0.0", "0.0", "1.0"}
		parts[channel] = noise + ".x"
		return "vec4(" + strings.Join(parts, ", ") + ")"
	}
	return noise
}

func worleyCode(v spec.Variant) string {
	s := worleySearch{v}
	code := s.setUp()
	switch channel := strings.Index("rgba", v.Choice("channel")); {
	case v.Output() == "cell":
		return code + "uint key = pcg(seed);\n" + s.cell()
	case v.Output() == "edge":
		return code + "uint key = pcg(seed);\n" + s.edge()
	case v.Output() == "out":
		code += "uint key = pcg(seed);\n" + s.feature("float noise = ", ";")
	case channel >= 0:
		code += "uint key = pcg(seed) + " + strconv.Itoa(channel) + "u;\n" + s.feature("vec4 noise = vec4(", ");")
	default:
		code += "vec4 noise = vec4(0.0);\nfor (int k = 0; k < 4; k++) {\nuint key = pcg(seed) + uint(k);\n" +
			s.feature("noise = vec4(noise.yzw, ", ");") + "\n}"
	}
	if v.Flag("normalize") {
		return code + "\nreturn noise;"
	}
	return code + "\nreturn " + worleyFinish(v, "noise") + ";"
}
