package arithmetic

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Invert takes each channel from 1.
var Invert = &spec.Node{
	Type: "invert", Label: "Invert", Category: spec.Math,
	Doc:         "Swaps dark and light.",
	Synonyms:    []string{"negative", "one minus"},
	Inputs:      []spec.Input{port.Source("The picture to invert.")},
	Outputs:     port.Only(spec.Any, "1 minus each channel. A colour keeps its alpha."),
	PerChannel:  true,
	Code:        port.Code("return 1.0 - source;"),
	SampleWires: map[string]string{"source": "cells"},
}
