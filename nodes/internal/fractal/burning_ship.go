package fractal

import (
	"noiseloom/nodes/spec"
)

// BurningShip folds z into one quadrant before each squaring. It is drawn upright, with the imaginary axis pointing down.
var BurningShip = escapeTime(&spec.Node{
	Type: "burning_ship", Label: "Burning Ship",
	Doc:      "The Burning Ship fractal: masts, flames and ragged lace.",
	Synonyms: []string{"escape time"},
	Inputs:   viewInputs(-0.45, 0.5, 0.9, 64),
}, "vec2 c = vec2(start.x, -start.y);\nvec2 z = vec2(0.0);", "z = abs(z);\n")
