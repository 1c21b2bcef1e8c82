package handles

import (
	"math"

	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/planar"
	"noiseloom/nodes/spec"
)

// motion is how far a drag has come.
type motion struct {
	// to is where the handle would lie if it were free, and turned the degrees that it has gone round the pivot.
	to     planar.Vec
	turned float64
	// step is the length in uv units that one pixel of the drag stands for.
	step float64
	snap bool
}

// What a drag snaps to, in uv units and in degrees.
const (
	snapLength = 0.025
	snapAngle  = 15
)

// tidy returns a number with no more digits than a drag can tell apart, within an input's limit.
func tidy(in *spec.Input, x, step float64) float64 {
	x = ui.Round(x, max(int(math.Ceil(-math.Log10(step))), 0))
	if in.Limit == (spec.Range{}) {
		return x
	}
	return min(max(x, in.Limit.Min), in.Limit.Max)
}

// measure returns the value that stands for a length on the picture, where one of its units is some length.
func (m motion) measure(in *spec.Input, length, unit float64) float64 {
	if m.snap {
		return tidy(in, snapLength*math.Round(length/unit/snapLength), snapLength/10)
	}
	return tidy(in, length/unit, m.step/unit)
}

// place returns the way to the handle from some origin.
func (m motion) place(in *spec.Input, origin planar.Vec) planar.Vec {
	return planar.Vec{X: m.measure(in, m.to.X-origin.X, 1), Y: m.measure(in, m.to.Y-origin.Y, 1)}
}

func pair(v planar.Vec) graph.Value { return graph.Numbers(v.X, v.Y) }
