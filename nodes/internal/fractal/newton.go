package fractal

import (
	"slices"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Newton follows Newton's method to a root of zⁿ − 1.
var Newton = &spec.Node{
	Type: "newton", Label: "Newton", Category: spec.Fractal,
	Doc:      "The basins of Newton's method: braided chains between smooth lobes.",
	Synonyms: []string{"roots", "basins"},
	Inputs:   slices.Insert(viewInputs(0, 0, 1, 24), 1, port.Count("roots", 3, 2, 8, "How many roots, and so how many arms, there are.")),
	Outputs: []spec.Output{
		port.Out("out", spec.Float, "The smooth count of steps to reach a root, as a share of the iterations."),
		port.Discrete("root", spec.Float, "Which root is reached, as its angle in turns. It fades to 0 along the borders."),
		trapOutput(),
	},
	Code: func(v spec.Variant) string {
		return supersampled(v, `vec2 z = start;
float steps = 0.0;
float miss = 1.0;
for (int n = 0; n < iterations; n++) {
vec2 square = turn_by(z, z);
vec2 power = turn_by(((roots - 1) & 1) == 0 ? vec2(1.0, 0.0) : z, ((roots - 1) & 2) == 0 ? vec2(1.0, 0.0) : square);
power = ((roots - 1) & 4) == 0 ? power : turn_by(power, turn_by(square, square));
vec2 next = z + (vec2(power.x, -power.y) / max(dot(power, power), 1.0e-30) - z) / float(roots);
miss = dot(next - z, next - z);
z = clamp(next, -100.0, 100.0);
`+updateTrap(v)+`if (miss < 1.0e-4) {
break;
}
steps += 1.0;
}
float count = clamp((steps - log2(log2(clamp(miss, 1.0e-12, 1.0e-4)) / log2(1.0e-4))) / float(iterations), 0.0, 1.0);
`, map[string]string{
			"out":  "count",
			"root": "fract(floor(turns_of(z) * float(roots) + 0.5) / float(roots) + 0.5 / float(roots)) * (1.0 - smoothstep(0.4, 0.9, count))",
			"trap": "nearest",
		}[v.Output()])
	},
	Cost: 8, Repeats: "iterations", Exempt: notSeamless(),
}
