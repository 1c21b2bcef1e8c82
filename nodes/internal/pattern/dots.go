package pattern

import (
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Dots draws a disc in each cell.
func Dots(version look.Version) *spec.Node {
	return &spec.Node{
		Type: "dots", Label: "Dots", Category: spec.Pattern,
		Doc:      "A grid of discs: polka dots, rivets, halftone.",
		Synonyms: []string{"polka", "halftone", "rivets", "circles"},
		Inputs: []spec.Input{
			port.UV(), port.Cells(6, 6),
			port.Float("size", 0.65, "The diameter, as a share of the cell. Wire a picture here for a halftone.", port.Unit),
			port.Float("variation", 0, "How much smaller a dot may be, at random.", port.Unit),
			port.Softness("How blurred the edges are, as a share of the radius."),
			port.Toggle("stagger", true, "Shifts every other row by half a cell. To tile, the rows are made even."),
			port.Seed(), port.Tile(),
		},
		Outputs: []spec.Output{
			port.Out("mask", spec.Float, "1 on the dots, and 0 between them."),
			port.Out("height", spec.Float, "A dome on each dot."),
			port.Discrete("random", spec.Float, "A random value on each dot, and 0 between them."),
		},
		Code: func(v spec.Variant) string {
			grid := "cells"
			if version >= look.V2 && v.Flag("stagger") {
				grid = repeats(v, "cells", "vec2(1.0, 2.0)")
			}
			return "vec2 grid = " + grid + ";\nvec2 period = " + shared.Period(v, "grid") + `;
vec2 p = uv * grid;
p.x += stagger ? fract(0.5 * wrap_cell(floor(p), period).y) : 0.0;
vec4 luck = cell_random(floor(p), period, seed);
float radius = 0.5 * size * (1.0 - variation * luck.y) / max(grid.x, grid.y);
vec2 from_middle = (fract(p) - 0.5) / grid;
float away = length(from_middle);
float mask = soft_coverage(radius * (1.0 - 0.5 * softness) - away, softness * radius, pixel_along(place, from_middle));
// A dot that is smaller than a pixel fades.
mask *= min(2.0 * radius / max(place.pixel, 1.0e-9), 1.0);
return ` + map[string]string{
				"mask": "mask", "random": "mask * luck.x", "height": "mask * sqrt(max(1.0 - away * away / max(radius * radius, 1.0e-18), 0.0))",
			}[v.Output()] + ";"
		},
		Cost: 8,
	}
}
