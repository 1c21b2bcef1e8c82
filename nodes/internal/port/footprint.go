package port

import (
	"math"

	"noiseloom/nodes/spec"
)

// Bounds gives the range of an input's components, as spec.Node.Footprint is given it.
type Bounds = func(id string) spec.Range

// Most returns the greatest magnitude in a range.
func Most(r spec.Range) float64 { return max(math.Abs(r.Min), math.Abs(r.Max)) }

// Always returns the footprint function of a node whose numbers do not change it.
func Always(f spec.Footprint) func(string, Bounds) spec.Footprint {
	return func(string, Bounds) spec.Footprint { return f }
}

// PixelFootprint is the footprint of a node with PixelTaps.
func PixelFootprint(string, Bounds) spec.Footprint {
	return spec.Footprint{Kind: spec.ReadsAxes, WholePixels: true, Tiling: spec.TilesIfSourceDoes}
}

// GradientFootprint is the footprint of a Gradient stage whose radius is the input "radius".
func GradientFootprint(_ string, bounds Bounds) spec.Footprint {
	return spec.Footprint{Kind: spec.ReadsAxes, Reach: bounds("radius").Max, Folded: true, Tiling: spec.TilesAlways}
}

// TilesIf returns a tiling if the node's "tile" is on.
func TilesIf(bounds Bounds, tiling spec.Tiling) spec.Tiling {
	if bounds("tile").Min == 0 {
		return spec.TilesNever
	}
	return tiling
}
