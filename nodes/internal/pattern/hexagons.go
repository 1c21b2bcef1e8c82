package pattern

import (
	"slices"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Hexagons lays a honeycomb.
var Hexagons = &spec.Node{
	Type: "hexagons", Label: "Hexagons", Category: spec.Pattern,
	Doc:      "A honeycomb. It is regular at about 8 rows to 7 columns.",
	Synonyms: []string{"honeycomb", "cells", "hex"},
	Inputs:   slices.Concat([]spec.Input{port.UV(), port.Cells(7, 8)}, joints("gap"), []spec.Input{port.Seed(), port.Tile()}),
	Outputs:  pavingOutputs("hexagon"),
	Code: func(v spec.Variant) string {
		return "vec2 grid = " + repeats(v, "cells", "vec2(1.0, 2.0)") + `;
vec2 p = uv * grid;
// The middles lie on two lattices, one for the even rows and one for the odd.
vec2 even = floor(p / vec2(1.0, 2.0) + 0.5) * vec2(1.0, 2.0);
vec2 odd = (floor(p / vec2(1.0, 2.0)) + 0.5) * vec2(1.0, 2.0);
vec2 middle = length((p - even) * vec2(1.0, 0.8660254)) < length((p - odd) * vec2(1.0, 0.8660254)) ? even : odd;
vec2 q = abs(p - middle);
vec2 within = vec2((0.5 - q.x) / grid.x, (0.5 - 0.5 * q.x - 0.75 * q.y) / length(vec2(0.5, 0.75) * grid));
vec2 pixel = vec2(place.pixel * place.sides.x, pixel_along(place, sign(p - middle) * vec2(0.5, 0.75) * grid));
vec2 outline = vec2(min(within.x, within.y) - 0.5 * gap, within.x < within.y ? pixel.x : pixel.y);
vec2 own = (p - middle) * vec2(1.0, 0.75) + 0.5;
vec2 id = middle * vec2(2.0, 1.0);
vec2 period = vec2(2.0, 1.0) * ` + shared.Period(v, "grid") + ";\n" + paving(v, "gap")
	},
	Cost: 8,
}
