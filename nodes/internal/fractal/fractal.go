// Package fractal holds the nodes that repeat a rule at ever finer scales.
package fractal

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Fractal adds octaves of any source.
var Fractal = &spec.Node{
	Type: "fractal", Label: "Fractal", Category: spec.Fractal,
	Doc:      "Adds finer and finer copies of its source to itself.",
	Synonyms: []string{"fbm", "octaves", "turbulence", "ridged", "detail"},
	Inputs: []spec.Input{
		port.Source("The noise, or any sub-graph, that is layered.", port.Sampled),
		port.Choice("mode", "fbm", "How octaves are shaped. Billow is puffy and Ridged sharp; Multifractal is patchy, and Hybrid keeps low ground smooth.",
			[]string{"fbm:fBm", "billow", "ridged", "multifractal", "hybrid"}),
		port.Count("octaves", 5, 1, 16, "How many layers are added up."),
		port.Float("frequency", 1, "How fine the first octave is.", port.Slide(0, 8), port.Limit(0, 16384)),
		port.Float("lacunarity", 2, "How much finer each octave is than the last.", port.Slide(1, 4), port.Limit(0, 16)),
		port.Float("gain", 0.5, "How much weaker each octave is than the last.", port.Limit(-4, 4)),
		port.Float("amplitude", 0.5, "The strength of the first octave. It counts only with Normalize off."),
		port.Vec2("shift", 0.37, 0.61, "How far each octave is moved from the last, so that their features do not line up.", port.Limit(-1e6, 1e6)),
		port.Float("warp", 0, "How far each octave is pushed about by the one before.", port.Slide(0, 1), port.Limit(-100, 100)),
		port.Toggle("normalize", true, "Keeps the result in the source's range."),
		port.Toggle("tile", true, "Rounds each frequency to a whole number, so that a seamless source stays seamless."),
		port.Toggle("repeat", false, "Lays copies of the source's own tile instead of fresh noise."),
	},
	Outputs: []spec.Output{{ID: "out", Label: "Out", Type: spec.Any, Doc: "The sum of the octaves.", Green: summedGreen}},
	Taps:    octaves,
	Footprint: func(_ string, bounds port.Bounds) spec.Footprint {
		return spec.Footprint{Kind: spec.ReadsOctaves, Tiling: port.TilesIf(bounds, spec.TilesIfSourceDoes)}
	},
	Code: func(v spec.Variant) string {
		switch {
		case v.Flag("normalize"):
			return "return " + port.Renormalized(v, "sum * safe_divide(1.0, total)") + ";"
		case v.Type() == spec.Color:
			return "return vec4(sum.rgb * amplitude, safe_divide(sum.a, total));"
		}
		return "return sum * amplitude;"
	},
	Cost: 2,
}

// octaves returns the taps of a Fractal. They add up `sum`, and the `total` of their weights.
func octaves(v spec.Variant) spec.Sampling {
	t := v.Type()
	s := spec.Sampling{State: []spec.Variable{
		{Type: t, Name: "sum", Init: port.Fill(t, "0.0")},
		{Name: "total", Init: "0.0"}, {Name: "weight", Init: "1.0"}, {Name: "exact", Init: "frequency", Steady: true},
	}}
	// The extra ten-thousandth rounds a product such as 5 × 1.3 up, as its decimals would.
	f, span, push := "exact", "place.span * f", ""
	if v.Flag("tile") {
		f = "max(floor(exact + 0.5001), 1.0)"
	}
	if v.Flag("repeat") {
		span = "place.span"
	}

	term, after := "tap", ""
	switch v.Choice("mode") {
	case "billow":
		term = "abs(2.0 * tap - 1.0)"
	case "ridged":
		term = "(1.0 - abs(2.0 * tap - 1.0)) * (1.0 - abs(2.0 * tap - 1.0))"
	case "multifractal":
		term, after = "tap * carry", "carry = clamp(carry * 2.0 * tap, 0.0, 4.0);\n"
	case "hybrid":
		term, after = "(0.5 + (tap - 0.5) * carry)", "carry = clamp(carry * (4.0 * tap - 1.0), 0.0, 1.0);\n"
	}
	if after != "" {
		s.State = append(s.State, spec.Variable{Type: t, Name: "carry", Init: port.Fill(t, "1.0")})
	}
	if t == spec.Color && term != "tap" {
		term = "vec4((" + term + ").rgb, tap.a)"
	}
	if !v.Zero("warp") {
		s.State = append(s.State, spec.Variable{Type: spec.Vec2, Name: "last", Init: "vec2(0.5)"})
		push = " + (last - 0.5) * warp"
		if t == spec.Float {
			after += "last = vec2(tap);\n"
		} else {
			after += "last = tap.xy;\n"
		}
	}
	s.Stages = []spec.Stage{{
		Input: "source", Count: 1, Times: "octaves",
		Place: "float f = " + f + ";\nPlace at = Place(place.uv * f + float(i) * shift" + push + ", " + span + ", place.pixel * f, place.sides, place.skew);",
		Fold:  "sum += weight * " + term + ";\n" + after + "total += weight;\nweight *= gain;\nexact *= lacunarity;",
	}}
	return s
}

// summedGreen keeps normals where the result is a plain mean of the octaves.
func summedGreen(s spec.Settings, given int) int {
	if s.Choice("mode") == "fbm" && s.Flag("normalize") {
		return given
	}
	return 0
}
