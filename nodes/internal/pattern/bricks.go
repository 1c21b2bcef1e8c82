package pattern

import (
	"slices"

	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// bonds gives, for each way of laying bricks, the statements that find the `low`
// corner and the `size` of the brick at p.
var bonds = map[string]string{
	"stack": "vec2 low = floor(p);\nvec2 size = vec2(1.0);",
	"running": `float shift = fract(row * stagger.x);
vec2 low = vec2(floor(p.x - shift) + shift, floor(p.y));
vec2 size = vec2(1.0);`,
	"english": `vec2 size = vec2(fract(0.5 * row) > 0.25 ? 0.5 : 1.0, 1.0);
float shift = 0.5 - 0.5 * size.x;
vec2 low = vec2(floor((p.x - shift) / size.x) * size.x + shift, floor(p.y));`,
	"flemish": `float shift = fract(0.5 * row);
bool header = fract(p.x - shift) > 2.0 / 3.0;
vec2 low = vec2(floor(p.x - shift) + shift + (header ? 2.0 / 3.0 : 0.0), floor(p.y));
vec2 size = vec2(header ? 1.0 / 3.0 : 2.0 / 3.0, 1.0);`,
	"random": `float x = p.x - cell_random(vec2(0.0, row), period, seed + 1u).x;
float joint = floor(x + 0.5);
float middle = joint + 0.7 * (cell_random(vec2(joint, row), period, seed + 2u).x - 0.5);
float other = joint + (x < middle ? -1.0 : 1.0);
other += 0.7 * (cell_random(vec2(other, row), period, seed + 2u).x - 0.5);
vec2 low = vec2(p.x - x + min(middle, other), floor(p.y));
vec2 size = vec2(abs(other - middle), 1.0);`,
	"herringbone": `vec2 cell = floor(p);
float part = 4.0 * fract(0.25 * (cell.x - cell.y));
vec2 size = part < 1.5 ? vec2(2.0, 1.0) : vec2(1.0, 2.0);
vec2 low = cell - vec2(part == 1.0 ? 1.0 : 0.0, part == 2.0 ? 1.0 : 0.0);`,
	"basket": `vec2 block = floor(0.5 * p);
vec2 size = fract(0.5 * (block.x + block.y)) < 0.25 ? vec2(2.0, 1.0) : vec2(1.0, 2.0);
vec2 low = floor(p / size) * size;`,
}

// Bricks lays a wall or a pavement.
func Bricks(version look.Version) *spec.Node {
	return &spec.Node{
		Type: "bricks", Label: "Bricks", Category: spec.Pattern,
		Doc:      "A wall or a pavement, in any of seven bonds.",
		Synonyms: []string{"wall", "tiles", "parquet", "herringbone", "grid"},
		Inputs: slices.Concat([]spec.Input{
			port.UV(),
			port.Choice("bond", "running", "How the bricks are laid. To tile, the counts are rounded to the bond's repeat.", []string{"running", "stack", "english", "flemish", "random", "herringbone", "basket"}),
			port.Cells(4, 8),
			port.Float("offset", 0.5, "How far each row is shifted from the last, in bricks. To tile, it snaps to a shift that comes round; a half makes the rows even.", port.Unit, port.When("bond", "running")),
		}, joints("mortar"), []spec.Input{
			cornerInput(0.006), port.Seed(), port.Tile(),
		}),
		Outputs: pavingOutputs("brick"),
		Code: func(v spec.Variant) string {
			return brickGrid(v, version) + "\nvec2 p = uv * grid;\nvec2 period = " + shared.Period(v, "grid") + `;
float row = wrap_cell(floor(p), period).y;
` + bonds[v.Choice("bond")] + `
// Eighths of a cell tell apart the bricks that start in one.
vec2 id = floor(vec2(8.0 * low.x + 0.4137, low.y + 0.5));
period.x *= 8.0;
` + boxPaving(v, "mortar")
		},
		GLSL: pavingGLSL,
		Cost: 8,
	}
}

// brickGrid returns the statements that declare `grid`, the number of cells in a tile, and for
// the running bond `stagger`, as closed_stagger gives it. Version 1 let a bond break at the tile's edge.
func brickGrid(v spec.Variant, version look.Version) string {
	closes := v.Flag("tile") && version >= look.V2
	switch bond := v.Choice("bond"); {
	case bond == "herringbone" || bond == "basket":
		// These two count in squares, of which a brick takes two.
		return "vec2 grid = " + repeats(v, "cells * vec2(2.0, 1.0)", "vec2(4.0)") + ";"
	case bond == "running" && closes:
		return "vec2 stagger = closed_stagger(offset, cells.y);\nvec2 grid = vec2(cells.x, stagger.y);"
	case bond == "running":
		return "vec2 stagger = vec2(offset, cells.y);\nvec2 grid = cells;"
	case (bond == "english" || bond == "flemish") && closes:
		return "vec2 grid = whole_repeats(cells, vec2(1.0, 2.0));"
	}
	return "vec2 grid = cells;"
}
