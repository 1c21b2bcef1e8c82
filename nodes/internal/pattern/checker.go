package pattern

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Checker is a chessboard.
var Checker = &spec.Node{
	Type: "checker", Label: "Checker", Category: spec.Pattern,
	Doc:      "A chessboard. To tile, it rounds its counts up to even ones.",
	Synonyms: []string{"chessboard", "checkerboard", "squares"},
	Inputs:   []spec.Input{port.UV(), port.Cells(8, 8), port.Tile()},
	Outputs:  port.Only(spec.Float, "0 and 1 by turns, with 0 at the bottom left."),
	Code: func(v spec.Variant) string {
		return "vec2 pairs = 0.5 * " + repeats(v, "cells", "vec2(2.0)") + `;
float x = pulse_coverage(uv.x * pairs.x, 0.5, place.pixel * place.sides.x * pairs.x);
float y = pulse_coverage(uv.y * pairs.y, 0.5, place.pixel * place.sides.y * pairs.y);
return x + y - 2.0 * x * y;`
	},
	Cost: 4,
}
