package noise

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/spec"
)

// These follow the formulas in the manual of Unity's Shader Graph, and the hashes of its Core RP library.

const likeUnity = "it matches Unity's, which does not tile"

// UnityGradient is the Gradient Noise of Unity's Shader Graph.
var UnityGradient = &spec.Node{
	Type: "gradient_noise", Label: "Gradient Noise", Category: spec.Noise,
	Doc:      "Matches the Gradient Noise node of Unity's Shader Graph. For one that tiles, use Perlin.",
	Synonyms: []string{"unity", "shader graph"},
	Inputs: []spec.Input{
		port.UV(),
		port.Float("scale", 10, "How many cells fit across the picture.", port.Slide(1, 100)),
		port.Choice("hash", "deterministic", "Which of Unity's two hashes is used.", []string{"deterministic", "legacy_mod"}),
		port.Seed(),
	},
	Outputs: port.Only(spec.Float, "The noise, round 0.5."),
	Code: func(v spec.Variant) string {
		hash := map[string]string{"deterministic": "unity_hash", "legacy_mod": "unity_mod_hash"}[v.Choice("hash")]
		return "vec2 p = " + shared.Shifted(v, "uv * scale", "") + `;
vec2 q = floor(p);
vec2 f = p - q;
vec4 h = vec4(` + hash + "(q), " + hash + "(q + vec2(1.0, 0.0)), " + hash + "(q + vec2(0.0, 1.0)), " + hash + `(q + 1.0));
vec4 x = h - floor(h + 0.5);
vec4 y = abs(h) - 0.5;
vec4 slopes = (x * (f.x - vec4(0.0, 1.0, 0.0, 1.0)) + y * (f.y - vec4(0.0, 0.0, 1.0, 1.0))) / sqrt(max(x * x + y * y, 1.0e-12));
return 0.5 + blend_corners(slopes, quintic_curve(f));`
	},
	GLSL: `// What is left after dividing a whole number by 289. It keeps the number's sign, as in HLSL.
float left_of_289(float x) {
    return sign(x) * (abs(x) - 289.0 * floor((abs(x) + 0.5) / 289.0));
}

// The older hash of Unity's Gradient Noise, from -1 to 1.
float unity_mod_hash(vec2 point) {
    float x = left_of_289(point.x);
    float a = left_of_289((34.0 * x + 1.0) * x) + left_of_289(point.y);
    float b = left_of_289((34.0 * a + 1.0) * a);
    return (b - 41.0 * floor((b + 0.5) / 41.0)) * (2.0 / 41.0) - 1.0;
}
`,
	Cost:   8,
	Exempt: map[spec.Rule]string{spec.Seamless: likeUnity},
}

// UnityVoronoi is the Voronoi of Unity's Shader Graph.
var UnityVoronoi = &spec.Node{
	Type: "unity_voronoi", Label: "Unity Voronoi", Category: spec.Noise,
	Doc:      "Matches the Voronoi node of Unity's Shader Graph. For one that tiles, use Worley.",
	Synonyms: []string{"unity", "shader graph"},
	Inputs: []spec.Input{
		port.UV(),
		port.Float("angle_offset", 2, "How far the points move round their cells.", port.Slide(0, 20), port.Limit(-1000, 1000)),
		port.Float("cell_density", 5, "How many cells fit across the picture.", port.Slide(1, 32)),
		port.Choice("hash", "deterministic", "Which of Unity's two hashes is used."+shared.SineCaveat, []string{"deterministic", "legacy_sine"}),
		port.Seed(),
	},
	Outputs: []spec.Output{
		port.Out("out", spec.Float, "The distance to the nearest point, in cells."),
		port.Discrete("cells", spec.Float, "One value for each point's region."),
	},
	Code: func(v spec.Variant) string {
		hash := "unity_hash_pair(cell)"
		if v.Choice("hash") == "legacy_sine" {
			hash = "fract(sin(vec2(dot(cell, vec2(15.27, 99.41)), dot(cell, vec2(47.63, 89.98)))) * 46839.32)"
		}
		return "vec2 p = " + shared.Shifted(v, "uv * cell_density", "") + `;
vec2 nearest = vec2(8.0, 0.0);
for (int y = -1; y <= 1; y++) {
for (int x = -1; x <= 1; x++) {
vec2 cell = floor(p) + vec2(float(x), float(y));
vec2 angles = ` + hash + ` * angle_offset;
vec2 point = 0.5 + 0.5 * vec2(sin(angles.y), cos(angles.x));
float away = length(cell - p + point);
nearest = away < nearest.x ? vec2(away, point.x) : nearest;
}
}
return nearest.` + map[string]string{"out": "x", "cells": "y"}[v.Output()] + ";"
	},
	GLSL: `// The two-channel form of unity_hash.
vec2 unity_hash_pair(vec2 point) {
    uint b = uint(int(point.y)) ^ 1103515245u;
    uint a = (uint(int(point.x)) + b) * b;
    uint first = (a ^ (a >> 5u)) * 0x27d4eb2du;
    return vec2(float(int(first >> 8u)), float(int((b ^ (first << 3u)) >> 8u))) / 16777215.0;
}
`,
	Cost: 24,
	Exempt: map[spec.Rule]string{
		spec.Seamless: likeUnity, spec.Antialiased: "it matches Unity's, whose Cells has hard edges", spec.AnyGPU: "its legacy hash is a sine hash",
	},
}
