package filter

import (
	"math"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Blur smooths a picture, all round or along a line.
var Blur = &spec.Node{
	Type: "blur", Label: "Blur", Category: spec.Filters,
	Doc:      "Softens a picture, evenly or along one direction.",
	Synonyms: []string{"gaussian", "motion blur", "soften", "smooth"},
	Inputs: []spec.Input{
		source("The picture to blur."),
		port.Choice("mode", "gaussian", "Gaussian spreads every way; Directional smears along a line.", []string{"gaussian", "directional"}),
		radius(0.02, 0.25, "How far it spreads: two standard deviations, or half the line"),
		port.Angle("angle", 0, "The direction of the line, in degrees.", port.Fixed, port.When("mode", "directional")),
		port.Edge(),
	},
	Outputs: port.KeepingNormals(port.Only(spec.Any, "The blurred picture.")),
	Filter: func(c spec.Canvas) spec.Picture {
		p, r := premultiplied(c, c.Input("source")), c.Number("radius")
		if c.Choice("mode") == "gaussian" {
			return unpremultiplied(c, gaussian(c, p, r/2))
		}
		// Each step takes four taps, four times as far apart as the last: together, an even smear.
		y, x := math.Sincos(c.Number("angle") * math.Pi / 180)
		for k := halvings(p, 2*r, 4); k > 0; k-- {
			gap := 2 * r / math.Pow(4, float64(k))
			p = c.Draw(stepFrom(p, `vec4 sum = vec4(0.0);
for (int n = 0; n < 4; n++) {
sum += 0.25 * `+sampleAt(c, "uv + (float(n) - 1.5) * gap.xy")+`;
}
return `+port.Narrow(p.Type, "sum")+";", numbers{"gap": {gap * x, gap * y}}, 30))
		}
		return unpremultiplied(c, p)
	},
	GLSL:        gaussianGLSL,
	Cost:        4,
	Sample:      port.Numbers(map[string]float64{"radius": 0.05}),
	SampleWires: map[string]string{"source": "star"},
}
