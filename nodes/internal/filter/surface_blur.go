package filter

import (
	"math"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// SurfaceBlur is a bilateral filter, taken in rings that double in size as in the
// edge-avoiding à-trous transform of Dammertz, Sewtz, Hanika and Lensch (2010).
var SurfaceBlur = &spec.Node{
	Type: "surface_blur", Label: "Surface Blur", Category: spec.Filters,
	Doc:      "Smooths away small differences and keeps edges sharp: clean photos, a painted look.",
	Synonyms: []string{"bilateral", "edge preserving smooth", "denoise", "smart blur", "median"},
	Inputs: []spec.Input{
		source("The picture to smooth."),
		radius(0.03, 0.2, "How far it spreads: two standard deviations"),
		port.Float("tolerance", 0.1, "The difference in value that is smoothed away. One three times as large stays an edge.", port.Fixed, port.Slide(0, 0.5), port.Limit(0, 1e4)),
		port.Edge(),
	},
	Outputs: port.KeepingNormals(port.Only(spec.Any, "The smoothed picture.")),
	Filter: func(c spec.Canvas) spec.Picture {
		p, r := premultiplied(c, c.Input("source")), c.Number("radius")
		code := `vec4 here = texelFetch(picture, texel, 0);
vec4 sum = here;
float total = 1.0;
for (int n = 0; n < 8; n++) {
vec4 tap = ` + sampleAt(c, "uv + ring.x * direction_of((float(n) + ring.y) / 8.0)") + `;
float gap = greatest_of(abs(tap - here)) / max(tolerance, 1.0e-6);
float weight = exp(-0.5 * min(gap * gap, 60.0));
sum += weight * tap;
total += weight;
}
return ` + port.Narrow(p.Type, "(sum / total)") + ";"
		// A ring of radius R and its middle have a variance of 4R²/9, and all the smaller rings add a third to that.
		largest := r / 2 * math.Sqrt(27.0/16)
		for k := max(halvings(p, largest, 2), 3); k >= 0; k-- {
			p = c.Draw(stepFrom(p, code, numbers{"ring": {largest * math.Exp2(-float64(k)), 0.382 * float64(k)}}, 90))
		}
		return unpremultiplied(c, p)
	},
	Cost:        4,
	Sample:      port.Numbers(map[string]float64{"radius": 0.12, "tolerance": 0.15}),
	SampleWires: map[string]string{"source": "paint"},
}
