package distort

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// MakeSeamless hides a picture's borders under its middle.
var MakeSeamless = &spec.Node{
	Type: "make_seamless", Label: "Make Seamless", Category: spec.Distort,
	Doc:      "Makes any picture tile, by fading its middle in over its borders.",
	Synonyms: []string{"tileable", "make it tile", "wrap"},
	Inputs: []spec.Input{
		port.Source("The picture that should tile.", port.Sampled),
		port.Float("width", 0.25, "How far in from each border the fade reaches, in pictures.", port.Slide(0.01, 0.5), port.Limit(0.001, 0.5)),
	},
	Outputs: port.KeepingNormals(port.Only(spec.Any, "The picture, seamless.")),
	Taps: port.FourTaps(`vec2 kept = cubic_curve(min((0.5 - abs(fract(place.uv) - 0.5)) / width, 1.0));
vec2 share = mix(kept, 1.0 - kept, corner);
float weight = share.x * share.y;
vec2 p = fract(place.uv + 0.5 * corner);`),
	Footprint:   port.Always(spec.Footprint{Kind: spec.ReadsMoved, Tiling: spec.TilesAlways}),
	Code:        port.Mean,
	Cost:        2,
	SampleWires: map[string]string{"source": "paint"},
}
