package noise

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Gabor adds up scattered wavelets (Lagae and others, "Procedural Noise using Sparse Gabor Convolution", 2009).
var Gabor = &spec.Node{
	Type: "gabor", Label: "Gabor", Category: spec.Noise,
	Doc:      "Noise of one wavelength and direction: dunes, ripples, brushed metal.",
	Synonyms: []string{"ripples", "anisotropic", "dunes", "phasor"},
	Inputs: []spec.Input{
		port.UV(), port.Cells(5, 5),
		port.Float("frequency", 3, "How many waves fit in a cell.", port.Slide(0, 8), port.Limit(0, 256)),
		port.Angle("angle", 60, "The direction in which the waves run, in degrees."),
		port.Float("spread", 0.1, "How far each wavelet may turn from that direction. At 1 there is no grain.", port.Unit),
		port.Float("phase", 0, "Slides the waves along, and is back where it began at 1."),
		port.Seed(), port.Tile(),
	},
	Outputs: port.Only(spec.Float, "The noise, from 0 to 1."),
	Code: func(v spec.Variant) string {
		return "vec4 sum = vec4(0.0);\n" + neighbours(v, "cells", "1", `vec4 heading = fract(angle / 360.0 + spread * (rehash(hashes, 0x85ebca6bu) - 0.5) + 0.5) - 0.5;
vec4 along = dx * cos_turns(heading) + dy * sin_turns(heading);
vec4 window = max(1.0 - dx * dx - dy * dy, 0.0);
sum += window * window * window * cos_turns(fract(along * frequency - fract(phase) + rehash(hashes, 0xc2b2ae35u)) - 0.5);`) +
			`// Waves that are finer than the pixels fade to grey.
float stray = min(0.25 * spread, 0.125);
float pixel = max(pixel_change(place, direction_of(angle / 360.0 - stray) * cells, max(cells.x, cells.y)),
    pixel_change(place, direction_of(angle / 360.0 + stray) * cells, max(cells.x, cells.y)));
float n = 0.8 * dot(sum, vec4(1.0)) * (1.0 - smoothstep(0.25, 0.75, frequency * pixel));
return 0.5 + 0.5 * n / sqrt(1.0 + n * n);`
	},
	Cost: 50,
}
