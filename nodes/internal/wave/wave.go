// Package wave holds the nodes that make and draw signals along one axis.
package wave

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Wave is a periodic signal.
var Wave = &spec.Node{
	Type: "wave", Label: "Wave", Category: spec.Wave,
	Doc:      "A sine, saw, triangle or pulse along one axis.",
	Synonyms: []string{"sine", "saw", "triangle", "pulse", "oscillator", "bands"},
	Inputs: []spec.Input{
		positionInput(),
		port.Choice("shape", "sine", "The form of one cycle.", []string{"sine", "saw", "triangle", "pulse"}),
		port.Float("frequency", 4, "How many cycles fit across the picture. Whole numbers tile.", port.Slide(0, 32)),
		port.Float("phase", 0, "Slides the wave along, in cycles."),
		port.Float("speed", 0, "How many cycles pass in a second.", port.Slide(-4, 4)),
		port.Float("width", 0.5, "The share of each cycle in which the pulse is on.", port.When("shape", "pulse")),
	},
	Outputs: port.Only(spec.Float, "The wave, from 0 to 1."),
	Code: func(v spec.Variant) string {
		return "float f = fract(x * frequency + phase" + timeShift(v) + ");\nreturn " + map[string]string{
			"sine":     "0.5 + 0.5 * sin(TURN * f)",
			"saw":      "f",
			"triangle": "1.0 - abs(2.0 * f - 1.0)",
			"pulse":    "f < width ? 1.0 : 0.0",
		}[v.Choice("shape")] + ";"
	},
	Cost:   2,
	Exempt: map[spec.Rule]string{spec.Antialiased: "the saw and the pulse jump, as their formulas say"},
}

func positionInput() spec.Input {
	return port.Following("x", "u", "Where the wave is read. Unwired, it runs from left to right.")
}

// timeShift returns the term that slides a wave with time, or nothing for one that stands still.
func timeShift(v spec.Variant) string {
	if v.Zero("speed") {
		return ""
	}
	return " + u_time * speed"
}
