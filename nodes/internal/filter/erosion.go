package filter

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Erosion cuts waves that run downhill into a height, each octave following the slopes that the
// last one left, so that they branch. The idea is Clay John's, from "Eroded Terrain Noise".
// Unlike a simulation it has no grid, so it is the same at every size and needs no baking.
var Erosion = &spec.Node{
	Type: "erosion", Label: "Erosion", Category: spec.Filters,
	Doc:      "Cuts branching gullies down the slopes of a height map, as rain does to mountains.",
	Synonyms: []string{"terrain", "hydraulic erosion", "gullies", "mountains", "weathering"},
	Inputs: []spec.Input{
		heights(),
		port.Float("depth", 0.08, "How deep the gullies are at most, as a height.", port.Slide(0, 0.5), port.Limit(0, 100)),
		port.Float("gullies", 12, "How many of the largest gullies fit across the picture.", port.Whole, port.Slide(2, 40), port.Limit(1, 1024)),
		port.Count("octaves", 4, 1, 8, "How many times they branch into finer ones."),
		port.Float("branching", 0.6, "How far the finer gullies turn aside into the larger.", port.Unit),
		port.Float("radius", 0.03, "The distance over which slopes are measured, in pictures.", port.Slide(0.002, 0.1), port.Limit(0.0001, 1)),
		port.Seed(), port.Edge(),
	},
	Outputs: []spec.Output{
		port.Out("out", spec.Float, "The eroded heights."),
		port.Out("mask", spec.Float, "1 in the deepest gullies, and 0 on ridges and level ground."),
	},
	Taps: func(v spec.Variant) spec.Sampling {
		return spec.Sampling{
			State:  []spec.Variable{port.Around(), {Name: "here", Init: "0.0"}},
			Stages: []spec.Stage{port.Gradient(v, "source"), {Input: "source", Count: 1, Place: "Place at = place;", Fold: "here = tap;"}},
		}
	},
	Footprint: port.GradientFootprint,
	Code: func(v spec.Variant) string {
		return port.Slope(v) + `// Beside a height that is no number, the slope is measured on the other side alone.
vec4 ring = finite_or(around, 2.0 * here - around.yxwz);
rise = rise_between(ring);
vec2 slope = turn_by(safe_divide2(rise, run), axis);
float steep = smoothstep(0.0, 1.5, length(slope));
vec2 uphill = unit_vector(slope);
float cut = 0.0;
float total = 0.0;
float weight = 1.0;
float count = gullies;
for (int n = 0; n < octaves; n++) {
vec2 across = perpendicular(unit_vector(uphill));
vec2 wave = gully_wave(place.uv * count, across, tile_period(vec2(count), place.span), seed + 7919u * uint(n));
// Gullies that are finer than the pixels fade to their mean.
wave *= 1.0 - smoothstep(0.2, 0.5, count * pixel_along(place, across));
cut += weight * (0.5 + asin(0.98 * clamp(wave.x, -1.0, 1.0)) / 2.741);
uphill += 1.5 * branching * across * wave.y * sqrt(weight);
total += weight;
weight *= 0.42;
count *= 2.0;
}
return ` + map[string]string{"out": "here - depth * steep * cut / total", "mask": "steep * cut / total"}[v.Output()] + ";"
	},
	GLSL: `// The cosine and sine of a wave with one crest to a cell, whose crests run square to a direction.
// Each cell has a phase of its own, and the result is shorter than 1 where neighbours disagree.
vec2 gully_wave(vec2 p, vec2 across, vec2 period, uint seed) {
    vec2 sum = vec2(0.0);
    float total = 0.0;
    for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
            vec2 cell = floor(p) + vec2(float(x), float(y));
            vec2 away = p - cell - 0.15 - 0.7 * cell_random(cell, period, seed).xy;
            float nearness = max(1.0 - dot(away, away) / 1.3225, 0.0);
            sum += nearness * nearness * direction_of(dot(away, across));
            total += nearness * nearness;
        }
    }
    return sum / max(length(sum), 0.5 * total + 0.01);
}
`,
	Cost: 45, Repeats: "octaves",
	Sample:      port.Numbers(map[string]float64{"gullies": 8, "depth": 0.2}),
	SampleWires: map[string]string{"source": "noise"},
}
