package color

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// HueSaturation adjusts a colour in HSV.
var HueSaturation = &spec.Node{
	Type: "hue_saturation", Label: "Hue Saturation", Category: spec.Colors,
	Doc:      "Turns a picture's hue, and scales its saturation and value.",
	Synonyms: []string{"hsv", "hsl", "tint", "desaturate"},
	Inputs: []spec.Input{
		colored("The picture to adjust."),
		port.Angle("hue", 0, "How far the hues are turned round the colour wheel, in degrees."),
		port.Float("saturation", 1, "What the saturation is multiplied by.", port.Slide(0, 2), port.Limit(0, 100)),
		port.Float("value", 1, "What the brightness is multiplied by.", port.Slide(0, 2), port.Limit(0, 100)),
	},
	Outputs: adjustedOutput(spec.Color),
	Code: port.Code(`vec3 hsv = rgb_to_hsv(max(source.rgb, 0.0));
return vec4(hsv_to_rgb(vec3(hsv.x + fract(hue / 360.0), min(hsv.y * saturation, 1.0), hsv.z * value)), source.a);`),
	Cost:   5,
	Sample: port.Numbers(map[string]float64{"hue": 110}),
}

func colored(doc string) spec.Input { return port.Color("source", "#000000", doc, port.Main) }
