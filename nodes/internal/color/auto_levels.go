package color

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// AutoLevels stretches a picture to the full range.
var AutoLevels = &spec.Node{
	Type: "auto_levels", Label: "Auto Levels", Category: spec.Colors,
	Doc:      "Stretches a picture so that it runs from exactly 0 to 1, as measured at time 0.",
	Synonyms: []string{"normalize", "stretch"},
	Inputs: []spec.Input{
		sourceToAdjust(),
		port.Toggle("per_channel", false, "Stretches each channel by itself, which also removes a colour cast."),
	},
	Outputs: adjustedOutput(spec.Any),
	Code:    port.Code("return source;"),
	Stretch: func(v spec.Variant) string {
		t := v.Type()
		if t == spec.Float {
			return "return stretch(low, high, raw);"
		}
		code := "vec4 c = " + port.Widen(t, "raw") + ";\nvec4 least = " + port.Widen(t, "low") + ";\nvec4 most = " + port.Widen(t, "high") + ";\n"
		if channels := map[bool]string{true: "xyyy", false: "xyzz"}[t == spec.Vec2]; !v.Flag("per_channel") {
			code += "least = vec4(least_of(least." + channels + "));\nmost = vec4(greatest_of(most." + channels + "));\n"
		}
		return code + "return " + port.Narrow(t, "vec4(stretch(least.x, most.x, c.x), stretch(least.y, most.y, c.y), stretch(least.z, most.z, c.z), c.w)") + ";"
	},
	SampleWires: map[string]string{"source": "clouds"},
}
