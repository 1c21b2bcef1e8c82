package nodes

import (
	"noiseloom/nodes/internal/arithmetic"
	"noiseloom/nodes/internal/color"
	"noiseloom/nodes/internal/distort"
	"noiseloom/nodes/internal/draw"
	"noiseloom/nodes/internal/filter"
	"noiseloom/nodes/internal/fractal"
	"noiseloom/nodes/internal/input"
	"noiseloom/nodes/internal/look"
	"noiseloom/nodes/internal/noise"
	"noiseloom/nodes/internal/pattern"
	"noiseloom/nodes/internal/pieces"
	"noiseloom/nodes/internal/scatter"
	"noiseloom/nodes/internal/sdf"
	"noiseloom/nodes/internal/surface"
	"noiseloom/nodes/internal/wave"
	"noiseloom/nodes/spec"
)

var gradient, profile = input.Gradient(color.GradientMap), input.Profile(arithmetic.Curve)

var points, words = input.Points(draw.Path), input.Words(draw.Text)

// builtIn lists the types of node that every graph can use, in the order of the
// menus and the manual. Those whose picture has changed take the version to draw.
func builtIn(version look.Version) []*spec.Node {
	return []*spec.Node{
		noise.Perlin, noise.Worley, noise.Value, noise.Simplex, noise.Gabor, noise.Curl, noise.Fibres, noise.Scratches,
		noise.Shards, noise.Random, noise.Blue, noise.Simple, noise.UnityGradient, noise.UnityVoronoi, noise.Cosine, noise.Hash,

		fractal.Fractal, fractal.Mandelbrot, fractal.Julia, fractal.BurningShip, fractal.Newton, fractal.Sierpinski,

		pattern.Bricks(version), pattern.Ashlar, pattern.Planks, pattern.Hexagons, pattern.Cairo, pattern.Scales,
		pattern.Checker, pattern.Stripes, pattern.Dots(version), pattern.Rings, pattern.Weave,
		pattern.Truchet, pattern.Ramp, pattern.Shape, scatter.Grid(version), scatter.Ring, scatter.Path,
		draw.Text, draw.Path, draw.Polygon, sdf.Combine, sdf.Round, sdf.Outline, sdf.Repeat, sdf.Mask,

		wave.Wave, wave.NoiseWave, wave.Plot,

		arithmetic.Math, arithmetic.Mix, arithmetic.MapRange, arithmetic.Curve, arithmetic.Threshold, arithmetic.Invert,
		arithmetic.Switch, arithmetic.VectorMath, arithmetic.Split, arithmetic.Combine, arithmetic.Code,

		color.GradientMap, color.Blend, color.HeightBlend, color.Levels, color.AutoLevels, color.BrightnessContrast, color.HueSaturation,
		color.HSV, color.SRGB, color.Greyscale, color.Posterize, color.CosinePalette,
		color.HistogramScan, color.HistogramRange, filter.Equalize, color.Dither,

		distort.Transform(version), distort.Warp, distort.DirectionalWarp, distort.SlopeWarp, distort.Tile(version), distort.Mirror,
		distort.Kaleidoscope, distort.Polar(version), distort.Twirl(version), distort.Pixelate, distort.MakeSeamless(version), distort.Sample,

		filter.Blur, filter.SlopeBlur, filter.Sharpen, filter.EdgeDetect, filter.Emboss, filter.DilateErode, filter.Distance, pieces.FloodFill,
		filter.NormalMap(version), filter.NormalBlend(version), filter.AmbientOcclusion, filter.Curvature,
		filter.VariableBlur, filter.SurfaceBlur, filter.Flow, filter.Erosion, filter.Padding, filter.Bevel, filter.SignedDistance,

		input.Image, draw.SVG, input.UV, input.Time, input.Number, input.Color, input.Vector, input.Toggle, input.Choice,
		gradient, profile, points, words, input.File, input.Input,

		input.Output, surface.Material, surface.Blend, surface.Maps, input.Reroute,
	}
}
