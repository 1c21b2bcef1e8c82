package filter

import (
	"math"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Distance measures how far each place is from a mask's edge, by Rong and Tan's jump flooding (2006).
var Distance = &spec.Node{
	Type: "distance", Label: "Distance", Category: spec.Filters,
	Doc:      "Turns a mask into slopes by the distance from its edge: bevels and glows.",
	Synonyms: []string{"bevel", "sdf", "glow", "distance field"},
	Inputs: []spec.Input{
		port.Float("source", 0, "The mask.", port.Sampled),
		port.Choice("mode", "inside", "Inside rises from the edge inwards, Outside falls from it outwards, and Both has 0.5 on it.", []string{"inside", "outside", "both"}),
		radius(0.05, 0.25, "The width of the slope"),
		port.Float("threshold", 0.5, "The value at which the mask's edge lies.", port.Fixed),
		port.Edge(),
	},
	Outputs: port.Only(spec.Float, "The slope, from 0 to 1."),
	Filter: func(c spec.Canvas) spec.Picture {
		mask := c.Input("source")
		p := waysToEdge(c, mask, c.Number("radius"), "")
		s := stepFrom(mask, `float away = min(length(texelFetch(nearest, texel, 0).xy) / max(radius, 1.0e-6), 1.0);
float inside = texelFetch(picture, texel, 0).x >= threshold ? away : -away;
return `+map[string]string{"inside": "max(inside, 0.0)", "outside": "min(1.0 + inside, 1.0)", "both": "0.5 + 0.5 * inside"}[c.Choice("mode")]+";", nil, 2)
		s.Pictures["nearest"] = p
		return c.Draw(s)
	},
	Cost:        4,
	Sample:      port.Numbers(map[string]float64{"radius": 0.18}),
	SampleWires: map[string]string{"source": "star"},
}

// waysToEdge returns the picture of the way from each texel to a mask's edge, which is right up to some reach.
// A node that has no input "threshold" gives a statement that declares one.
func waysToEdge(c spec.Canvas, mask spec.Picture, reach float64, declaration string) spec.Picture {
	seeds := stepFrom(mask, declaration+edgeSeeds(c), nil, 16)
	seeds.Type = spec.Vec2
	p := c.Draw(seeds)
	// The last step of 1 comes twice, which mends nearly all of the method's misses.
	for k := halvings(p, reach, 2); k >= 0; k-- {
		p = c.Draw(stepFrom(p, flood(c), numbers{"jump": {math.Exp2(float64(max(k-1, 0)))}}, 30))
	}
	return p
}

// edgeSeeds gives the way from a texel to the edge, if that passes between it and a neighbour, and else a far one.
func edgeSeeds(c spec.Canvas) string {
	return `float here = texelFetch(picture, texel, 0).x - threshold;
vec2 p = vec2(texel);
vec4 around = vec4(
    ` + texelAt(c, "p + vec2(1.0, 0.0)", "size") + `.x, ` + texelAt(c, "p + vec2(0.0, 1.0)", "size") + `.x,
    ` + texelAt(c, "p - vec2(1.0, 0.0)", "size") + `.x, ` + texelAt(c, "p - vec2(0.0, 1.0)", "size") + `.x) - threshold;
vec4 crosses = abs(step(0.0, around) - step(0.0, here));
// One over the distance to the crossing on each side; together, the line through them.
vec4 closeness = crosses * min(abs(around - here) / max(abs(here), 1.0e-12), 1.0e4);
vec2 line = mix(closeness.xy, -closeness.zw, step(closeness.xy, closeness.zw)) * size;
return dot(line, line) > 0.0 ? line / dot(line, line) : vec2(1000.0);`
}

// flood takes the shortest way to an edge that a texel or one of those a jump away knows.
func flood(c spec.Canvas) string {
	hop := "vec2(float(x), float(y)) * jump.x"
	if c.Choice("edge") != "wrap" {
		// No edge in a mirror image, or in a clamped surround, is nearer than one within the picture.
		hop = "vec2(clamp_texel(vec2(texel) + " + hop + ", size) - texel)"
	}
	return `vec2 best = vec2(1000.0);
for (int y = -1; y <= 1; y++) {
for (int x = -1; x <= 1; x++) {
vec2 hop = ` + hop + `;
vec2 way = texelFetch(picture, wrap_texel(vec2(texel) + hop, size), 0).xy + hop / size;
best = dot(way, way) < dot(best, best) ? way : best;
}
}
return best;`
}
