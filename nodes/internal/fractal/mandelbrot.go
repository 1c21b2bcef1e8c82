package fractal

import (
	"noiseloom/nodes/spec"
)

// Mandelbrot is the set of c for which z² + c stays near, starting from 0.
var Mandelbrot = escapeTime(&spec.Node{
	Type: "mandelbrot", Label: "Mandelbrot",
	Doc:      "The Mandelbrot set, with a smooth count and an orbit trap.",
	Synonyms: []string{"escape time", "complex"},
	Inputs:   viewInputs(-0.65, 0, 1.05, 64),
}, "vec2 c = start;\nvec2 z = vec2(0.0);", "")
