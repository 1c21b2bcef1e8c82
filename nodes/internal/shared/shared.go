// Package shared holds the GLSL that many nodes call: hashes, lattices and
// guarded arithmetic.
package shared

import (
	_ "embed"

	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

var (
	//go:embed math.glsl
	math string
	//go:embed place.glsl
	place string
	//go:embed slope.glsl
	slope string
	//go:embed normal.glsl
	normal string
	//go:embed hash.glsl
	hash string
	//go:embed color.glsl
	color string
	//go:embed picture.glsl
	picture string
)

// GLSL returns every shared function.
func GLSL() string { return math + place + slope + normal + hash + color + picture }

// Curve returns the input that picks how a lattice is blended.
func Curve(value string) spec.Input {
	return port.Choice("curve", value, "How values blend between lattice points. Linear shows the grid; quintic hides it best.",
		[]string{"linear", "cubic", "quintic", "cosine"})
}

// Blend returns a fraction, a vec2, bent by the node's curve.
func Blend(v spec.Variant, fraction string) string {
	if curve := v.Choice("curve"); curve != "linear" {
		return curve + "_curve(" + fraction + ")"
	}
	return fraction
}

// Period returns the code for the number of cells after which a lattice wraps,
// which is 0, for never, unless the node's "tile" is on.
func Period(v spec.Variant, cells string) string {
	if v.Flag("tile") {
		return "tile_period(" + cells + ", place.span)"
	}
	return "vec2(0.0)"
}

// SineCaveat ends the tooltip of each choice that offers a sine hash.
const SineCaveat = " Sine hashes magnify the last bit of the GPU's sine, so they differ between GPUs."

// Evolve returns the input that changes a noise in place.
func Evolve() spec.Input {
	return port.Float("evolve", 0, "Changes the pattern in place, and is back where it began at 1. Wire Time here for a loop.")
}

// Shifted returns the code for a point, or for one axis of it, that a node's seed has moved along a formula's pattern.
// The component is "", or ".x" for a float.
func Shifted(v spec.Variant, point, component string) string {
	if v.Zero("seed") {
		return point
	}
	return "(" + point + " + seed_shift(seed)" + component + ")"
}
