package pattern

import (
	"slices"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Scales lays staggered rows of discs, each row over the one below it.
var Scales = &spec.Node{
	Type: "fish_scales", Label: "Fish Scales", Category: spec.Pattern,
	Doc:      "Overlapping scales, which are round with twice as many rows as columns. To tile, the rows are made even.",
	Synonyms: []string{"scallops", "fans", "shingles", "roof tiles", "dragon", "seigaiha"},
	Inputs:   slices.Concat([]spec.Input{port.UV(), port.Cells(5, 10)}, joints("gap"), []spec.Input{port.Seed(), port.Tile()}),
	Outputs:  pavingOutputs("scale"),
	Code: func(v spec.Variant) string {
		return "vec2 grid = " + repeats(v, "cells", "vec2(1.0, 2.0)") + `;
vec2 p = uv * grid;
float row = floor(p.y) + 1.0;
row -= length((p - scale_middle(p.x, row)) * vec2(2.0, 1.0)) > 1.0 ? 1.0 : 0.0;
vec2 middle = scale_middle(p.x, row);
// A scale's sides run straight up, under the row above.
vec3 rim = scale_outline(vec2(p.x - middle.x, min(p.y - middle.y, 0.0)), grid);
vec3 cover = scale_outline(p - scale_middle(p.x, row + 1.0), grid);
vec2 within = max(vec2(-rim.z, cover.z), 0.0);
vec2 pixel = vec2(pixel_along(place, rim.xy), pixel_along(place, cover.xy));
vec2 outline = vec2(min(within.x, within.y) - 0.5 * gap, within.x < within.y ? pixel.x : pixel.y);
vec2 own = (p - middle) * vec2(1.0, 0.5) + 0.5;
vec2 id = floor(middle * vec2(2.0, 1.0) + 0.5);
vec2 period = vec2(2.0, 1.0) * ` + shared.Period(v, "grid") + ";\n" + paving(v, "gap")
	},
	GLSL: `// The middle of the scale of a row that is nearest to x.
vec2 scale_middle(float x, float row) {
    float shift = fract(0.5 * row);
    return vec2(floor(x - shift + 0.5) + shift, row);
}

// The normal of a scale's outline, and about how far outside it a point lies in uv units. The point is in cells from its middle.
vec3 scale_outline(vec2 point, vec2 grid) {
    vec2 q = point * vec2(2.0, 1.0) + vec2(0.0, -1.0e-5);
    vec2 gradient = unit_vector(q) * vec2(2.0, 1.0) * grid;
    return vec3(gradient, (length(q) - 1.0) / max(length(gradient), 1.0e-6));
}
`,
	Cost: 10,
}
