package distort

import (
	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Warp pushes its source about by a field of vectors.
var Warp = &spec.Node{
	Type: "warp", Label: "Warp", Category: spec.Distort,
	Doc:      "Pushes its source about by another picture.",
	Synonyms: []string{"displace", "distort", "domain warp"},
	Inputs: []spec.Input{
		source(),
		port.Vec2("by", 0.5, 0.5, "Which way to push, with 0.5 for not at all. A noise's RGBA pushes in every direction.", port.Main),
		port.Float("strength", 0.1, "How far it pushes, in pictures.", port.Slide(0, 0.5)),
	},
	Outputs: distortedOutput(),
	Taps:    moved("vec2 p = place.uv + (by - 0.5) * strength;"),
	Footprint: func(_ string, bounds port.Bounds) spec.Footprint {
		by := bounds("by")
		return nearby(max(by.Max-0.5, 0.5-by.Min) * port.Most(bounds("strength")))
	},
	Code:        returnTap,
	Sample:      map[string]graph.Value{"strength": graph.Number(0.25)},
	SampleWires: map[string]string{"source": "tiles", "by": "noise.rgba"},
}
