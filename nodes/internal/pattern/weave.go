package pattern

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// weaves gives, for each weave, its repeat and the test for where an upright thread lies on top.
var weaves = map[string][2]string{
	"plain":  {"2.0", "step(0.25, fract(0.5 * (x + y)))"},
	"basket": {"4.0", "step(0.25, fract(0.5 * (floor(0.5 * x) + floor(0.5 * y))))"},
	"twill":  {"4.0", "step(0.4, fract(0.25 * (x - y)))"},
	"satin":  {"5.0", "step(0.2, fract(0.2 * (x + 2.0 * y) + 0.1))"},
}

// Weave passes threads over and under each other.
var Weave = &spec.Node{
	Type: "weave", Label: "Weave", Category: spec.Pattern,
	Doc:      "Threads that pass over and under each other: cloth, wicker, carbon fibre.",
	Synonyms: []string{"fabric", "cloth", "textile", "basket", "twill"},
	Inputs: []spec.Input{
		port.UV(),
		port.Choice("pattern", "plain", "The order in which threads cross. To tile, the counts are rounded to its repeat.", []string{"plain", "basket", "twill", "satin"}),
		port.Cells(8, 8, port.Slide(2, 64)),
		port.Float("width", 0.7, "The threads' width, as a share of their spacing.", port.Slide(0.1, 1), port.Limit(0.01, 1)),
		port.Seed(), port.Tile(),
	},
	Outputs: []spec.Output{
		port.Out("height", spec.Float, "The height of the threads."),
		port.Out("mask", spec.Float, "1 on the threads, and 0 in the gaps."),
		port.Out("upright", spec.Float, "1 where an upright thread is on top."),
		port.Discrete("random", spec.Float, "A random value for each thread."),
	},
	Code: func(v spec.Variant) string {
		weave := weaves[v.Choice("pattern")]
		return "vec2 grid = " + repeats(v, "cells", "vec2("+weave[0]+")") + `;
vec2 p = uv * grid;
vec2 cell = floor(p);
vec2 before = floor(p - 0.5);
// The crossings before and after this place: along the upright thread, then along the level one.
vec4 x = vec4(cell.x, cell.x, before.x, before.x + 1.0);
vec4 y = vec4(before.y, before.y + 1.0, cell.y, cell.y);
vec4 over = ` + weave[1] + `;
vec2 along = cubic_curve(p - 0.5 - before);
vec2 lift = vec2(mix(over.x, over.y, along.y), 1.0 - mix(over.z, over.w, along.x));
vec2 pixel = place.pixel * place.sides * grid;
vec2 covered = vec2(pulse_coverage(p.x - 0.5 + 0.5 * width, width, pixel.x), pulse_coverage(p.y - 0.5 + 0.5 * width, width, pixel.y));
vec2 side = (p - cell - 0.5) * 2.0 / width;
vec2 heights = 0.1 + 0.55 * lift + 0.35 * sqrt(max(1.0 - side * side, 0.0));
vec2 climb = abs(over.wy - over.zx) * pixel;
float on_top = coverage(lift.x - lift.y, 1.5 * max(max(climb.x, climb.y), pixel_thinnest(place) * max(grid.x, grid.y)));
vec2 seen = covered * (1.0 - covered.yx * vec2(1.0 - on_top, on_top));
vec2 period = ` + shared.Period(v, "grid") + `;
return ` + map[string]string{
			"height": "dot(seen, heights)", "mask": "seen.x + seen.y", "upright": "seen.x",
			"random": "dot(seen, vec2(cell_random(vec2(cell.x, 0.0), period, seed).x, cell_random(vec2(0.0, cell.y), period, seed).y))",
		}[v.Output()] + ";"
	},
	Cost: 10,
}
