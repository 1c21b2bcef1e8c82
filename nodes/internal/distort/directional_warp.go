package distort

import (
	"math"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// DirectionalWarp pushes its source one way.
var DirectionalWarp = &spec.Node{
	Type: "directional_warp", Label: "Directional Warp", Category: spec.Distort,
	Doc:      "Pushes its source one way, as far as another picture is bright.",
	Synonyms: []string{"displace", "shear", "drip"},
	Inputs: []spec.Input{
		source(),
		port.Float("by", 0, "How far to push at each place.", port.Main),
		port.Angle("angle", 0, "The direction of the push, in degrees anticlockwise from the right."),
		port.Float("strength", 0.1, "How far white pushes, in pictures.", port.Slide(0, 0.5), port.Limit(-1000, 1000)),
	},
	Outputs: distortedOutput(),
	Taps:    moved("vec2 p = place.uv - by * strength * direction_of(angle / 360.0);"),
	Footprint: func(_ string, bounds port.Bounds) spec.Footprint {
		push, angle := port.Most(bounds("by"))*port.Most(bounds("strength")), bounds("angle")
		if angle.Min != angle.Max {
			return nearby(push)
		}
		f := nearby(0)
		y, x := math.Sincos(angle.Min * math.Pi / 180)
		f.Drift = [2]float64{push * x, push * y}
		return f
	},
	Code:        returnTap,
	Cost:        2,
	Sample:      port.Numbers(map[string]float64{"strength": 0.35}),
	SampleWires: map[string]string{"source": "tiles", "by": "clouds"},
}
