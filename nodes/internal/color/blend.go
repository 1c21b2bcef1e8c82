package color

import (
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// blendMode is a formula over the backdrop b and the source s. The first sixteen
// are those of the W3C's Compositing and Blending Level 1.
type blendMode struct {
	id, formula string
	// whole marks a formula over vec3s, where the others take one channel.
	whole bool
}

var blendModes = []blendMode{
	{"normal", "s", true},
	{"multiply", "b * s", true},
	{"screen", "b + s - b * s", true},
	{"overlay", "hard_light(s, b)", false},
	{"darken", "min(b, s)", true},
	{"lighten", "max(b, s)", true},
	{"color_dodge", "color_dodge(b, s)", false},
	{"color_burn", "color_burn(b, s)", false},
	{"hard_light", "hard_light(b, s)", false},
	{"soft_light", "soft_light(b, s)", false},
	{"difference", "abs(b - s)", true},
	{"exclusion", "b + s - 2.0 * b * s", true},
	{"hue", "with_luma(with_chroma(s, chroma(b)), luma(b))", true},
	{"saturation", "with_luma(with_chroma(b, chroma(s)), luma(b))", true},
	{"color", "with_luma(s, luma(b))", true},
	{"luminosity", "with_luma(b, luma(s))", true},
	{"add", "b + s", true},
	{"subtract", "b - s", true},
	{"divide", "clamp(safe_divide(b, s), -1.0e9, 1.0e9)", false},
	{"average", "0.5 * (b + s)", true},
	{"linear_burn", "max(b + s - 1.0, 0.0)", true},
	{"linear_light", "clamp(b + 2.0 * s - 1.0, 0.0, 1.0)", true},
	{"vivid_light", "s <= 0.5 ? color_burn(b, 2.0 * s) : color_dodge(b, 2.0 * s - 1.0)", false},
	{"pin_light", "min(max(b, 2.0 * s - 1.0), 2.0 * s)", true},
	{"hard_mix", "smoothstep(0.99, 1.01, b + s)", true},
	{"darker_color", "luma(s) < luma(b) ? s : b", true},
	{"lighter_color", "luma(s) > luma(b) ? s : b", true},
	{"grain_extract", "b - s + 0.5", true},
	{"grain_merge", "b + s - 0.5", true},
}

// Blend lays one picture over another.
var Blend = &spec.Node{
	Type: "blend", Label: "Blend", Category: spec.Colors,
	Doc:      "Lays one picture over another, as an image editor's layers do.",
	Synonyms: []string{"layer", "composite", "overlay", "screen", "mix rgb"},
	Inputs: []spec.Input{
		port.Any("backdrop", 0, "The picture underneath.", port.Main),
		port.Source("The picture on top."),
		port.Float("mask", 1, "Where the top picture shows.", port.Main, port.Unit),
		port.Choice("mode", "normal", "How the two colours are combined.", blendModeIDs()),
		port.Float("opacity", 1, "How much of the top picture shows.", port.Unit),
	},
	Outputs: []spec.Output{{ID: "out", Label: "Out", Type: spec.Any, Doc: "The two together.", Opaque: port.AsOpaqueAs("backdrop"), Green: blendedGreen}},
	Code: func(v spec.Variant) string {
		mode := blendModes[slices.IndexFunc(blendModes, func(m blendMode) bool { return m.id == v.Choice("mode") })]
		code := "vec4 under = " + port.Widen(v.Type(), "backdrop") + ";\nvec4 over = " + port.Widen(v.Type(), "source") + ";\n"
		if mode.whole {
			code += "vec3 b = under.rgb;\nvec3 s = over.rgb;\nvec3 blended = " + mode.formula + ";\n"
		} else {
			code += "vec3 blended = vec3(0.0);\nfloat b = 0.0;\nfloat s = 0.0;\n"
			for c := range strings.SplitSeq("r g b", " ") {
				code += "b = under." + c + ";\ns = over." + c + ";\nblended." + c + " = " + mode.formula + ";\n"
			}
		}
		result := port.Narrow(v.Type(), "composite(under, vec4(mix(over.rgb, blended, clamp(under.a, 0.0, 1.0)), over.a * opacity * mask))")
		return code + "return " + port.Renormalized(v, result) + ";"
	},
	GLSL: `// Porter and Duff's "over", with straight alpha.
vec4 composite(vec4 under, vec4 over) {
    float top = clamp(over.a, 0.0, 1.0);
    float alpha = top + clamp(under.a, 0.0, 1.0) * (1.0 - top);
    return vec4(mix(under.rgb, over.rgb, safe_divide(top, alpha)), alpha);
}

float hard_light(float b, float s) {
    return s <= 0.5 ? 2.0 * b * s : 1.0 - 2.0 * (1.0 - b) * (1.0 - s);
}

float soft_light(float b, float s) {
    float lifted = b <= 0.25 ? ((16.0 * max(b, -1.0) - 12.0) * b + 4.0) * b : sqrt(max(b, 0.0));
    return s <= 0.5 ? b - (1.0 - 2.0 * s) * b * (1.0 - b) : b + (2.0 * s - 1.0) * (lifted - b);
}

float color_dodge(float b, float s) {
    return b <= 0.0 ? 0.0 : (s >= 1.0 ? 1.0 : min(1.0, b / (1.0 - s)));
}

float color_burn(float b, float s) {
    return b >= 1.0 ? 1.0 : (s <= 0.0 ? 0.0 : 1.0 - min(1.0, (1.0 - b) / s));
}

float luma(vec3 c) {
    return dot(c, vec3(0.3, 0.59, 0.11));
}

float chroma(vec3 c) {
    return greatest_of(c.rgbb) - least_of(c.rgbb);
}

vec3 with_chroma(vec3 c, float wanted) {
    return chroma(c) > 1.0e-6 ? (c - least_of(c.rgbb)) * wanted / chroma(c) : vec3(0.0);
}

// Shifts a colour to a brightness, and pulls it toward grey until it fits 0..1.
vec3 with_luma(vec3 c, float wanted) {
    vec3 tint = c - luma(c);
    float room = min(max(wanted, 0.0) / max(-least_of(tint.rgbb), 1.0e-9), max(1.0 - wanted, 0.0) / max(greatest_of(tint.rgbb), 1.0e-9));
    return wanted + tint * min(room, 1.0);
}
`,
	Exempt:      map[spec.Rule]string{spec.Antialiased: "Divide and Hard mix jump, as their formulas say"},
	Cost:        3,
	Sample:      map[string]graph.Value{"mode": graph.Text("overlay")},
	SampleWires: map[string]string{"backdrop": "paint", "source": "star"},
}

func blendModeIDs() (ids []string) {
	for _, m := range blendModes {
		ids = append(ids, m.id)
	}
	return ids
}

// blendedGreen keeps normals under the modes with which artists combine two normal maps. The others give mere colours.
func blendedGreen(s spec.Settings, given int) int {
	if slices.Contains([]string{"normal", "average", "overlay", "soft_light", "hard_light", "linear_light", "grain_merge"}, s.Choice("mode")) {
		return given
	}
	return 0
}
