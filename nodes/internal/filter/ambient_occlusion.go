package filter

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// AmbientOcclusion darkens what lies below its surroundings.
var AmbientOcclusion = &spec.Node{
	Type: "ambient_occlusion", Label: "Ambient Occlusion", Category: spec.Filters,
	Doc:      "Darkens the hollows and cracks of a height map.",
	Synonyms: []string{"ao", "cavity", "shadow", "dirt"},
	Inputs: []spec.Input{
		heights(),
		radius(0.05, 0.25, "How far away higher ground still casts shade"),
		port.Float("strength", 0.03, "How high white stands above black, in pictures.", port.Fixed, port.Slide(0, 0.2), port.Limit(0, 100)),
		port.Edge(),
	},
	Outputs: port.Only(spec.Float, "1 in the open, and darker in the hollows."),
	Filter: func(c spec.Canvas) spec.Picture {
		p, r := c.Input("source"), c.Number("radius")
		s := stepFrom(p, `vec3 around = vec3(texelFetch(near, texel, 0).x, texelFetch(middle, texel, 0).x, texelFetch(far, texel, 0).x);
// How steeply the ground rises to its mean at three distances. The sine of that angle is the sky that it hides.
vec3 rise = max(around - texelFetch(picture, texel, 0).x, 0.0) * strength / max(radius * vec3(0.1, 0.2, 0.4), 1.0e-4);
vec3 hidden = rise / sqrt(1.0 + rise * rise);
return 1.0 - (hidden.x + hidden.y + hidden.z) / 3.0;`, nil, 4)
		s.Pictures["near"], s.Pictures["middle"], s.Pictures["far"] = anotherGaussian(c, p, r/8), anotherGaussian(c, p, r/4), gaussian(c, p, r/2)
		return c.Draw(s)
	},
	Cost: 4,
}
