package filter

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Curvature compares each height with the mean round it.
var Curvature = &spec.Node{
	Type: "curvature", Label: "Curvature", Category: spec.Filters,
	Doc:      "Finds a height map's ridges and creases, for worn edges and dirt.",
	Synonyms: []string{"convexity", "ridges", "creases"},
	Inputs: []spec.Input{
		heights(),
		radius(0.01, 0.1, "The size of the bends that are found"),
		port.Float("strength", 3, "How much the bends stand out.", port.Fixed, port.Slide(0, 20), port.Limit(0, 1e4)),
		port.Edge(),
	},
	Outputs: port.Only(spec.Float, "0.5 on flat ground and even slopes, lighter on ridges and darker in creases."),
	Filter: func(c spec.Canvas) spec.Picture {
		p := c.Input("source")
		s := stepFrom(p, "return clamp(0.5 + strength * (texelFetch(picture, texel, 0).x - texelFetch(blurred, texel, 0).x), 0.0, 1.0);", nil, 1)
		s.Pictures["blurred"] = gaussian(c, p, c.Number("radius")/2)
		return c.Draw(s)
	},
	Cost:   4,
	Sample: port.Numbers(map[string]float64{"radius": 0.03}),
}
