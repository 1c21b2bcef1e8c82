// Package distort holds the nodes that read their source somewhere else.
package distort

import (
	"math"

	"noiseloom/graph"
	"noiseloom/internal/role"
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Transform moves, turns and scales its source.
func Transform(version look.Version) *spec.Node {
	return &spec.Node{
		Type: "transform", Label: "Transform", Category: spec.Distort,
		Doc:      "Moves, turns and scales its source.",
		Synonyms: []string{"move", "rotate", "scale", "offset", "mapping", "pan"},
		Inputs: []spec.Input{
			source(),
			port.Vec2("offset", 0, 0, "How far it moves right and up, in pictures.", port.Slide(-1, 1), port.As(role.Offset)),
			port.Angle("rotation", 0, "How far it turns anticlockwise about the middle, in degrees.", port.AsAngle),
			port.Vec2("scale", 1, 1, "How much larger it becomes, about the middle.", port.Slide(0.05, 4), port.As(role.Scale)),
		},
		Outputs: distortedOutput(),
		Taps: port.Mapping{Span: "place.span", SquareSide: "place.pixel * max(abs(shrink.x), abs(shrink.y))", Statements: `vec2 shrink = clamp(safe_divide2(vec2(1.0), scale), -1.0e9, 1.0e9);
vec2 p = rotate_degrees(place.uv - offset - 0.5, -rotation) * shrink + 0.5;
vec4 jacobian = turn_jacobian(direction_of(-rotation / 360.0)) * shrink.xxyy;`}.In(version).Taps,
		Footprint: transformFootprint,
		Code:      returnTap,
		Cost:      2,
		Exempt:    map[spec.Rule]string{spec.Seamless: "most turns and scales do not fit a tile"},
		Sample:    map[string]graph.Value{"rotation": graph.Number(25), "scale": graph.Numbers(1.3, 1.3)},
	}
}

func transformFootprint(_ string, bounds port.Bounds) spec.Footprint {
	scale, turn := bounds("scale"), bounds("rotation")
	f := spec.Footprint{Kind: spec.ReadsMapped, Zoom: port.Most(scale)}
	if scale == (spec.Range{Min: 1, Max: 1}) {
		f.Kind = spec.ReadsMoved
	}
	// The tile's corners lie this far from its middle, along an axis of the source.
	corner := 0.5
	square := turn.Min == turn.Max && math.Mod(turn.Min, 90) == 0
	if !square {
		corner = math.Sqrt(0.5)
	}
	shrink := 1 / max(min(math.Abs(scale.Min), math.Abs(scale.Max)), 1e-9)
	f.Reach = max((corner+port.Most(bounds("offset")))*shrink-0.5, 0)
	if square && scale.Min == scale.Max && shrink == math.Trunc(shrink) {
		f.Tiling = spec.TilesIfSourceDoes
	}
	return f
}

// nearby returns the footprint of a node that pushes its source about by some distance.
func nearby(reach float64) spec.Footprint {
	return spec.Footprint{Kind: spec.ReadsNearby, Reach: reach, Tiling: spec.TilesIfSourceDoes}
}

func source() spec.Input { return port.Source("The picture to distort.", port.Sampled) }

func distortedOutput() []spec.Output {
	return port.KeepingNormals(port.Only(spec.Any, "The distorted picture."))
}

// returnTap is the code of a node whose one tap is its result.
func returnTap(spec.Variant) string { return "return result;" }

// moved returns the sampling of a node that only moves the place, to the `p` that the statements declare.
func moved(statements string) func(spec.Variant) spec.Sampling {
	return port.OneTap(statements + "\nPlace at = moved_place(place, p);")
}

// fromCenter declares q, the place's offset from the nearest copy of "center", so that what is done about it tiles.
const fromCenter = "vec2 q = fract(place.uv - center + 0.5) - 0.5;\n"

// rigid returns a mapping that turns or flips its source, and leaves lengths as they are.
func rigid(statements string) port.Mapping {
	return port.Mapping{Statements: statements, Span: "place.span", SquareSide: "place.pixel"}
}
