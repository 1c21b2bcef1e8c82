package distort

import (
	"noiseloom/graph"
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Tile repeats its source.
func Tile(version look.Version) *spec.Node {
	return &spec.Node{
		Type: "tile", Label: "Tile", Category: spec.Distort,
		Doc:      "Repeats its source in a grid.",
		Synonyms: []string{"repeat", "array", "grid"},
		Inputs: []spec.Input{
			source(),
			port.Vec2("count", 3, 3, "How many copies fit across and up.", port.Whole, port.Slide(1, 16), port.Limit(1, 4096)),
			port.Float("stagger", 0, "How far each row is shifted from the last, in copies. It snaps to a shift that comes round; a half makes the rows even.", port.Unit),
			port.Toggle("mirror", false, "Flips every other copy, so that any source joins up. The counts are made even."),
		},
		Outputs: distortedOutput(),
		Taps: func(v spec.Variant) spec.Sampling {
			return port.Mapping{
				Statements: tileGrid(v, version) + `
vec2 p = fract(place.uv) * copies;
p.x -= shift * floor(p.y);
vec2 rate = mirror ? copies * (1.0 - 2.0 * step(0.5, fract(0.5 * p))) : copies;
vec4 jacobian = vec4(rate.x, 0.0, 0.0, rate.y);
p = mirror ? fold_unit(p) : fract(p);`,
				Span: "1.0", SquareSide: "place.pixel * max(copies.x, copies.y)",
			}.In(version).Taps(v)
		},
		Footprint:   port.Always(spec.Footprint{Kind: spec.ReadsMapped, Tiling: spec.TilesAlways}),
		Code:        returnTap,
		Cost:        2,
		SampleWires: map[string]string{"source": "star"},
		Sample:      map[string]graph.Value{"count": graph.Numbers(4, 4), "stagger": graph.Number(0.5)},
	}
}

// tileGrid returns the statements that declare the number of `copies`, and each row's `shift`.
// Version 1 let their pattern break at the tile's edge.
func tileGrid(v spec.Variant, version look.Version) string {
	switch {
	case version < look.V2:
		return "vec2 copies = count;\nfloat shift = stagger;"
	case v.Flag("mirror"):
		// A copy and its mirror image make one repeat.
		return "vec2 copies = whole_repeats(count, vec2(2.0));\nfloat shift = 2.0 * closed_stagger(0.5 * stagger, copies.y).x;"
	}
	return "vec2 closed = closed_stagger(stagger, count.y);\nvec2 copies = vec2(count.x, closed.y);\nfloat shift = closed.x;"
}
