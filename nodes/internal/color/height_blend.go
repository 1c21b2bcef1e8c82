package color

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// HeightBlend shows whichever of two heights is the higher.
var HeightBlend = &spec.Node{
	Type: "height_blend", Label: "Height Blend", Category: spec.Colors,
	Doc:      "Lays one height over another so that it fills the hollows first, and gives the mask of where it shows.",
	Synonyms: []string{"depth blend", "height mask", "fill cracks"},
	Inputs: []spec.Input{
		port.Float("backdrop", 0, "The height underneath.", port.Main),
		port.Float("source", 0.5, "The height on top.", port.Main),
		port.Float("mask", 0.5, "How far the top one is raised: hidden at 0, level with the other at 0.5, and all over it at 1.", port.Main, port.Unit),
		port.Float("softness", 0.05, "The difference in height over which one fades into the other.", port.Unit, port.Slide(0, 0.5)),
	},
	Outputs: []spec.Output{port.Out("out", spec.Float, "The two heights together."), port.Out("mask", spec.Float, "How much of the top one shows.")},
	Code: func(v spec.Variant) string {
		result := map[string]string{"out": "mix(backdrop, source, share)", "mask": "share"}[v.Output()]
		return `float fade = max(softness, 0.004);
float share = safe_smoothstep(-fade, fade, source - backdrop + (2.0 * mask - 1.0) * (1.0 + fade));
return ` + result + ";"
	},
	Cost:        2,
	SampleWires: map[string]string{"backdrop": "wall.height", "source": "clouds"},
	Sample:      port.Numbers(map[string]float64{"mask": 0.7}),
}
