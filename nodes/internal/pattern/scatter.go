package pattern

import (
	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Scatter stamps its source at random.
var Scatter = &spec.Node{
	Type: "scatter", Label: "Scatter", Category: spec.Pattern,
	Doc:      "Stamps any picture at random: pebbles, leaves, stars, spots.",
	Synonyms: []string{"splatter", "tile sampler", "stamp", "bombing", "sprinkle"},
	Inputs: []spec.Input{
		port.Source("The picture to stamp. One whole tile of it is one stamp.", port.Sampled),
		port.Cells(5, 5),
		port.Count("layers", 1, 1, 8, "How many stamps each cell may hold."),
		port.Float("density", 1, "The chance that a stamp is there.", port.Unit),
		port.Float("size", 1.2, "The width of the largest stamps, in cells.", port.Slide(0, 2), port.Limit(0, 2)),
		port.Float("size_variation", 0.5, "How much smaller a stamp may be.", port.Unit),
		port.Float("jitter", 1, "How far a stamp may stray from the middle of its cell.", port.Unit),
		port.Angle("rotation", 0, "How far every stamp is turned anticlockwise, in degrees."),
		port.Float("rotation_variation", 1, "How far a stamp may turn from that, in whole turns.", port.Unit, port.Named("Turn variation")),
		port.Float("brightness_variation", 0.5, "How much darker a stamp may be.", port.Unit, port.Named("Light variation")),
		port.Choice("blend", "max", "How stamps that overlap are combined.", []string{"max:Lighten", "add", "over"}),
		port.Seed(), port.Tile(),
	},
	Outputs: []spec.Output{
		{ID: "out", Label: "Out", Type: spec.Any, Doc: "The stamps. Between coloured ones it is see-through.", Opaque: func(spec.Proof) bool { return false }},
		port.Discrete("random", spec.Float, "A random value for the brightest stamp at each place."),
	},
	Taps: stamps,
	Footprint: func(_ string, bounds port.Bounds) spec.Footprint {
		return spec.Footprint{Kind: spec.ReadsStamps, Zoom: bounds("size").Max / bounds("cells").Max, Tiling: port.TilesIf(bounds, spec.TilesAlways)}
	},
	Code: func(v spec.Variant) string {
		if v.Output() == "random" {
			return "return best.y;"
		}
		if v.Type() == spec.Color {
			return "return vec4(sum.rgb / clamp(sum.a, 1.0e-6, 1.0), min(sum.a, 1.0));"
		}
		return "return sum;"
	},
	Cost:        8,
	Sample:      map[string]graph.Value{"cells": graph.Numbers(4, 4)},
	SampleWires: map[string]string{"source": "star"},
}

func stamps(v spec.Variant) spec.Sampling {
	t := v.Type()
	s := spec.Sampling{State: []spec.Variable{{Type: t, Name: "sum", Init: port.Fill(t, "0.0")}}}
	fold := t.GLSL() + " stamp = tap * covered * (1.0 - brightness_variation * luck.w);\nfloat hides = covered;\n"
	if t == spec.Color {
		fold = "vec4 stamp = premultiply(vec4(tap.rgb * (1.0 - brightness_variation * luck.w), tap.a * covered));\nfloat hides = stamp.a;\n"
	}
	if v.Output() == "random" {
		s.State = []spec.Variable{{Type: spec.Vec2, Name: "best", Init: "vec2(0.0)"}}
		fold += "float light = luminance(" + port.Widen(t, "stamp") + ");\n" +
			"best = vec2(max(best.x, light), mix(best.y, fract(more.z * 16.0), clamp((light - best.x) * 4.0, 0.0, 1.0)));"
	} else {
		fold += map[string]string{
			"max": "sum = max(sum, stamp);", "add": "sum += stamp;", "over": "sum = stamp + sum * (1.0 - hides);",
		}[v.Choice("blend")]
	}
	candidate := `float row = floor((float(i) + 0.5) / 3.0);
float layer = floor((row + 0.5) / 3.0);
vec2 cell = floor(place.uv * cells) + vec2(float(i) - 3.0 * row, row - 3.0 * layer) - 1.0;
uvec4 hashes = cell_hash(wrap_cell(cell, ` + shared.Period(v, "cells") + `), seed + 7919u * uint(int(layer)));
vec4 luck = unit_floats(hashes);
vec4 more = unit_floats(hashes << 16u);
vec2 away = place.uv * cells - cell - 0.5 - jitter * (luck.xy - 0.5);
float side = max(size * (1.0 - size_variation * luck.z), 1.0e-4) / max(cells.x, cells.y);
`
	s.Stages = []spec.Stage{{
		Input: "source", Count: 9, Times: "layers", When: "covered > 0.0", Fold: fold,
		// However it is turned, a stamp lies within the circle through its corners.
		Cull: candidate + "bool culled = more.y >= density || dot(away, away) >= 1.0 || dot(away / cells, away / cells) > 0.501 * side * side;",
		Place: candidate + `vec2 p = rotate_degrees(away / cells, -rotation - 360.0 * rotation_variation * (more.x - 0.5)) / side;
// A stamp ends at its square, and before it could leave the nine cells that are searched.
float inside = min((0.5 - max(abs(p.x), abs(p.y))) * side, (1.0 - length(away)) / max(cells.x, cells.y));
float covered = more.y < density ? clamp(inside / max(place.pixel, 1.0e-9), 0.0, 1.0) : 0.0;
Place at = Place(clamp(p + 0.5, 0.0, 1.0), 1.0, min(place.pixel / side, 1.0), place.sides, place.skew);`,
	}}
	return s
}
