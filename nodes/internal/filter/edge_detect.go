package filter

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// EdgeDetect shows where a picture changes.
var EdgeDetect = &spec.Node{
	Type: "edge_detect", Label: "Edge Detect", Category: spec.Filters,
	Doc:      "Draws a line wherever a picture changes.",
	Synonyms: []string{"outline", "sobel", "contour"},
	Inputs: []spec.Input{
		port.Float("source", 0, "The picture whose edges are wanted.", port.Sampled),
		slopeRadius(0.005, "Half the width of the lines"),
		port.Float("strength", 1, "The brightness of a step from black to white.", port.Slide(0, 10), port.Limit(0, 1e4)),
		port.Edge(),
	},
	Outputs:   port.Only(spec.Float, "How much the picture changes across the line."),
	Taps:      slopeTaps,
	Footprint: port.GradientFootprint,
	Code: func(v spec.Variant) string {
		return slope(v) + "return 2.0 * radius * strength * max(abs(slope.x), abs(slope.y));"
	},
	Cost:        2,
	Sample:      port.Numbers(map[string]float64{"radius": 0.012}),
	SampleWires: map[string]string{"source": "star"},
}
