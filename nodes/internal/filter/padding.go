package filter

import (
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Padding fills what is see-through by the pull-push method of Gortler and others, "The Lumigraph" (1996).
var Padding = &spec.Node{
	Type: "color_padding", Label: "Color Padding", Category: spec.Filters,
	Doc:      "Spreads colours under the see-through parts, so that a game's mip levels show no dark fringe. Put it last.",
	Synonyms: []string{"alpha bleed", "edge padding", "dilation", "solidify", "fill transparent", "colour padding"},
	Inputs: []spec.Input{
		port.Color("source", "#00000000", "The picture with see-through parts.", port.Sampled),
		port.Choice("alpha", "keep", "Keep leaves the alpha as it is; Opaque shows the padding.", []string{"keep", "opaque"}),
		port.Edge(),
	},
	Outputs: port.OnlyOpaqueIf(spec.Color, "The picture, with the colours nearby wherever it had none.", func(p spec.Proof) bool {
		return p.Choice("alpha") == "opaque" || p.Opaque("source")
	}),
	Filter: func(c spec.Canvas) spec.Picture {
		p := c.Input("source")
		levels := []spec.Picture{premultiplied(c, p)}
		for last := levels[0]; last.Width > 1 || last.Height > 1; last = levels[len(levels)-1] {
			s := stepFrom(last, `vec4 sum = vec4(0.0);
for (int n = 0; n < 4; n++) {
sum += 0.25 * `+blendedAt(c, "uv + 0.7 * (vec2(float(n & 1), float(n >> 1)) - 0.5) / size")+`;
}
return sum;`, nil, 30)
			s.Width, s.Height = (last.Width+1)/2, (last.Height+1)/2
			levels = append(levels, c.Draw(s))
		}
		filled := c.Draw(stepFrom(levels[len(levels)-1], "vec4 mean = texelFetch(picture, texel, 0);\nreturn vec4(mean.rgb / max(mean.a, 1.0e-20), 1.0);", nil, 1))
		fill := func(own spec.Picture, code string) spec.Picture {
			s := stepFrom(filled, "vec4 here = texelFetch(own, texel, 0);\nvec3 around = "+blendedAt(c, "uv")+".rgb;\n"+code, nil, 10)
			s.Width, s.Height, s.Pictures["own"] = own.Width, own.Height, own
			return c.Draw(s)
		}
		// An eighth of a texel's area is enough for its own colour to win, which keeps distant colours away from an edge.
		for _, level := range slices.Backward(levels[1:]) {
			filled = fill(level, "return vec4(mix(around, here.rgb / max(here.a, 1.0e-20), clamp(8.0 * here.a, 0.0, 1.0)), 1.0);")
		}
		alpha := map[string]string{"keep": "here.a", "opaque": "1.0"}[c.Choice("alpha")]
		return fill(p, "return vec4(mix(around, here.rgb, clamp(255.0 * here.a, 0.0, 1.0)), "+alpha+");")
	},
	Cost:        4,
	Sample:      map[string]graph.Value{"alpha": graph.Text("opaque")},
	SampleWires: map[string]string{"source": "sticker"},
}

// blendedAt is sampleAt for a `picture` of another size than the step's.
func blendedAt(c spec.Canvas, uv string) string {
	if edge := c.Choice("edge"); edge != "wrap" {
		uv = edge + "_uv(" + uv + ", vec2(textureSize(picture, 0)))"
	}
	return "textureLod(picture, " + uv + ", 0.0)"
}
