package sdf

import (
	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Repeat copies a shape, and keeps its distance true.
var Repeat = &spec.Node{
	Type: "distance_repeat", Label: "Repeat Distance", Category: spec.Pattern,
	Doc:      "Repeats a shape in a grid or round the middle. Copies may overlap, and the distance stays in pictures.",
	Synonyms: []string{"sdf", "array", "circle repeat", "radial repeat", "gear", "rosette"},
	Inputs: []spec.Input{
		source(port.Sampled),
		port.Choice("layout", "grid", "Grid puts a small copy in each cell. Ring turns what lies above the middle round it.", []string{"grid", "ring"}),
		port.Cells(3, 3, port.When("layout", "grid")),
		port.Float("size", 1, "The width of a copy, as a share of a cell's shorter side.", port.Slide(0.1, 2), port.Limit(0.01, 2), port.When("layout", "grid")),
		port.Count("count", 6, 1, 256, "How many copies go round.", port.Slide(1, 32), port.When("layout", "ring")),
	},
	Outputs: distanceOutput(),
	Taps: func(v spec.Variant) spec.Sampling {
		stage := spec.Stage{Input: "source", Count: 4, Place: inGrid}
		if v.Choice("layout") == "ring" {
			stage.Count, stage.Place = 8, onRing
		}
		// The source is read within its own tile, since beyond that lie its own repeats.
		stage.Place += `vec2 within = clamp(q, -0.5, 0.5);
Place at = mapped_place(place, within + 0.5, 1.0, turn_jacobian(turn) / scale);`
		stage.Fold = "least = min(least, scale * (tap + length(q - within)));"
		return spec.Sampling{State: []spec.Variable{{Type: spec.Float, Name: "least", Init: "1.0e6"}}, Stages: []spec.Stage{stage}}
	},
	Footprint:   port.Always(spec.Footprint{Kind: spec.ReadsMapped, Tiling: spec.TilesAlways}),
	Code:        port.Code("return least;"),
	Cost:        3,
	Sample:      map[string]graph.Value{"cells": graph.Numbers(2, 2)},
	SampleWires: fromStar,
}

// Each layout declares, for one of the nearest copies, its `scale`, the `turn` that undoes its own, and the way `q` from the source's middle.
const (
	inGrid = `float scale = size / max(cells.x, cells.y);
vec2 turn = vec2(1.0, 0.0);
vec2 q = (fract(fract(place.uv) * cells - 0.5) - vec2(float(i & 1), float(i >> 1))) / cells / scale;
`
	onRing = `float scale = 1.0;
vec2 way = fract(place.uv - 0.5) - vec2(float(i & 1), float((i >> 1) & 1));
float sector = floor((turns_of(way) - 0.25) * float(count)) + float(i >> 2);
vec2 turn = direction_of(-sector / float(count));
vec2 q = turn_by(way, turn);
`
)
