package fractal

import (
	"slices"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Julia is the set of z for which z² + c stays near, for one c.
var Julia = escapeTime(&spec.Node{
	Type: "julia", Label: "Julia",
	Doc:      "A Julia set: spirals and dendrites that one constant shapes.",
	Synonyms: []string{"escape time", "spirals"},
	Inputs: slices.Insert(viewInputs(0, 0, 1, 96), 1,
		port.Vec2("c", -0.8, 0.17, "The constant. Points near the Mandelbrot set's edge give the richest shapes.", port.Slide(-1.5, 1.5), port.Limit(-4, 4), port.Named("Constant"))),
}, "vec2 z = start;", "")
