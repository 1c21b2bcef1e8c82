package filter

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Sharpen is an unsharp mask.
var Sharpen = &spec.Node{
	Type: "sharpen", Label: "Sharpen", Category: spec.Filters,
	Doc:      "Makes fine detail stand out.",
	Synonyms: []string{"unsharp mask", "crisp", "clarity"},
	Inputs: []spec.Input{
		source("The picture to sharpen."),
		port.Float("amount", 1, "How much the detail is strengthened.", port.Fixed, port.Slide(0, 4), port.Limit(0, 100)),
		radius(0.01, 0.1, "The size of what counts as detail"),
		port.Edge(),
	},
	Outputs: port.KeepingNormals(port.Only(spec.Any, "The sharpened picture, with its alpha unchanged.")),
	Filter: func(c spec.Canvas) spec.Picture {
		p := c.Input("source")
		s := stepFrom(p, `vec4 here = texelFetch(picture, texel, 0);
vec4 soft = `+port.Unpremultiplied(p.Type, "texelFetch(blurred, texel, 0)")+`;
return `+port.Narrow(p.Type, "vec4(here.rgb + amount * (here.rgb - soft.rgb), here.a)")+";", nil, 2)
		s.Pictures["blurred"] = gaussian(c, premultiplied(c, p), c.Number("radius")/2)
		return c.Draw(s)
	},
	Cost:        4,
	Sample:      port.Numbers(map[string]float64{"amount": 3, "radius": 0.03}),
	SampleWires: map[string]string{"source": "clouds"},
}
