package arithmetic

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// MapRange moves values from one range to another.
var MapRange = &spec.Node{
	Type: "map_range", Label: "Map Range", Category: spec.Math,
	Doc:      "Moves values from one range to another.",
	Synonyms: []string{"remap", "fit", "rescale"},
	Inputs: []spec.Input{
		port.Source("The values to move."),
		port.Float("from_min", 0, "The value that becomes To min.", port.Slide(-1, 2)),
		port.Float("from_max", 1, "The value that becomes To max.", port.Slide(-1, 2)),
		port.Float("to_min", 0, "What From min becomes.", port.Slide(-1, 2)),
		port.Float("to_max", 1, "What From max becomes.", port.Slide(-1, 2)),
		port.Choice("mode", "clamp", "What happens at the ends: stop there, ease into them, or run on past them.", []string{"clamp", "smooth", "extend"}),
	},
	Outputs:    port.Only(spec.Any, "The moved values."),
	PerChannel: true,
	Code: func(v spec.Variant) string {
		return "return mix(to_min, to_max, " + map[string]string{
			"clamp": "linear_step(from_min, from_max, source)", "smooth": "safe_smoothstep(from_min, from_max, source)",
			"extend": "clamp(safe_divide(source - from_min, from_max - from_min), -1.0e18, 1.0e18)",
		}[v.Choice("mode")] + ");"
	},
	Sample: port.Numbers(map[string]float64{"from_min": 0.4, "from_max": 0.6}),
}
