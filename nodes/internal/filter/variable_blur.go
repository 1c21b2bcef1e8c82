package filter

import (
	"math"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// VariableBlur mixes, at each place, the two of a ladder of blurs that its radius lies between.
var VariableBlur = &spec.Node{
	Type: "variable_blur", Label: "Variable Blur", Category: spec.Filters,
	Doc:      "Blurs a picture as far as a map says at each place: worn edges, bleeding ink, depth of field.",
	Synonyms: []string{"non uniform blur", "blur map", "masked blur", "lens blur"},
	Inputs: []spec.Input{
		source("The picture to blur."),
		port.Float("amount", 1, "The share of the radius at each place: black stays sharp.", port.Sampled),
		radius(0.05, 0.25, "How far it spreads where the amount is white: two standard deviations"),
		port.Edge(),
	},
	Outputs: port.KeepingNormals(port.Only(spec.Any, "The blurred picture.")),
	Filter: func(c spec.Canvas) spec.Picture {
		const rungs = 5
		sharp, shares := premultiplied(c, c.Input("source")), c.Input("amount")
		p, below := sharp, 0.0
		for k := rungs - 1; k >= 0; k-- {
			share := math.Exp2(-float64(k))
			// Mixing by the square of the radius gives the mixture the variance of the true blur.
			const wanted = "max(texelFetch(shares, texel, 0).x, 0.0)"
			s := gaussianInto(c, sharp, share*c.Number("radius")/2,
				"mix(texelFetch(narrower, texel, 0), "+resampled+", linear_step(rung.x, rung.y, "+wanted+" * "+wanted+"))")
			s.Pictures["shares"], s.Pictures["narrower"], s.Numbers["rung"] = shares, p, [4]float64{below * below, share * share}
			p, below = c.Draw(s), share
		}
		return unpremultiplied(c, p)
	},
	Cost:        4,
	Sample:      port.Numbers(map[string]float64{"radius": 0.12}),
	SampleWires: map[string]string{"source": "tiles", "amount": "signal"},
}
