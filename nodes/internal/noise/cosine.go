package noise

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// Cosine is smoothed value noise whose octaves grow by addition.
var Cosine = &spec.Node{
	Type: "cosine_noise", Label: "Cosine Noise", Category: spec.Noise,
	Doc:      "The classic smoothed, cosine-blended value noise: soft haze.",
	Synonyms: []string{"smoothed noise", "haze", "fog"},
	Inputs: []spec.Input{
		port.UV(),
		port.Float("scale", 4, "The size of the pattern: greater is finer.", port.Slide(0.5, 32)),
		port.Count("octaves", 4, 1, 64, "How many layers are added up.", port.Slide(1, 8)),
		port.Float("frequency_step", 2, "What each octave adds to the frequency.", port.Slide(0, 4)),
		port.Float("amplitude_step", 0.1, "What each octave adds to the strength.", port.Slide(0, 0.5)),
		port.Choice("hash", "sine", "Where the random values come from."+shared.SineCaveat, []string{"sine", "deterministic"}),
		port.Seed(),
	},
	Outputs: port.Only(spec.Float, "The sum of the octaves."),
	Code: func(v spec.Variant) string {
		hash := func(point string) string { return "unity_hash(" + point + ")" }
		if v.Choice("hash") == "sine" {
			hash = func(point string) string { return "sine_hash(dot(" + point + ", vec2(25.9796, 156.466)))" }
		}
		return `float sum = 0.0;
for (int i = 1; i <= octaves; i++) {
vec2 p = ` + shared.Shifted(v, "uv * scale * float(i) * frequency_step", "") + `;
vec2 cell = floor(p);
vec2 f = cosine_curve(p - cell);
// Smoothing and blending both split by axis, so 4 by 4 points are enough.
vec4 across = mix(vec4(0.25, 0.5, 0.25, 0.0), vec4(0.0, 0.25, 0.5, 0.25), f.x);
vec4 up = mix(vec4(0.25, 0.5, 0.25, 0.0), vec4(0.0, 0.25, 0.5, 0.25), f.y);
vec4 rows = vec4(0.0);
for (int row = -1; row <= 2; row++) {
vec2 q = cell + vec2(0.0, float(row));
vec4 points = vec4(` + hash("q - vec2(1.0, 0.0)") + ", " + hash("q") + ", " + hash("q + vec2(1.0, 0.0)") + ", " + hash("q + vec2(2.0, 0.0)") + `);
rows = vec4(rows.yzw, dot(points, across));
}
sum += float(i) * amplitude_step * dot(rows, up);
}
return sum;`
	},
	Cost: 20, Repeats: "octaves",
	Exempt: map[spec.Rule]string{
		spec.Seamless: "the classic formula does not tile",
		spec.AnyGPU:   "its default hash is a sine hash",
	},
}
