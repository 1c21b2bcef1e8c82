package color

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Posterize cuts each channel into steps.
var Posterize = &spec.Node{
	Type: "posterize", Label: "Posterize", Category: spec.Colors,
	Doc:      "Cuts each channel into a few flat steps: terraces, toon shading.",
	Synonyms: []string{"quantize", "steps", "terrace", "bands"},
	Inputs: []spec.Input{
		port.Source("The picture to cut.", port.Sampled),
		port.Count("steps", 5, 2, 256, "How many values are left from 0 to 1, both included.", port.Slide(2, 16)),
		port.Antialias(),
	},
	Outputs:   adjustedOutput(spec.Any),
	Taps:      func(v spec.Variant) spec.Sampling { return port.PixelTaps(v, v.Type()) },
	Footprint: port.PixelFootprint,
	Code: func(v spec.Variant) string {
		t := v.Type()
		return "vec4 c = " + port.Widen(t, "here") + ";\nvec4 rate = " + port.Widen(t, "change") + `;
float top = float(steps - 1);
vec3 below = floor(c.rgb * top);
vec3 up = clamp((c.rgb * top - below - 0.5) / clamp(rate.rgb * top, 1.0e-7, 1.0) + 0.5, 0.0, 1.0);
return ` + port.Narrow(t, "vec4((below + up) / top, c.a)") + ";"
	},
	Cost:   3,
	Sample: port.Numbers(map[string]float64{"steps": 4}),
}
