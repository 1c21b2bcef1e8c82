package pattern

import (
	"noiseloom/internal/role"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Ramp is a plain gradient.
var Ramp = &spec.Node{
	Type: "ramp", Label: "Ramp", Category: spec.Pattern,
	Doc:      "A grey gradient: linear, radial, angular or diamond.",
	Synonyms: []string{"gradient", "radial", "falloff", "vignette"},
	Inputs: []spec.Input{
		port.UV(),
		port.Choice("shape", "linear", "Linear rises along the angle and Angular round the centre; the others rise away from it.", []string{"linear", "radial", "angular", "diamond"}),
		port.Angle("angle", 0, "The direction of the ramp, in degrees anticlockwise from the right.", port.When("shape", "linear", "angular", "diamond"), port.AsAngle),
		port.Center("The middle of the ramp."),
		port.Float("size", 1, "The width of the ramp, in pictures.", port.Slide(0.05, 2), port.Limit(0.0001, 1000), port.When("shape", "linear", "radial", "diamond"), port.As(role.Width)),
		port.Choice("extend", "clamp", "What happens past the ramp's ends.", []string{"clamp", "repeat", "mirror"}, port.When("shape", "linear", "radial", "diamond")),
	},
	Outputs: port.Only(spec.Float, "The ramp, from 0 to 1."),
	Code: func(v spec.Variant) string {
		code := "vec2 p = rotate_degrees(uv - center, -angle);\n"
		if v.Choice("shape") == "angular" {
			return code + "return smooth_saw(turns_of(p), pixel_along(place, perpendicular(uv - center)) / max(TURN * length(p), 1.0e-9));"
		}
		return code + map[string]string{
			"linear":  "float t = p.x / size + 0.5;\nfloat rate = 1.0 / size;\nvec2 uphill = vec2(1.0, 0.0);",
			"radial":  "float t = 2.0 * length(p) / size;\nfloat rate = 2.0 / size;\nvec2 uphill = p;",
			"diamond": "float t = 2.0 * (abs(p.x) + abs(p.y)) / size;\nfloat rate = 2.83 / size;\nvec2 uphill = sign(p);",
		}[v.Choice("shape")] + "\nreturn " + map[string]string{
			"clamp":  "clamp(t, 0.0, 1.0)",
			"repeat": "smooth_saw(t, pixel_along(place, rotate_degrees(uphill, angle)) * rate)",
			"mirror": "abs(2.0 * fract(0.5 * t + 0.5) - 1.0)",
		}[v.Choice("extend")] + ";"
	},
	GLSL: `// The fraction of x, with its jump spread over some width.
float smooth_saw(float x, float width) {
    float near = fract(x + 0.5) - 0.5;
    return near + 1.0 - coverage(near, min(width, 1.0));
}
`,
	Cost:   3,
	Exempt: map[spec.Rule]string{spec.Seamless: "a ramp's two ends differ"},
}
