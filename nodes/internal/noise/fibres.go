package noise

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Fibres lays wavy strands over each other.
var Fibres = &spec.Node{
	Type: "fibres", Label: "Fibres", Category: spec.Noise,
	Doc:      "Long wavy strands: hair, wood grain, straw, brushed surfaces.",
	Synonyms: []string{"fibers", "hair", "grain", "strands", "fur"},
	Inputs: []spec.Input{
		port.UV(),
		port.Float("strands", 32, "How many strands lie side by side.", port.Whole, port.Slide(4, 200), port.Limit(1, 16384)),
		port.Float("breaks", 3, "How often a strand fades and returns along the picture.", port.Whole, port.Slide(1, 16), port.Limit(1, 1024)),
		port.Float("waviness", 0.06, "How far the strands wander sideways, in pictures.", port.Slide(0, 0.3), port.Limit(0, 4)),
		port.Choice("direction", "vertical", "The way that the strands run.", []string{"vertical", "horizontal"}),
		port.Seed(), port.Tile(),
	},
	Outputs: port.Only(spec.Float, "The strands' height, from 0 to 1."),
	Code: func(v spec.Variant) string {
		p, across := "uv", "x"
		if v.Choice("direction") == "horizontal" {
			p, across = "uv.yx", "y"
		}
		return `vec2 p = ` + p + `;
float height = 0.0;
for (int layer = 0; layer < 3; layer++) {
uint key = seed + 7919u * uint(layer);
float wander = smooth_noise(p * vec2(4.0, 3.0) + float(layer) * 0.37, ` + shared.Period(v, "vec2(4.0, 3.0)") + `, key) - 0.5;
float across = (p.x + waviness * wander) * strands + float(layer) * 0.33;
vec2 period = ` + shared.Period(v, "vec2(strands, breaks)") + `;
vec4 strand = cell_random(vec2(floor(across), 0.0), period, key + 1u);
float strength = smooth_noise(vec2(floor(across), p.y * breaks + strand.x), period, key + 2u);
float side = 2.0 * fract(across) - 1.0;
height = max(height, (1.0 - side * side) * strength);
}
// Strands that are finer than the pixels fade to their mean.
return mix(height, 0.53, smoothstep(0.3, 1.0, strands * place.pixel * place.sides.` + across + "));"
	},
	Cost: 45,
}
