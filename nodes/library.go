package nodes

import (
	"slices"
	"strings"
	"sync"

	"noiseloom/graph"
	"noiseloom/nodes/internal/arithmetic"
	"noiseloom/nodes/internal/color"
	"noiseloom/nodes/internal/distort"
	"noiseloom/nodes/internal/filter"
	"noiseloom/nodes/internal/fractal"
	"noiseloom/nodes/internal/input"
	"noiseloom/nodes/internal/noise"
	"noiseloom/nodes/internal/pattern"
	"noiseloom/nodes/internal/shared"
	"noiseloom/nodes/internal/wave"
	"noiseloom/nodes/spec"
)

var library = []*spec.Node{
	noise.Perlin, noise.Worley, noise.Value, noise.Simplex, noise.Gabor, noise.Curl, noise.Fibres, noise.Scratches,
	noise.Random, noise.Simple, noise.Cosine, noise.Hash,

	fractal.Fractal, fractal.Mandelbrot, fractal.Julia, fractal.BurningShip, fractal.Newton, fractal.Sierpinski,

	pattern.Bricks, pattern.Hexagons, pattern.Checker, pattern.Stripes, pattern.Dots, pattern.Rings, pattern.Weave,
	pattern.Truchet, pattern.Ramp, pattern.Shape, pattern.Scatter,

	wave.Wave, wave.NoiseWave, wave.Plot,

	arithmetic.Math, arithmetic.Mix, arithmetic.MapRange, arithmetic.Curve, arithmetic.Threshold, arithmetic.Invert,
	arithmetic.Switch, arithmetic.VectorMath, arithmetic.Split, arithmetic.Combine, arithmetic.Code,

	color.GradientMap, color.Blend, color.Levels, color.AutoLevels, color.BrightnessContrast, color.HueSaturation,
	color.HSV, color.SRGB, color.Greyscale, color.Posterize, color.CosinePalette,

	distort.Transform, distort.Warp, distort.DirectionalWarp, distort.SlopeWarp, distort.Tile, distort.Mirror,
	distort.Kaleidoscope, distort.Polar, distort.Twirl, distort.Pixelate, distort.MakeSeamless,

	filter.Blur, filter.SlopeBlur, filter.Sharpen, filter.EdgeDetect, filter.Emboss, filter.DilateErode, filter.Distance,
	filter.NormalMap, filter.NormalBlend, filter.AmbientOcclusion, filter.Curvature,

	input.Image, input.UV, input.Time, input.Number, input.Color, input.Vector,

	input.Output, input.Reroute,
}

var byType = sync.OnceValue(func() map[string]*spec.Node {
	types := make(map[string]*spec.Node, len(library))
	for _, t := range library {
		types[t.Type] = t
	}
	return types
})

// All returns every type of node, in the library's order.
func All() []*spec.Node { return slices.Clone(library) }

// Lookup returns a type of node by its id, or nil.
func Lookup(id string) *spec.Node { return byType()[id] }

// Of returns the description of one node, or nil if its type is unknown.
func Of(n *graph.Node) *spec.Node {
	t := Lookup(n.Type)
	if t != nil && t.Adapt != nil {
		return t.Adapt(n)
	}
	return t
}

// Unknown returns the message for a type that is not in the library.
func Unknown(id string) string {
	var ids []string
	for _, t := range library {
		if slices.Contains(t.Synonyms, graph.Fold(id)) {
			return "no node type " + graph.Quote(id) + " (did you mean " + graph.Quote(t.Type) + "?)"
		}
		ids = append(ids, t.Type)
	}
	return "no node type " + graph.Quote(id) + graph.Suggest(id, ids)
}

// GLSL returns every function, constant and struct that node code may use.
func GLSL() string {
	parts := []string{shared.GLSL()}
	for _, t := range library {
		parts = append(parts, t.GLSL)
	}
	return strings.Join(parts, "\n")
}
