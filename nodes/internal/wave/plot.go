package wave

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Plot draws a signal as a line.
var Plot = &spec.Node{
	Type: "plot", Label: "Plot", Category: spec.Wave,
	Doc:      "Draws a signal as a glowing line.",
	Synonyms: []string{"graph", "line", "oscilloscope"},
	Inputs: []spec.Input{
		port.Float("value", 0, "The height of the line.", port.Main),
		port.Following("y", "v", "The height that the value is compared with. Unwired, it runs from bottom to top."),
		port.Float("width", 0.02, "How far from the line the glow reaches.", port.Slide(0, 0.2)),
	},
	Outputs:     port.Only(spec.Float, "1 on the line, fading to 0."),
	Code:        port.Code("return 1.0 - safe_smoothstep(0.0, width, abs(y - value));"),
	Sample:      port.Numbers(map[string]float64{"width": 0.06}),
	SampleWires: map[string]string{"value": "swing"},
	Exempt:      map[spec.Rule]string{spec.Seamless: "it plots against a height that does not wrap"},
}
