package distort

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Sample reads its source at a wired place.
var Sample = &spec.Node{
	Type: "sample", Label: "Sample", Category: spec.Distort,
	Doc:      "Reads a picture at any place that is wired in: a piece's uv, its centre, or coordinates of your own.",
	Synonyms: []string{"lookup", "uv map", "remap uv", "custom uv", "mapper", "st map"},
	Inputs: []spec.Input{
		port.Source("The picture to read.", port.Sampled),
		port.Following("at", "uv", "Where it is read. Unwired, it is the picture's own coordinates.", port.Lookup, func(in *spec.Input) { in.Var = "point" }),
		port.Toggle("antialias", true, "Finds how the coordinates stretch and turn, so that edges stay smooth. They are then read five times."),
	},
	Outputs: port.KeepingNormals(port.Only(spec.Any, "The source at that place.")),
	Taps: func(v spec.Variant) spec.Sampling {
		if (v.Flag("antialias") || port.Green(v) != 0) && port.Wired(v, "at") {
			return measuredMapping.Taps(v)
		}
		return port.OneTap("Place at = moved_place(place, point);")(v)
	},
	// Whether the result tiles is up to the coordinates, whatever the source does.
	Footprint:   port.Always(spec.Footprint{Kind: spec.ReadsMapped, Tiling: spec.TilesAlways}),
	Code:        returnTap,
	Cost:        3,
	SampleWires: map[string]string{"source": "star", "at": "wall.uv"},
}

// measuredMapping takes its Jacobian from the coordinates a pixel away. Of the slopes on
// the two sides it keeps the lesser, which is the one that does not cross a jump.
var measuredMapping = port.Mapping{
	Statements: `vec2 p = point;
float stride = max(pixel_thinnest(place), 1.0e-5);
vec4 ahead = vec4(0.0);
vec4 behind = vec4(0.0);
for (int side = 0; side < 4; side++) {
vec2 way = side < 2 ? vec2(float(2 * side - 1), 0.0) : vec2(0.0, float(2 * side - 5));
vec2 slope = (point_at(moved_place(place, place.uv + stride * way)) - p) / stride;
behind -= slope.xxyy * max(-way, 0.0).xyxy;
ahead += slope.xxyy * max(way, 0.0).xyxy;
}
vec4 jacobian = finite_or(max(min(ahead, behind), 0.0) + min(max(ahead, behind), 0.0), vec4(0.0));
// Coordinates that stand still, such as a piece's centre, say nothing of the scale.
jacobian = dot(jacobian, jacobian) < 1.0e-4 ? vec4(1.0, 0.0, 0.0, 1.0) : clamp(jacobian, -1.0e4, 1.0e4);`,
	Span: "place.span",
}
