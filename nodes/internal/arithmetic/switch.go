package arithmetic

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Switch passes on one of four inputs.
var Switch = &spec.Node{
	Type: "switch", Label: "Switch", Category: spec.Math,
	Doc:      "Passes on one of four inputs.",
	Synonyms: []string{"select", "choose", "branch", "if"},
	Inputs: []spec.Input{
		port.Any("a", 0, "The result for index 0.", port.Main),
		port.Any("b", 1, "The result for index 1.", port.Main),
		port.Any("c", 0, "The result for index 2."),
		port.Any("d", 0, "The result for index 3."),
		port.Float("index", 0, "Which input is passed on. A wired value is rounded.", port.Whole, port.Slide(0, 3), port.Limit(0, 3)),
	},
	Outputs: port.KeepingNormals(port.Only(spec.Any, "The chosen input.")),
	Code:    port.Code("return index < 1.5 ? (index < 0.5 ? a : b) : (index < 2.5 ? c : d);"),
}
