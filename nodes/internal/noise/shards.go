package noise

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Shards is the top of a heap of lopsided pyramids.
var Shards = &spec.Node{
	Type: "shard_noise", Label: "Shard Noise", Category: spec.Noise,
	Doc:      "Flat facets that meet in sharp ridges: crystals, ice, split rock, crushed foil.",
	Synonyms: []string{"crystal", "facets", "ice", "angular", "rock", "splinters"},
	Inputs: []spec.Input{
		port.UV(), port.Cells(5, 5),
		port.Float("stretch", 0.35, "How much narrower than long a shard is.", port.Slide(0, 0.9), port.Limit(0, 0.95), func(in *spec.Input) { in.Var = "narrowing" }),
		port.Angle("angle", 0, "The direction in which the shards lie, in degrees."),
		port.Float("angle_variation", 1, "How far a shard may turn from that, in whole turns.", port.Unit),
		port.Float("height_variation", 0.5, "How much lower a shard may be.", port.Unit),
		port.Seed(), port.Tile(),
	},
	Outputs: port.Only(spec.Float, "The height, from 0 to 1."),
	Code: func(v spec.Variant) string {
		return "vec4 top = vec4(0.0);\n" + neighbours(v, "cells", "1", `vec4 turns = fract(angle / 360.0 + angle_variation * (rehash(hashes, 0x9e3779b1u) - 0.5) + 0.5) - 0.5;
vec4 x = cos_turns(turns) * dx + sin_turns(turns) * dy;
vec4 y = (cos_turns(turns) * dy - sin_turns(turns) * dx) / (1.0 - narrowing);
// The foot is a diamond that reaches one cell, and the peak stands somewhere along it.
vec4 peak = rehash(hashes, 0x85ebca6bu) - 0.5;
vec4 height = min((1.0 - x - abs(y)) / (1.0 - peak), (1.0 + x - abs(y)) / (1.0 + peak));
top = max(top, height * (1.0 - height_variation * rehash(hashes, 0xc2b2ae35u)));`) + "return greatest_of(top);"
	},
	Cost: 50,
}
