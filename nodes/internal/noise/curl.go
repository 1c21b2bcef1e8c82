package noise

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Curl is the slope of a Perlin noise turned by a right angle (Bridson and others, "Curl-Noise for Procedural Fluid Flow", 2007).
var Curl = &spec.Node{
	Type: "curl", Label: "Curl", Category: spec.Noise,
	Doc:      "A swirling flow that never bunches up. Wire it to a Warp for smoke and marbling.",
	Synonyms: []string{"flow", "swirl", "vector field", "fluid"},
	Inputs:   []spec.Input{port.UV(), port.Cells(4, 4), shared.Evolve(), port.Seed(), port.Tile()},
	Outputs: []spec.Output{
		port.Out("out", spec.Vec2, "The flow, with 0.5 for standing still."),
		port.Out("speed", spec.Float, "How fast the flow is."),
	},
	Code: func(v spec.Variant) string {
		return `vec2 p = uv * cells - 0.5;
vec2 f = p - floor(p);
vec2 weight = quintic_curve(f);
vec2 rate = 30.0 * f * f * (1.0 - f) * (1.0 - f);
vec4 angles = hash_turns(` + evolved(v, "corner_hashes(cell_sides(floor(p), "+shared.Period(v, "cells")+"), seed)") + `);
vec4 gx = cos_turns(angles);
vec4 gy = sin_turns(angles);
vec4 n = gx * (f.x - vec4(0.0, 1.0, 0.0, 1.0)) + gy * (f.y - vec4(0.0, 0.0, 1.0, 1.0));
vec2 slope = vec2(blend_corners(gx, weight), blend_corners(gy, weight)) + rate * vec2(mix(n.y - n.x, n.w - n.z, weight.y), mix(n.z - n.x, n.w - n.y, weight.x));
vec2 flow = 0.25 * vec2(slope.y, -slope.x) * cells.yx / max(cells.x, cells.y);
return ` + map[string]string{"out": "0.5 + flow", "speed": "2.0 * length(flow)"}[v.Output()] + ";"
	},
	Cost: 13,
}
