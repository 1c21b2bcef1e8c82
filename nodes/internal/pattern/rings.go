package pattern

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Rings draws concentric bands.
var Rings = &spec.Node{
	Type: "rings", Label: "Rings", Category: spec.Pattern,
	Doc:      "Concentric circles: targets, ripples, tree rings.",
	Synonyms: []string{"circles", "concentric", "ripple"},
	Inputs: []spec.Input{
		port.UV(),
		port.Float("count", 10, "How many rings there are in one picture's width of radius.", port.Slide(1, 64), port.Limit(0, 16384)),
		port.Center("The rings' middle."),
		port.Float("phase", 0, "Moves the rings outwards, and is back where it began at 1."),
		bandWidth(), bandSoftness(), port.Tile(),
	},
	Outputs: port.Only(spec.Float, "1 on the rings, and 0 between them."),
	Code: func(v spec.Variant) string {
		return "vec2 p = " + fromCenter(v) + ";\nreturn soft_bands(length(p) * count - fract(phase) + 0.5 * width, width, softness, pixel_along(place, p) * count);"
	},
	Cost: 4,
}
