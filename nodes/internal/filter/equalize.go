package filter

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Equalize replaces each value by its rank. The ranks come from the same number of samples at every size.
var Equalize = &spec.Node{
	Type: "histogram_equalize", Label: "Histogram Equalize", Category: spec.Colors,
	Doc:      "Spreads a picture's greys evenly, so that a threshold at 0.3 leaves 30% of it black.",
	Synonyms: []string{"equalise", "equalize", "uniform distribution", "rank"},
	Inputs:   []spec.Input{port.Float("source", 0, "The greys to spread.", port.Sampled), port.Edge()},
	Outputs:  port.Only(spec.Float, "The share of the picture that is darker than each place."),
	Filter: func(c spec.Canvas) spec.Picture {
		const side, levels = 256, 192
		p := c.Input("source")
		draw := func(width, height int, t spec.Type, from pictures, code string) spec.Picture {
			return c.Draw(spec.Step{Width: width, Height: height, Type: t, Pictures: from, Code: code, Cost: 2 * side})
		}
		// Each sample strays within its cell, so that a regular pattern cannot hide between them.
		samples := draw(side, side, spec.Float, pictures{"picture": p}, `vec2 whole = vec2(textureSize(picture, 0));
vec2 at = (vec2(texel) + cell_random(vec2(texel), vec2(0.0), 0u).xy) / size;
return texelFetch(picture, clamp_texel(floor(at * whole), whole), 0).x;`)
		ends := draw(1, side, spec.Vec2, pictures{"picture": samples}, extremesAlong("ivec2(n, texel.y)", "xx"))
		ends = draw(1, 1, spec.Vec2, pictures{"picture": ends}, extremesAlong("ivec2(0, n)", "xy"))
		// A sample at a level counts as half below it, so a flat area lands in the middle of its share.
		rows := draw(levels, side, spec.Float, pictures{"picture": samples, "ends": ends}, `vec2 span = texelFetch(ends, ivec2(0), 0).xy;
float below = 0.0;
for (int n = 0; n < 256; n++) {
float level = stretch(span.x, span.y, texelFetch(picture, ivec2(n, texel.y), 0).x) * (size.x - 1.0);
below += clamp(0.5 + 0.5 * (float(texel.x) - level), 0.0, 1.0);
}
return below / 256.0;`)
		ranks := draw(levels, 1, spec.Float, pictures{"picture": rows}, `float below = 0.0;
for (int n = 0; n < 256; n++) {
below += texelFetch(picture, ivec2(texel.x, n), 0).x;
}
return below / 256.0;`)
		s := stepFrom(p, `vec2 span = texelFetch(ends, ivec2(0), 0).xy;
float last = float(textureSize(ranks, 0).x - 1);
float level = stretch(span.x, span.y, texelFetch(picture, texel, 0).x) * last;
float lower = min(floor(level), last - 1.0);
return mix(texelFetch(ranks, ivec2(int(lower), 0), 0).x, texelFetch(ranks, ivec2(int(lower) + 1, 0), 0).x, level - lower);`, nil, 4)
		s.Pictures["ends"], s.Pictures["ranks"] = ends, ranks
		return c.Draw(s)
	},
	Cost:        4,
	SampleWires: map[string]string{"source": "clouds"},
}

// extremesAlong returns the code for the least and the greatest of a line of 256 texels. The channels say where a texel has each.
func extremesAlong(texel, channels string) string {
	return `vec2 ends = vec2(HUGE_VALUE, -HUGE_VALUE);
for (int n = 0; n < 256; n++) {
vec2 tap = texelFetch(picture, ` + texel + `, 0).` + channels + `;
ends = vec2(min(ends.x, tap.x), max(ends.y, tap.y));
}
return ends;`
}
