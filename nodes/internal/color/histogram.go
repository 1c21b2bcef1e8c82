package color

import (
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// HistogramScan grows a mask from the brightest parts of a picture.
var HistogramScan = &spec.Node{
	Type: "histogram_scan", Label: "Histogram Scan", Category: spec.Colors,
	Doc:      "Grows a mask from a picture's brightest parts, with one slider that runs from none of it to all.",
	Synonyms: []string{"coverage", "grow mask", "dissolve", "balance"},
	Inputs: []spec.Input{
		sourceToAdjust(),
		port.Float("position", 0.5, "How far the mask has grown: all black at 0, and all white at 1.", port.Unit),
		port.Float("contrast", 0.5, "How hard its edge is.", port.Unit),
	},
	Outputs:    adjustedOutput(spec.Any),
	PerChannel: true,
	Code: port.Code(`float fade = max(1.0 - contrast, 0.002);
return clamp((source - 1.0 + position * (1.0 + fade)) / fade, 0.0, 1.0);`),
	Sample:      port.Numbers(map[string]float64{"contrast": 0.92}),
	SampleWires: map[string]string{"source": "clouds"},
}

// HistogramRange squeezes a picture's values into a band.
var HistogramRange = &spec.Node{
	Type: "histogram_range", Label: "Histogram Range", Category: spec.Colors,
	Doc:      "Squeezes a picture into a band of greys and slides that between black and white: the quick way to a roughness map.",
	Synonyms: []string{"compress", "narrow", "roughness range"},
	Inputs: []spec.Input{
		sourceToAdjust(),
		port.Float("range", 0.5, "The width of the band.", port.Unit),
		port.Float("position", 0.5, "Where it lies: it starts at black at 0, and ends at white at 1.", port.Unit),
	},
	Outputs:     adjustedOutput(spec.Any),
	PerChannel:  true,
	Code:        port.Code("return mix(position, source, range);"),
	SampleWires: map[string]string{"source": "wall.height"},
}
