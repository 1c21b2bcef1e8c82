package pattern

import (
	"slices"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Planks lays rows of boards.
var Planks = &spec.Node{
	Type: "planks", Label: "Planks", Category: spec.Pattern,
	Doc:      "Rows of boards of uneven lengths and widths: a floor, a fence, or coursed stone.",
	Synonyms: []string{"boards", "floorboards", "wood floor", "deck", "siding", "coursed rubble"},
	Inputs: slices.Concat([]spec.Input{
		port.UV(), port.Cells(2, 7),
		port.Float("length_variation", 0.6, "How much the boards of a row differ in length.", port.Unit),
		port.Float("width_variation", 0.3, "How much the rows differ in width.", port.Unit),
	}, joints("gap"), []spec.Input{cornerInput(0.002), port.Seed(), port.Tile()}),
	Outputs: boxOutputs("board"),
	Code: func(v spec.Variant) string {
		return "vec2 grid = cells;\nvec2 p = uv * grid;\nvec2 period = " + shared.Period(v, "grid") + `;
vec3 row = uneven_span(p.y, 0.0, period.y, seed + 1u, width_variation);
float line = wrap_cell(row.zz, period).y;
// Each row starts somewhere else. Every other one is half a board further on, so that joints seldom meet.
float shift = 0.5 * line + 0.45 * cell_random(vec2(0.0, line), vec2(0.0), seed + 2u).x;
vec3 board = uneven_span(p.x - shift, line, period.x, seed + 3u, length_variation);
vec2 low = vec2(board.x + shift, row.x);
vec2 size = vec2(board.y - board.x, row.y - row.x);
vec2 id = vec2(board.z, row.z);
` + boxPaving(v, "gap")
	},
	GLSL: `// Of the spans between joints that have strayed from the whole numbers, the one that holds x: its two ends, and its number.
vec3 uneven_span(float x, float line, float period, uint seed, float amount) {
    float nearest = floor(x + 0.5);
    float joint = nearest + 0.8 * amount * (cell_random(vec2(wrap_cell(vec2(nearest), vec2(period)).x, line), vec2(0.0), seed).x - 0.5);
    float next = nearest + (x < joint ? -1.0 : 1.0);
    float other = next + 0.8 * amount * (cell_random(vec2(wrap_cell(vec2(next), vec2(period)).x, line), vec2(0.0), seed).x - 0.5);
    return vec3(min(joint, other), max(joint, other), min(nearest, next));
}
`,
	Cost:   12,
	Sample: port.Numbers(map[string]float64{"gap": 0.008}),
}
