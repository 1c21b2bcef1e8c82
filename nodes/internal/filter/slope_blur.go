package filter

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// SlopeBlur smears a picture along another's slopes.
var SlopeBlur = &spec.Node{
	Type: "slope_blur", Label: "Slope Blur", Category: spec.Filters,
	Doc:      "Smears a picture down another's slopes: chipped edges, erosion, leaks.",
	Synonyms: []string{"smear", "erosion", "chip"},
	Inputs: []spec.Input{
		source("The picture to smear."),
		port.Float("slope", 0, "The heights whose slopes lead the smear.", port.Sampled),
		radius(0.03, 0.2, "How far a steep slope smears"),
		port.Count("samples", 12, 1, 64, "How many steps the smear is made of.", port.Slide(1, 32)),
		port.Choice("mode", "blur", "Min eats into bright shapes, and Max grows them.", []string{"blur", "min", "max"}),
		port.Edge(),
	},
	Outputs: port.KeepingNormals(port.Only(spec.Any, "The smeared picture.")),
	Filter: func(c spec.Canvas) spec.Picture {
		flow := stepFrom(c.Input("slope"), `vec2 e = max(vec2(0.004), 1.0 / size);
vec2 rise = vec2(
    `+sampleAt(c, "uv + vec2(e.x, 0.0)")+`.x - `+sampleAt(c, "uv - vec2(e.x, 0.0)")+`.x,
    `+sampleAt(c, "uv + vec2(0.0, e.y)")+`.x - `+sampleAt(c, "uv - vec2(0.0, e.y)")+`.x) / (2.0 * e);
// Steep slopes level off at one radius.
return rise / (2.0 + length(rise));`, nil, 20)
		flow.Type = spec.Vec2
		p := premultiplied(c, c.Input("source"))
		smear := stepFrom(p, `vec2 p = uv;
vec4 result = texelFetch(picture, texel, 0);
for (int n = 1; n <= samples; n++) {
p = `+inside(c, "p + textureLod(flow, p, 0.0).xy * radius / float(samples)")+`;
vec4 tap = textureLod(picture, p, 0.0);
result = `+map[string]string{"blur": "mix(result, tap, 1.0 / float(n + 1))", "min": "min(result, tap)", "max": "max(result, tap)"}[c.Choice("mode")]+`;
}
return `+port.Narrow(p.Type, "result")+";", nil, 16*int(c.Number("samples")))
		smear.Pictures["flow"] = c.Draw(flow)
		return unpremultiplied(c, c.Draw(smear))
	},
	Cost:        4,
	Sample:      port.Numbers(map[string]float64{"radius": 0.12}),
	SampleWires: map[string]string{"source": "star", "slope": "clouds"},
}
