package filter

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Flow follows a field of vectors upstream by the midpoint rule. Its smear is Cabral and Leedom's line integral convolution (1993).
var Flow = &spec.Node{
	Type: "flow", Label: "Flow", Category: spec.Filters,
	Doc:      "Smears or carries a picture along the curves of a vector field: brush strokes, marbling, currents.",
	Synonyms: []string{"advect", "vector blur", "vector morph", "flow map", "line integral convolution", "smudge"},
	Inputs: []spec.Input{
		source("The picture that flows."),
		port.Vec2("by", 1, 0.5, "Which way it flows, with 0.5 for standing still. Curl gives such a field.", port.Sampled),
		radius(0.1, 0.5, "How far it travels where the field is 0 or 1"),
		port.Count("samples", 16, 1, 128, "How many steps the way is made of.", port.Slide(1, 64)),
		port.Choice("mode", "smear", "Smear leaves a trail along the way; Carry moves the picture to its end.", []string{"smear", "carry"}),
		port.Edge(),
	},
	Outputs: port.KeepingNormals(port.Only(spec.Any, "The picture after it has flowed.")),
	Filter: func(c spec.Canvas) spec.Picture {
		p := premultiplied(c, c.Input("source"))
		velocity := func(uv string) string { return "(2.0 * textureLod(field, " + inside(c, uv) + ", 0.0).xy - 1.0)" }
		gather, result := "sum += "+sampleAt(c, "middle")+";\n", "(sum / float(samples))"
		if c.Choice("mode") == "carry" {
			gather, result = "", sampleAt(c, "p")
		}
		s := stepFrom(p, `vec2 p = uv;
vec4 sum = vec4(0.0);
float pace = radius / float(samples);
for (int n = 0; n < samples; n++) {
vec2 middle = p - 0.5 * pace * `+velocity("p")+`;
p -= pace * `+velocity("middle")+`;
`+gather+`}
return `+port.Narrow(p.Type, result)+";", nil, 24*int(c.Number("samples")))
		s.Pictures["field"] = c.Input("by")
		return unpremultiplied(c, c.Draw(s))
	},
	Cost:        4,
	Sample:      port.Numbers(map[string]float64{"radius": 0.25}),
	SampleWires: map[string]string{"source": "tiles", "by": "noise.rgba"},
}
