package distort

import (
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// MakeSeamless hides a picture's borders under its middle.
func MakeSeamless(version look.Version) *spec.Node {
	// Version 1 faded over the whole width, and a mean of four pictures has half their contrast.
	kept := "vec2 kept = cubic_curve(min((0.5 - abs(fract(place.uv) - 0.5)) / width, 1.0));"
	if version >= look.V2 {
		kept = `// One picture gives way to the next along a ragged line, so that nearly every place shows just one.
float ragged = 0.65 * smooth_noise(place.uv * 11.0, vec2(11.0), 1u) + 0.35 * smooth_noise(place.uv * 37.0, vec2(37.0), 2u);
vec2 inward = (0.5 - abs(fract(place.uv) - 0.5)) / width - mix(0.1, 0.9, ragged);
vec2 kept = cubic_curve(clamp(0.5 + inward / 0.2, 0.0, 1.0));`
	}
	return &spec.Node{
		Type: "make_seamless", Label: "Make Seamless", Category: spec.Distort,
		Doc:      "Makes any picture tile, by patching its middle in over its borders. Even out a photo's light with High Pass first.",
		Synonyms: []string{"tileable", "make it tile", "wrap"},
		Inputs: []spec.Input{
			port.Source("The picture that should tile.", port.Sampled),
			port.Float("width", 0.25, "How far in from each border the patch may reach, in pictures.", port.Slide(0.01, 0.5), port.Limit(0.001, 0.5)),
		},
		Outputs: port.KeepingNormals(port.Only(spec.Any, "The picture, seamless.")),
		Taps: port.FourTaps(kept + `
vec2 share = mix(kept, 1.0 - kept, corner);
float weight = share.x * share.y;
vec2 p = fract(place.uv + 0.5 * corner);`),
		Footprint:   port.Always(spec.Footprint{Kind: spec.ReadsMoved, Tiling: spec.TilesAlways}),
		Code:        port.Mean,
		Cost:        2,
		SampleWires: map[string]string{"source": "paint"},
	}
}
