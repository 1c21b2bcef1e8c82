package pattern

import (
	"noiseloom/graph"
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Scatter stamps its source at random.
func Scatter(version look.Version) *spec.Node {
	return &spec.Node{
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
		Outputs: port.KeepingNormals([]spec.Output{
			{ID: "out", Label: "Out", Type: spec.Any, Doc: "The stamps. Between coloured ones it is see-through.", Opaque: func(spec.Proof) bool { return false }},
			port.Discrete("random", spec.Float, "A random value for the brightest stamp at each place."),
		}),
		Taps: func(v spec.Variant) spec.Sampling { return stamps(v, version) },
		Footprint: func(_ string, bounds port.Bounds) spec.Footprint {
			return spec.Footprint{Kind: spec.ReadsStamps, Zoom: bounds("size").Max / bounds("cells").Max, Tiling: port.TilesIf(bounds, spec.TilesAlways)}
		},
		Code: func(v spec.Variant) string {
			if v.Output() == "random" {
				return "return best.y;"
			}
			if v.Type() == spec.Color {
				return "return " + port.Renormalized(v, "vec4(sum.rgb / clamp(sum.a, 1.0e-6, 1.0), min(sum.a, 1.0))") + ";"
			}
			return "return " + port.Renormalized(v, "sum") + ";"
		},
		Cost:        8,
		Sample:      map[string]graph.Value{"cells": graph.Numbers(4, 4)},
		SampleWires: map[string]string{"source": "star"},
	}
}

// stamps returns the taps of a scatter: one for each layer of each cell whose stamp could reach the place.
func stamps(v spec.Variant, version look.Version) spec.Sampling {
	// Version 1 searched 3 by 3 cells, and cut off any stamp that reached further than one cell.
	search, past, within := "float width = 3.0;\n", "dot(away, away) >= 1.0", "(1.0 - length(away)) / max(cells.x, cells.y)"
	count := 9
	if version >= look.V2 {
		search = "// Only the corners of large stamps reach past the 3 by 3 cells round their own.\n" +
			"float width = 0.7072 * size + 0.5 * jitter > 1.5 ? 4.0 : 3.0;\n"
		past, within, count = "layer >= float(layers)", "float(layers) - layer - 0.5", 16
	}
	search += `float row = floor((float(i) + 0.5) / width);
float layer = floor((row + 0.5) / width);
`
	candidate := `vec2 cell = floor(place.uv * cells - 0.5 * (width - 3.0)) + vec2(float(i) - width * row, row - width * layer) - 1.0;
uvec4 hashes = cell_hash(wrap_cell(cell, ` + shared.Period(v, "cells") + `), seed + 7919u * uint(int(layer)));
vec4 luck = unit_floats(hashes);
vec4 more = unit_floats(hashes << 16u);
vec2 away = place.uv * cells - cell - 0.5 - jitter * (luck.xy - 0.5);
float side = max(size * (1.0 - size_variation * luck.z), 1.0e-4) / max(cells.x, cells.y);
`
	s := stacking(v)
	s.Stages[0].Count = count
	// However it is turned, a stamp lies within the circle through its corners.
	s.Stages[0].Cull = search + "if (layer >= float(layers)) {\nbreak;\n}\n" + candidate +
		"bool culled = more.y >= density || " + past + " || dot(away / cells, away / cells) > 0.501 * side * side;"
	s.Stages[0].Place = search + candidate + `vec2 turn = direction_of((-rotation - 360.0 * rotation_variation * (more.x - 0.5)) / 360.0);
vec2 p = turn_by(away / cells, turn) / side;
vec4 jacobian = turn_jacobian(turn) / side;
float inside = min((0.5 - max(abs(p.x), abs(p.y))) * side, ` + within + `);
float covered = more.y < density ? clamp(inside / max(pixel_along(place, abs(p.x) > abs(p.y) ? jacobian.xy : jacobian.zw), 1.0e-9), 0.0, 1.0) : 0.0;
Place at = mapped_square_place(place, clamp(p + 0.5, 0.0, 1.0), 1.0, jacobian, place.pixel / side);
at.pixel = min(at.pixel, 1.0);`
	return s
}

// stacking returns a scatter's state, and its stage with just the code that adds a stamp to those before it.
func stacking(v spec.Variant) spec.Sampling {
	t, light, blend := v.Type(), "(1.0 - brightness_variation * luck.w)", v.Choice("blend")
	state, fold := spec.Variable{Type: t, Name: "sum", Init: port.Fill(t, "0.0")}, ""
	if port.Green(v) != 0 {
		// Normals turn with their stamp. They cannot be darkened or added up, so each lies over the last, on flat ground.
		fold, light, blend = "tap = "+port.Turned(v, "tap", "jacobian")+";\n", "1.0", "over"
		state.Init = port.Narrow(t, "vec4(0.5, 0.5, 1.0, 1.0)")
	}
	if t == spec.Color {
		fold += "vec4 stamp = premultiply(vec4(tap.rgb * " + light + ", tap.a * covered));\nfloat hides = stamp.a;\n"
	} else {
		fold += t.GLSL() + " stamp = tap * covered * " + light + ";\nfloat hides = covered;\n"
	}
	if v.Output() == "random" {
		state = spec.Variable{Type: spec.Vec2, Name: "best", Init: "vec2(0.0)"}
		fold += "float light = luminance(" + port.Widen(t, "stamp") + ");\n" +
			"best = vec2(max(best.x, light), mix(best.y, fract(more.z * 16.0), clamp((light - best.x) * 4.0, 0.0, 1.0)));"
	} else {
		fold += map[string]string{"max": "sum = max(sum, stamp);", "add": "sum += stamp;", "over": "sum = stamp + sum * (1.0 - hides);"}[blend]
	}
	return spec.Sampling{State: []spec.Variable{state}, Stages: []spec.Stage{{Input: "source", Times: "layers", When: "covered > 0.0", Fold: fold}}}
}
