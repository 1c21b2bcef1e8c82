package scatter

import (
	"noiseloom/graph"
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Grid stamps its source in the cells of a grid, which jitter can hide.
func Grid(version look.Version) *spec.Node {
	t := describe(spec.Node{
		Type: "scatter", Label: "Scatter",
		Doc:      "Stamps any picture at random, or with no jitter on a regular grid: pebbles, leaves, stars, spots.",
		Synonyms: []string{"splatter", "tile sampler", "tile generator", "stamp", "bombing", "sprinkle", "grid"},
		Inputs: append([]spec.Input{
			port.Cells(5, 5),
			port.Count("layers", 1, 1, 8, "How many stamps each cell may hold."),
			port.Float("density", 1, "The chance that a stamp is there.", port.Unit),
			port.Float("size", 1.2, "The width of the largest stamps, in cells. Even with a map, it is at most 2.", port.Slide(0, 2), port.Limit(0, 2)),
			port.Float("size_variation", 0.5, "How much smaller a stamp may be.", port.Unit),
			port.Float("jitter", 1, "How far a stamp may stray from the middle of its cell.", port.Unit),
		}, variationInputs(1)...),
		Sample:      map[string]graph.Value{"cells": graph.Numbers(4, 4)},
		SampleWires: map[string]string{"source": "star"},
	}, gridLayout(version))
	t.Inputs = append(t.Inputs, port.Toggle("stagger", false, "Shifts every other row by half a cell. To tile, the rows are made even."))
	return t
}

// gridLayout tries each layer of each cell whose stamp could reach the place. A key holds the cell and the layer.
func gridLayout(version look.Version) distribution {
	l := distribution{
		version: version, count: 16, times: "layers", within: "float(layers) - key.z - 0.5", place: inCell,
		zoom: func(bounds port.Bounds) float64 { return bounds("size").Max / bounds("cells").Max },
		// A cell's number differs from tile to tile, but the way from it does not.
		kept: func(v spec.Variant) string { return "place.uv * grid - key.xy, key.z" },
		recalled: func(v spec.Variant) string {
			return grid(v) + "vec3 key = floor(vec3(place.uv * grid - top.xy, top.z) + 0.5);\n"
		},
	}
	if version < look.V2 {
		// Version 1 searched 3 by 3 cells, and cut off any stamp that reached further than one cell.
		l.count, l.past, l.within = 9, "dot(stray, stray) >= 1.0 || ", "(1.0 - length(stray)) / max(grid.x, grid.y)"
	}
	l.candidate = func(v spec.Variant) string {
		// Only the corners of large stamps reach past the 3 by 3 cells round their own.
		width := "0.7072 * size + 0.5 * jitter > 1.5 ? 4.0 : 3.0"
		if version < look.V2 {
			width = "3.0"
		} else if port.Given(v, "size_map") {
			width = "4.0"
		}
		return grid(v) + "float width = " + width + `;
float row = floor((float(i) + 0.5) / width);
float layer = floor((row + 0.5) / width);
vec2 corner = place.uv * grid - 0.5 * (width - 3.0);
float line = floor(corner.y) + row - width * layer - 1.0;
vec3 key = vec3(floor(corner.x` + staggered(v, " - ", "line") + `) + float(i) - width * row - 1.0, line, layer);
bool spare = layer >= float(layers);
`
	}
	return l
}

// grid returns the statement that declares the number of cells across and up.
func grid(v spec.Variant) string {
	if v.Flag("stagger") && v.Flag("tile") {
		return "vec2 grid = whole_repeats(cells, vec2(1.0, 2.0));\n"
	}
	return "vec2 grid = cells;\n"
}

// staggered returns an operator and the code for how far a row is shifted, or nothing if rows are not.
func staggered(v spec.Variant, operator, row string) string {
	if !v.Flag("stagger") {
		return ""
	}
	return operator + "fract(0.5 * " + row + ")"
}

func inCell(v spec.Variant) string {
	middle := "(home + 0.5 + offset) / grid"
	if v.Flag("tile") {
		middle = "mod(" + middle + ", place.span)"
	}
	return "vec2 home = wrap_cell(key.xy, " + shared.Period(v, "grid") + `);
uvec4 hashes = cell_hash(home, seed + 7919u * uint(int(key.z)));
` + luckFrom + "vec2 offset = jitter * (luck.xy - 0.5)" + staggered(v, " + vec2(1.0, 0.0) * ", "key.y") + `;
vec2 stray = place.uv * grid - key.xy - 0.5 - offset;
vec2 away = stray / grid;
vec2 middle = ` + middle + `;
float side = max(size * (1.0 - size_variation * luck.z), 1.0e-4) / max(grid.x, grid.y);
float widest = 2.0 / max(grid.x, grid.y);
float facing = rotation;
`
}
