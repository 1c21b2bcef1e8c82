package filter

import (
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Bevel raises a shape by a profile. From a mask it is a filter, and from a distance plain code.
var Bevel = bevel()

func bevel() *spec.Node {
	ofMask := port.When("from", "mask")
	edge := port.Edge()
	ofMask(&edge)
	fromMask := spec.Node{
		Type: "bevel", Label: "Bevel", Category: spec.Filters,
		Doc:      "Raises a mask or a distance into heights, with an edge shaped by a curve.",
		Synonyms: []string{"chamfer", "moulding", "extrude", "profile", "carve", "pillow", "sdf"},
		Inputs: []spec.Input{
			port.Float("source", 0, "The shape: a mask, or a signed distance.", port.Sampled),
			port.Choice("from", "mask", "What the source is. A distance gives the cleanest slopes, and is far cheaper.", []string{"mask", "distance"}),
			port.Float("width", 0.05, "How far in from the outline the edge reaches, in pictures.", port.Fixed, port.Slide(0, 0.25), port.Unit),
			port.Float("offset", 0, "How far outside the outline it starts, in pictures.", port.Fixed, port.Slide(-0.1, 0.1), port.Limit(-1, 1)),
			port.Of(spec.KindCurve, "profile", spec.CurveValue([][2]float64{{0, 0}, {0.4, 0.72}, {0.9, 1}, {1, 1}}), "The edge's height, from the outline on the left to the flat top on the right."),
			edge,
		},
		Outputs:     port.Only(spec.Float, "The heights."),
		Cost:        4,
		Sample:      port.Numbers(map[string]float64{"width": 0.12}),
		SampleWires: map[string]string{"source": "star"},
	}
	fromDistance := fromMask
	fromDistance.Inputs = slices.Clone(fromMask.Inputs[:len(fromMask.Inputs)-1])
	for i := range fromDistance.Inputs {
		fromDistance.Inputs[i].Fixed, fromDistance.Inputs[i].Sampled = false, false
	}
	// The choice is kept, so that a file may hold it, but a distance has no edges to look past.
	fromDistance.Inputs = append(fromDistance.Inputs, edge)
	fromDistance.Code = func(v spec.Variant) string { return raised(v, "source") }
	fromMask.Filter = func(c spec.Canvas) spec.Picture {
		offset := c.Number("offset")
		return c.Draw(fromEdge(c, max(offset, c.Number("width")-offset), raised(c, "away"), 6))
	}
	both := fromMask
	both.Adapt = func(n *graph.Node) *spec.Node {
		if fromMask.Input("from").Value(n).Text == "distance" {
			return &fromDistance
		}
		return &fromMask
	}
	return &both
}

// fromEdge returns a step whose code sees `away`, the signed distance to the edge of the node's mask, up to some reach.
func fromEdge(c spec.Canvas, reach float64, code string, cost int) spec.Step {
	mask := c.Input("source")
	s := stepFrom(mask, "float away = length(texelFetch(nearest, texel, 0).xy) * (texelFetch(picture, texel, 0).x >= 0.5 ? -1.0 : 1.0);\n"+code, nil, cost)
	s.Pictures["nearest"] = waysToEdge(c, mask, reach, "float threshold = 0.5;\n")
	return s
}

// raised returns the code that gives a bevel's height at a signed distance.
func raised(v spec.Variant, distance string) string {
	return "float depth = clamp((offset - " + distance + ") / max(width, 1.0e-6), 0.0, 1.0);\n" + port.CurveAt(v, "profile", "depth")
}

// SignedDistance turns any mask into what the nodes for distances take.
var SignedDistance = &spec.Node{
	Type: "mask_distance", Label: "Mask to Distance", Category: spec.Filters,
	Doc:      "The signed distance to any mask's edge, to round, outline or combine it like a shape.",
	Synonyms: []string{"sdf", "signed distance field", "distance transform"},
	Inputs:   []spec.Input{port.Float("source", 0, "The mask. Its edge lies at 0.5.", port.Sampled), port.Edge()},
	Outputs:  port.Only(spec.Float, "The distance to the edge, in pictures: negative inside."),
	Filter: func(c spec.Canvas) spec.Picture {
		return c.Draw(fromEdge(c, 1, "return clamp(away, -1.0, 1.0);", 2))
	},
	Cost:        4,
	SampleWires: map[string]string{"source": "star"},
}
