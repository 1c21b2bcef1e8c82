package pattern

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Stripes draws parallel bands.
var Stripes = &spec.Node{
	Type: "stripes", Label: "Stripes", Category: spec.Pattern,
	Doc:      "Parallel bands at any angle. To tile, the angle snaps to the nearest that can.",
	Synonyms: []string{"lines", "bars", "hatching"},
	Inputs: []spec.Input{
		port.UV(),
		port.Float("count", 6, "How many stripes there are in one picture's width.", port.Slide(1, 48), port.Limit(1, 16384)),
		port.Angle("angle", 45, "How far the stripes are turned from upright, in degrees."),
		bandWidth(), bandSoftness(), port.Tile(),
	},
	Outputs: port.Only(spec.Float, "1 on the stripes, and 0 between them."),
	Code: func(v spec.Variant) string {
		waves := "count * direction_of(angle / 360.0)"
		if v.Flag("tile") {
			waves = "floor(" + waves + " + 0.5)"
		}
		return "vec2 waves = " + waves + ";\nreturn soft_bands(dot(uv, waves), width, softness, pixel_along(place, waves) * length(waves));"
	},
	GLSL: `// Bands that start at each whole x. Their edges are blurred by a pixel, or as far as the bands allow.
float soft_bands(float x, float width, float softness, float pixel) {
    float blur = softness * min(width, 1.0 - width);
    float t = pulse_coverage(x, width, max(blur, pixel));
    return mix(t, t * t * (3.0 - 2.0 * t), clamp(blur / max(pixel, 1.0e-9) - 1.0, 0.0, 1.0));
}
`,
	Cost: 4,
}

func bandWidth() spec.Input {
	return port.Float("width", 0.5, "The share of the picture that is light.", port.Unit)
}

func bandSoftness() spec.Input {
	return port.Softness("How blurred the edges are. At 1 the bands are waves.")
}
