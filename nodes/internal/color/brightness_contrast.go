package color

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// BrightnessContrast shifts and scales values about mid grey.
var BrightnessContrast = &spec.Node{
	Type: "brightness_contrast", Label: "Brightness Contrast", Category: spec.Colors,
	Doc:      "Makes a picture lighter or darker, and bolder or flatter.",
	Synonyms: []string{"exposure", "lighten", "darken"},
	Inputs: []spec.Input{
		sourceToAdjust(),
		port.Float("brightness", 0, "What is added to every channel.", port.Slide(-1, 1)),
		port.Float("contrast", 1, "How much differences from mid grey are multiplied.", port.Slide(0, 4)),
	},
	Outputs:    adjustedOutput(spec.Any),
	PerChannel: true,
	Code:       port.Code("return (source - 0.5) * contrast + 0.5 + brightness;"),
	Sample:     port.Numbers(map[string]float64{"contrast": 1.6, "brightness": 0.1}),
}
