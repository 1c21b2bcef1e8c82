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
			port.Float("stagger", 0, "How far each row is shifted from the last, in copies.", port.Unit),
			port.Toggle("mirror", false, "Flips every other copy, so that any source joins up."),
		},
		Outputs: result(),
		Taps: func(v spec.Variant) spec.Sampling {
			copies := "count"
			if version >= look.V2 && v.Flag("mirror") {
				copies = "whole_repeats(count, vec2(2.0))"
			}
			return port.Mapping{Span: "1.0", SquareSide: "place.pixel * max(copies.x, copies.y)", Statements: "vec2 copies = " + copies + `;
vec2 p = fract(place.uv) * copies;
p.x -= stagger * floor(p.y);
vec2 rate = mirror ? copies * (1.0 - 2.0 * step(0.5, fract(0.5 * p))) : copies;
vec4 jacobian = vec4(rate.x, 0.0, 0.0, rate.y);
p = mirror ? abs(2.0 * fract(0.5 * p + 0.5) - 1.0) : fract(p);`}.In(version).Taps(v)
		},
		Footprint:   port.Always(spec.Footprint{Kind: spec.ReadsMapped, Tiling: spec.TilesAlways}),
		Code:        tapped,
		Cost:        2,
		SampleWires: map[string]string{"source": "star"},
		Sample:      map[string]graph.Value{"stagger": graph.Number(0.5)},
	}
}
