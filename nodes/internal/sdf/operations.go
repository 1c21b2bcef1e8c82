// Package sdf holds the nodes that work on signed distances: lengths in uv units to
// a shape's outline, negative inside it. The formulas follow Inigo Quilez's articles on them.
package sdf

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

func source(modifiers ...port.Modifier) spec.Input {
	return port.Signed("source", "The Distance of a Shape, Text, Path, Polygon or SVG.", modifiers...)
}

func distanceOutput() []spec.Output {
	return port.Only(spec.Float, "The distance to the new outline, in pictures: negative inside. Distance to Mask and Bevel make a picture of it.")
}

var fromStar = map[string]string{"source": "star.distance"}

func operation() spec.Input {
	in := port.Choice("op", "union", "Union keeps both shapes, Cut takes B out of A, and Intersect keeps what they share.", nil, port.Named("Operation"))
	in.Choices = []spec.Option{
		{ID: "union", Label: "Union", Synonyms: []string{"sdf union", "merge shapes", "smooth union", "smooth blend", "weld"}},
		{ID: "cut", Label: "Cut", Synonyms: []string{"sdf subtract", "subtract shape", "hole", "punch"}},
		{ID: "intersect", Label: "Intersect", Synonyms: []string{"sdf intersection", "clip shape"}},
	}
	return in
}

// Combine makes one shape of two.
var Combine = &spec.Node{
	Type: "distance_combine", Label: "Combine Distances", Category: spec.Pattern,
	Doc:      "Joins two shapes, cuts one from the other or keeps their overlap, with sharp or blended seams.",
	Synonyms: []string{"sdf", "boolean", "csg", "smooth min", "metaballs", "fillet"},
	Inputs: []spec.Input{
		port.Signed("a", "The first shape's distance."), port.Signed("b", "The second shape's distance."),
		operation(),
		port.Float("blend", 0, "How far the seam between the shapes is smoothed, in pictures.", port.Slide(0, 0.3), port.Limit(0, 100)),
	},
	Outputs: distanceOutput(),
	Code: func(v spec.Variant) string {
		return "return " + map[string]string{
			"union": "blended_union(a, b, blend)", "cut": "-blended_union(-a, b, blend)", "intersect": "-blended_union(-a, -b, blend)",
		}[v.Choice("op")] + ";"
	},
	GLSL: `// The lesser of two distances, joined by a parabola where they are within some width of each other.
float blended_union(float a, float b, float width) {
    float overlap = max(width - abs(a - b), 0.0);
    return min(a, b) - 0.25 * overlap * overlap / max(width, 1.0e-9);
}
`,
	Cost:        2,
	Sample:      port.Numbers(map[string]float64{"blend": 0.15}),
	SampleWires: map[string]string{"a": "star.distance", "b": "spot.distance"},
}

// Round grows a shape, which rounds its corners.
var Round = &spec.Node{
	Type: "distance_round", Label: "Round Distance", Category: spec.Pattern,
	Doc:         "Grows a shape evenly, which rounds its corners, or shrinks it.",
	Synonyms:    []string{"sdf", "rounded shape", "inflate", "grow", "shrink", "inset", "offset shape"},
	Inputs:      []spec.Input{source(), port.Float("radius", 0.03, "How far the outline moves outwards, in pictures.", port.Slide(-0.2, 0.2))},
	Outputs:     distanceOutput(),
	Code:        port.Code("return source - radius;"),
	SampleWires: fromStar,
}

// Outline makes a band of a shape's edge.
var Outline = &spec.Node{
	Type: "distance_outline", Label: "Outline Distance", Category: spec.Pattern,
	Doc:      "Turns a shape into a band along its outline.",
	Synonyms: []string{"sdf", "stroke", "annular", "onion", "border", "hollow", "contour"},
	Inputs: []spec.Input{
		source(),
		port.Float("width", 0.03, "How wide the band is, in pictures.", port.Slide(0, 0.2), port.Limit(0, 100)),
		port.Float("offset", 0, "How far outside the old outline its middle lies, in pictures.", port.Slide(-0.2, 0.2)),
	},
	Outputs:     distanceOutput(),
	Code:        port.Code("return abs(source - offset) - 0.5 * width;"),
	SampleWires: fromStar,
}

// Mask fills a shape.
var Mask = &spec.Node{
	Type: "distance_mask", Label: "Distance to Mask", Category: spec.Pattern,
	Doc:      "Fills the inside of a distance with white, with an edge that is crisp at any zoom.",
	Synonyms: []string{"sdf", "show", "fill shape", "render distance"},
	Inputs: []spec.Input{
		source(port.Sampled),
		port.Softness("The width over which the mask fades, in pictures.", port.Slide(0, 0.2)),
		port.Antialias(),
	},
	Outputs:     port.Only(spec.Float, "1 inside, and 0 outside."),
	Taps:        func(v spec.Variant) spec.Sampling { return port.PixelTaps(v, spec.Float) },
	Footprint:   port.PixelFootprint,
	Code:        port.Code("return soft_coverage(-here, softness, change);"),
	Cost:        2,
	SampleWires: fromStar,
}
