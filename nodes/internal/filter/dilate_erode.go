package filter

import (
	"math"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// DilateErode grows or shrinks what is bright.
var DilateErode = &spec.Node{
	Type: "dilate_erode", Label: "Dilate Erode", Category: spec.Filters,
	Doc:      "Grows or shrinks the bright parts of a picture.",
	Synonyms: []string{"grow", "shrink", "expand", "morphology", "thicken"},
	Inputs: []spec.Input{
		source("The picture to grow or shrink."),
		port.Choice("mode", "dilate", "Dilate grows what is bright; Erode shrinks it.", []string{"dilate", "erode"}),
		radius(0.01, 0.1, "How far the edges move"),
		port.Choice("shape", "round", "The shape that a single point grows into.", []string{"round", "square"}),
		port.Edge(),
	},
	Outputs: port.KeepingNormals(port.Only(spec.Any, "The brightest, or darkest, value within the radius.")),
	Filter: func(c spec.Canvas) spec.Picture {
		p, r := premultiplied(c, c.Input("source")), c.Number("radius")
		taps, way := "12", "direction_of((float(n) + ring.y) / 12.0)"
		if c.Choice("shape") == "square" {
			taps, way = "8", "floor(direction_of(float(n) / 8.0) + 0.5)"
		}
		code := "vec4 result = texelFetch(picture, texel, 0);\nfor (int n = 0; n < " + taps + "; n++) {\nresult = " +
			map[string]string{"dilate": "max", "erode": "min"}[c.Choice("mode")] + "(result, " + sampleAt(c, "uv + ring.x * "+way) + ");\n}\n" +
			"return " + port.Narrow(p.Type, "result") + ";"
		// Rings that double in size add up to a filled disc. Each is turned, so that their corners do not line up.
		steps := halvings(p, r, 2)
		for k := range steps {
			size := r * math.Exp2(float64(k)) / (math.Exp2(float64(steps)) - 1)
			p = c.Draw(stepFrom(p, code, numbers{"ring": {size, 0.382 * float64(steps-1-k)}}, 100))
		}
		return unpremultiplied(c, p)
	},
	Cost:        4,
	Sample:      port.Numbers(map[string]float64{"radius": 0.06}),
	SampleWires: map[string]string{"source": "star"},
}
