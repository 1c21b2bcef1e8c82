package input

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Time gives the clock.
var Time = &spec.Node{
	Type: "time", Label: "Time", Category: spec.Inputs, Traits: spec.IsClock,
	Doc:      "The seconds that have passed, to make things move.",
	Synonyms: []string{"clock", "animate", "seconds"},
	Inputs:   []spec.Input{port.Float("speed", 1, "How much the output grows in a second.", port.Slide(-2, 2))},
	Outputs:  port.Only(spec.Float, "Seconds times speed."),
	Code:     port.Code("return u_time * speed;"),
}
