package color

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// HSV converts between RGB and hue, saturation and value.
var HSV = &spec.Node{
	Type: "hsv", Label: "HSV", Category: spec.Colors,
	Doc:      "Converts to or from hue, saturation and value, each from 0 to 1.",
	Synonyms: []string{"rgb to hsv", "hsv to rgb", "color space"},
	Inputs: []spec.Input{
		colored("The picture to convert."),
		port.Choice("direction", "to_hsv", "Which way it converts.", []string{"to_hsv:RGB to HSV", "to_rgb:HSV to RGB"}),
	},
	Outputs: adjustedOutput(spec.Color),
	Code: func(v spec.Variant) string {
		if v.Choice("direction") == "to_hsv" {
			return "return vec4(rgb_to_hsv(max(source.rgb, 0.0)), source.a);"
		}
		return "return vec4(hsv_to_rgb(source.rgb), source.a);"
	},
	Exempt: map[spec.Rule]string{spec.Antialiased: "a hue jumps from one turn to none"},
	Cost:   3,
}
