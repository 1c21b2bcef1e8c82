package nodetest

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"noiseloom/nodes"
	"noiseloom/render/internal/lab"
)

// stock holds the pictures that a fact's node can be wired to.
var stock = lab.Node("uv", "uv", "", "") +
	lab.Node("half", "math", `"op": "step", "b": 0.5`, `"a": "uv.u"`) +
	lab.Node("disc", "shape", `"radius": 0.25`, "") +
	lab.Node("sine", "wave", `"frequency": 2`, "")

// fact is what one node gives at one point, worked out by hand.
type fact struct {
	// node is "TYPE" or "TYPE.OUTPUT".
	node, params, inputs string
	u, v                 float64
	// want is a grey, or as many channels as matter.
	want []float64
}

// addFacts lets any file of this package state facts, as in: var _ = addFacts([]fact{...}).
func addFacts(more []fact) bool { //nolint:unparam // The result lets a declaration call it.
	facts = append(facts, more...)
	return true
}

// addOwnTests says that the calling file tests the meaning of some nodes in another way than by facts.
func addOwnTests(kinds ...string) bool { //nolint:unparam // The result lets a declaration call it.
	ownTests = append(ownTests, kinds...)
	return true
}

func is(values ...float64) []float64 { return values }

// factSide puts a pixel's middle on every odd multiple of 0.005.
const factSide = 100

// mid is the middle of the pixel just above and right of the picture's middle.
const mid = 0.505

var (
	// A blur of radius 0.1 has σ = 0.05, and scales a wave of 2 cycles by exp(−2π²σ²·4).
	blurredWave = math.Exp(-2 * math.Pi * math.Pi * 0.0025 * 4)
	invSqrt2    = 1 / math.Sqrt2
)

var facts = []fact{
	{"uv", "", "", 0.255, 0.755, is(0.255, 0.755, 0, 1)},
	{"uv.v", "", "", 0.255, 0.755, is(0.755)},
	{"uv.u", `"tile": true`, "", 0.255, 0.755, is(0.255)},
	{"time", `"speed": 0.25`, "", mid, mid, is(0.5)},
	{"number", "", "", mid, mid, is(0.5)},
	{"color", `"value": "#f008"`, "", mid, mid, is(1, 0, 0, 8.0/15)},
	{"vector.xy", `"value": [0.1, 0.2, 0.3]`, "", mid, mid, is(0.1, 0.2, 0, 1)},
	{"output", `"color": [0.1, 0.2, 0.3]`, "", mid, mid, is(0.1, 0.2, 0.3, 1)},
	{"reroute", "", `"in": "uv"`, 0.255, 0.755, is(0.255, 0.755, 0, 1)},
	{"split.y", "", `"in": "uv"`, 0.255, 0.755, is(0.755)},
	{"split.w", `"in": 0.3`, "", mid, mid, is(1)},
	{"combine", `"x": 0.1, "z": 0.3, "w": 0.4`, `"y": "uv"`, 0.255, mid, is(0.1, 0.255, 0.3, 0.4)},
	{"mix", `"a": [0, 0, 0, 0.2], "b": 1, "t": 0.25`, "", mid, mid, is(0.25, 0.25, 0.25, 0.4)},
	{"math", `"op": "multiply", "a": 0.5, "b": [1, 0.5, 0, 0.3], "c": [0, 0, 0, 0.9]`, "", mid, mid, is(0.5, 0.25, 0, 0.3)},
	{"math", `"a": [0.1, 0.2], "b": 0.5`, "", mid, mid, is(0.6, 0.7, 0, 1)},
	{"code", `"code": "a * uv.x", "inputs": "a = 2", "result": "float"`, "", 0.255, mid, is(0.51)},

	{"gradient_map", "", `"in": "uv.u"`, 0.255, mid, is(0.255, 0.255, 0.255, 1)},
	{"gradient_map", `"in": 0.5, "stops": [{"at": 0.5, "color": "#f00"}, {"at": 0.5, "color": "#0f0"}, {"at": 0.2, "color": "#00f"}]`, "", mid, mid, is(0, 1, 0, 1)},
	{"gradient_map", `"in": 0.35, "stops": [{"at": 0.5, "color": "#f00"}, {"at": 0.5, "color": "#0f0"}, {"at": 0.2, "color": "#00f0"}]`, "", mid, mid, is(0.5, 0, 0.5, 0.5)},
	{"gradient_map", `"in": -3`, "", mid, mid, is(0)},
	{"gradient_map", `"in": 0.9, "interpolation": "constant"`, "", mid, mid, is(0)},
	{"gradient_map", `"in": 0.25, "interpolation": "smooth"`, "", mid, mid, is(0.15625)},
	// Oklab's L of 0.5 is 0.125 in linear light.
	{"gradient_map", `"in": 0.5, "interpolation": "oklab"`, "", mid, mid, is(1.055*math.Pow(0.125, 1/2.4) - 0.055)},

	{"transform", `"rotation": 90, "offset": [0.1, 0], "scale": [2, 1]`, `"source": "uv"`, 0.805, 0.905, is(0.5+0.405/2, 0.5-0.205)},
	{"warp", `"by": [1, 0], "strength": 0.2`, `"source": "uv"`, mid, mid, is(mid+0.1, mid-0.1)},
	{"directional_warp", `"by": 0.5, "angle": 90, "strength": 0.2`, `"source": "uv"`, mid, mid, is(mid, mid-0.1)},
	{"slope_warp", `"strength": 0.1`, `"source": "uv", "slope": "uv.v"`, mid, mid, is(mid, mid+0.1)},
	{"tile", `"count": [2, 4], "stagger": 0.25`, `"source": "uv"`, 0.305, 0.305, is(0.61-0.25, 0.22)},
	{"tile", `"count": 2, "mirror": true`, `"source": "uv"`, 0.605, 0.205, is(0.79, 0.41)},
	{"mirror", "", `"source": "uv"`, 0.805, 0.705, is(0.195, 0.705)},
	{"mirror", `"axis": "flip_y"`, `"source": "uv"`, 0.805, 0.205, is(0.805, 0.795)},
	{"kaleidoscope", `"segments": 4`, `"source": "uv"`, 0.395, 0.805, is(0.805, 0.605)},
	{"polar", "", `"source": "uv"`, 0.705, 0.705, is(0.125, 0.41*math.Sqrt2)},
	{"polar", `"direction": "unwrap"`, `"source": "uv"`, 0.125, 0.405, is(0.5+0.2025*invSqrt2, 0.5+0.2025*invSqrt2)},
	{"twirl", `"angle": 90, "center": [0.255, 0.505]`, `"source": "uv"`, mid, mid, is(0.255+0.25*invSqrt2, mid-0.25*invSqrt2)},
	{"pixelate", `"cells": [4, 2]`, `"source": "uv"`, 0.305, 0.905, is(0.375, 0.75)},
	{"make_seamless", `"width": 0.4`, `"source": "uv.u"`, 0.005, mid, is(0.505)},
	{"make_seamless", "", `"source": "uv.u"`, 0.405, mid, is(0.405)},

	{"map_range", `"source": 0.3, "from_min": 0.2, "from_max": 0.6, "to_min": 1, "to_max": 3`, "", mid, mid, is(1.5)},
	{"map_range", `"source": 3, "from_max": 2, "mode": "extend"`, "", mid, mid, is(1.5)},
	{"curve", `"source": 0.3`, "", mid, mid, is(0.3)},
	// The slopes are 2 at the start and 0 at the peak: ½ + ⅛ · 0.5 · 2.
	{"curve", `"source": 0.25, "points": [[1, 0], [0, 0], [0.5, 1]]`, "", mid, mid, is(0.625)},
	{"threshold", `"level": 0.3`, `"source": "uv.u"`, 0.315, mid, is(1)},
	{"threshold", `"level": 0.3025`, `"source": "uv.u"`, 0.305, mid, is(0.75)},
	{"invert", `"source": [0.1, 0.2, 0.3, 0.4]`, "", mid, mid, is(0.9, 0.8, 0.7, 0.4)},
	{"switch", `"c": 0.7`, `"index": "sum"`, 0.995, 0.995, is(0.7)},
	{"vector_math", `"a": [3, 4, 12]`, "", mid, mid, is(13)},
	{"vector_math", `"op": "distance", "a": [3, 4, 1], "b": [0, 0, 1]`, "", mid, mid, is(5)},
	{"vector_math", `"op": "dot", "a": [1, 2, 3], "b": [4, 5, 6]`, "", mid, mid, is(32)},
	{"vector_math", `"op": "cross", "a": [1, 2, 3], "b": [4, 5, 6]`, "", mid, mid, is(-3, 6, -3)},
	{"vector_math", `"op": "normalize", "a": [3, 4, 0]`, "", mid, mid, is(0.6, 0.8, 0)},
	{"vector_math", `"op": "reflect", "a": [1, -1, 0], "b": [0, 2, 0]`, "", mid, mid, is(1, 1, 0)},
	{"vector_math", `"op": "project", "a": [1, 3, 0], "b": [0, 2, 0]`, "", mid, mid, is(0, 3, 0)},
	{"vector_math", `"op": "rotate", "a": [1, 0.5, 0], "amount": 90`, "", mid, mid, is(0.5, 1, 0)},
	{"vector_math", `"op": "angle", "a": [0.5, 0, 0]`, "", mid, mid, is(0.75)},

	{"blend", `"backdrop": [1, 0, 0, 0.5], "source": [0, 0, 1, 0.5]`, "", mid, mid, is(1.0/3, 0, 2.0/3, 0.75)},
	{"blend", `"backdrop": 0.8, "source": 0.5, "mode": "multiply", "opacity": 0.5, "mask": 0.5`, "", mid, mid, is(0.7)},
	{"levels", `"source": 0.3, "in_black": 0.2, "in_white": 0.6, "gamma": 2, "out_black": 0.1, "out_white": 0.9`, "", mid, mid, is(0.5)},
	{"auto_levels", "", `"source": "sum"`, 0.255, 0.255, is(0.5 / 1.98)},
	{"brightness_contrast", `"source": 0.6, "contrast": 2, "brightness": 0.1`, "", mid, mid, is(0.8)},
	{"hue_saturation", `"source": [1, 0, 0, 0.5], "hue": 120, "saturation": 0.5, "value": 0.8`, "", mid, mid, is(0.4, 0.8, 0.4, 0.5)},
	{"hsv", `"source": [0.2, 0.4, 0.8]`, "", mid, mid, is(220.0/360, 0.75, 0.8, 1)},
	{"hsv", `"source": [0.6111111, 0.75, 0.8], "direction": "to_rgb"`, "", mid, mid, is(0.2, 0.4, 0.8, 1)},
	{"srgb", `"source": 0.5`, "", mid, mid, is(0.214041)},
	{"srgb", `"source": 0.18, "direction": "to_srgb"`, "", mid, mid, is(0.461356)},
	{"greyscale", `"source": [1, 0.5, 0]`, "", mid, mid, is(0.2126 + 0.3576)},
	{"greyscale", `"source": [0.9, 0.8, 0.1], "method": "lightness"`, "", mid, mid, is(0.5)},
	{"posterize", `"source": [0.1, 0.4, 0.9, 0.3]`, "", mid, mid, is(0, 0.5, 1, 0.3)},
	{"cosine_palette", `"source": 0.5, "phase": [0, 0.25, 0.5]`, "", mid, mid, is(0, 0.5, 1, 1)},

	// −1 is the middle of the second largest bulb. The orbit of 1 is 1, 2, 5, 26.
	{"mandelbrot.inside", `"center": [-1, 0], "zoom": 100`, "", mid, mid, is(1)},
	{"mandelbrot.inside", `"center": [0.5, 0], "zoom": 100`, "", mid, mid, is(0)},
	{"mandelbrot", `"center": [1, 0], "zoom": 1e6`, "", mid, mid, is(math.Sqrt((4 - math.Log2(math.Log2(26)/4)) / 64))},
	{"mandelbrot.trap", `"center": [-0.5, 0], "zoom": 1e6`, "", mid, mid, is(0.25)},
	// With c = 0 the set is the unit disc.
	{"julia.inside", `"c": 0`, "", 0.805, mid, is(1)},
	{"julia.inside", `"c": 0`, "", 0.875, mid, is(0)},
	{"burning_ship.trap", `"center": [0, 0.5], "zoom": 1e6, "iterations": 2`, "", mid, mid, is(0.5)},
	{"burning_ship.inside", `"center": [0.2, 0.5], "zoom": 1000`, "", mid, mid, is(1)},
	{"burning_ship.inside", `"center": [0.2, -0.5], "zoom": 1000`, "", mid, mid, is(0)},
	{"newton.root", `"center": [-0.5, 0.9], "zoom": 100`, "", mid, mid, is(0.5)},
	{"newton.root", `"center": [0, -1.1], "zoom": 100, "roots": 4`, "", mid, mid, is(0.875)},
	{"sierpinski", `"shape": "carpet", "depth": 2`, "", 0.165, 0.165, is(0)},
	{"sierpinski", `"shape": "carpet", "depth": 2`, "", 0.055, 0.165, is(1)},
	{"sierpinski", `"depth": 1`, "", mid, 0.355, is(0)},
	{"sierpinski", `"depth": 1`, "", mid, 0.655, is(1)},

	{"bricks", `"mortar": 0.04`, "", 0.255, 0.055, is(0)},
	{"bricks", `"mortar": 0.04`, "", 0.255, 0.185, is(1)},
	{"bricks.uv", "", "", 0.255, 0.185, is(0.52, 0.48)},
	{"bricks.uv", `"bond": "english"`, "", 0.105, 0.185, is(0.34, 0.48)},
	{"bricks.uv", `"bond": "flemish"`, "", 0.205, 0.055, is(0.46, 0.44)},
	{"bricks.uv", `"bond": "herringbone"`, "", 0.305, 0.055, is(0.44, 0.72)},
	{"bricks.uv", `"bond": "basket"`, "", 0.305, 0.055, is(0.44, 0.22)},
	// Halfway up the bevel: 1 − ½ · (½ + ½ · pixel / bevel).
	{"bricks.height", `"mortar": 0.02, "bevel": 0.05, "bond": "stack", "cells": 1`, "", 0.035, mid, is(0.7)},
	{"hexagons.uv", `"cells": 4`, "", 0.385, 0.275, is(0.54, 0.575)},
	{"hexagons", `"cells": 4, "gap": 0.04`, "", 0.255, 0.255, is(0)},
	{"checker", `"cells": 4`, "", 0.105, 0.105, is(0)},
	{"checker", `"cells": 4`, "", 0.305, 0.105, is(1)},
	{"stripes", `"count": 2, "angle": 0, "width": 0.25`, "", 0.605, mid, is(1)},
	{"stripes", `"count": 2, "angle": 90, "width": 0.25`, "", mid, 0.125, is(0.5)},
	{"dots.height", `"cells": 1, "size": 0.8, "stagger": false`, "", 0.745, mid, is(math.Sqrt(1 - (0.245*0.245+0.005*0.005)/0.16))},
	{"dots", `"cells": 2`, "", mid, 0.755, is(1)},
	{"rings", `"count": 4`, "", 0.755, mid, is(1)},
	{"rings", `"count": 4`, "", 0.625, mid, is(0)},
	{"weave.upright", `"cells": 4`, "", 0.375, 0.125, is(1)},
	{"weave.upright", `"cells": 4`, "", 0.375, 0.375, is(0)},
	{"weave.mask", `"cells": 4`, "", 0.255, 0.255, is(0)},
	// However a tile is turned, arcs cross the middles of its sides and diagonals its own.
	{"truchet", `"cells": 2`, "", 0.255, mid, is(1)},
	{"truchet", `"cells": 2`, "", 0.255, 0.255, is(0)},
	{"truchet", `"cells": 2, "style": "diagonals"`, "", 0.255, 0.255, is(1)},
	{"truchet", `"cells": 2, "style": "diagonals"`, "", 0.255, mid, is(0)},
	{"ramp", `"angle": 90`, "", mid, 0.205, is(0.205)},
	{"ramp", `"shape": "radial", "center": 0.505`, "", 0.655, 0.705, is(0.5)},
	{"ramp", `"shape": "angular"`, "", 0.295, 0.705, is(0.375)},
	{"ramp", `"shape": "diamond"`, "", 0.605, 0.705, is(0.62)},
	{"shape.distance", `"center": 0.505`, "", 0.655, 0.705, is(-0.1)},
	{"shape.distance", `"center": 0.505, "shape": "box", "radius": 0.2, "aspect": 0.5`, "", 0.735, 0.645, is(0.05)},
	{"shape.distance", `"center": 0.505, "shape": "polygon", "sides": 3, "radius": 0.4`, "", mid, 0.205, is(0.1)},
	{"shape.distance", `"center": 0.505, "shape": "star", "radius": 0.3`, "", mid, 0.905, is(0.1)},
	{"shape.distance", `"center": 0.505, "shape": "ring", "radius": 0.4`, "", mid, mid, is(0.2)},
	{"shape", `"center": 0, "radius": 0.2`, "", 0.905, 0.905, is(1)},
	{"scatter", `"cells": 2, "size": 0.5, "size_variation": 0, "jitter": 0, "rotation_variation": 0, "brightness_variation": 0`, `"source": "uv"`, 0.305, 0.705, is(0.72, 0.32)},

	{"blur", `"radius": 0.1`, `"source": "sine"`, 0.125, mid, is(0.5 + 0.5*blurredWave)},
	{"blur", `"radius": 0.02`, `"source": "sine"`, 0.125, mid, is(0.5 + 0.5*math.Pow(blurredWave, 0.04))},
	// The step from white back to black lies on the border.
	{"blur", `"radius": 0.1`, `"source": "half"`, 0.045, mid, is(0.5 * math.Erfc(0.9*invSqrt2))},
	{"blur", `"radius": 0.2, "mode": "directional"`, `"source": "half"`, 0.405, mid, is(0.105 / 0.4)},
	{"blur", `"radius": 0.2, "mode": "directional", "angle": 90`, `"source": "half"`, 0.405, mid, is(0)},
	// A slope of 1 leads a third of the radius along it, and the mean is half of that.
	{"slope_blur", `"radius": 0.3`, `"source": "uv.u", "slope": "uv.u"`, 0.305, mid, is(0.355)},
	{"sharpen", `"radius": 0.1, "amount": 2`, `"source": "sine"`, 0.125, mid, is(1 + (1 - blurredWave))},
	{"edge_detect", `"radius": 0.02`, `"source": "half"`, 0.515, mid, is(1)},
	{"edge_detect", `"radius": 0.02`, `"source": "half"`, 0.535, mid, is(0)},
	{"emboss", `"strength": 0.75, "angle": 180`, `"source": "uv.u"`, mid, mid, is(0.8)},
	{"normal_map", `"strength": 0.75`, `"source": "uv.u"`, mid, mid, is(0.2, 0.5, 0.9, 1)},
	{"normal_map", `"strength": 0.75`, `"source": "uv.v"`, mid, mid, is(0.5, 0.2, 0.9, 1)},
	{"normal_map", `"strength": 0.75, "format": "directx"`, `"source": "uv.v"`, mid, mid, is(0.5, 0.8, 0.9, 1)},
	// Slopes of ¾ and −¾ in x cancel.
	{"normal_blend", `"source": [0.2, 0.5, 0.9], "detail": [0.8, 0.5, 0.9]`, "", mid, mid, is(0.5, 0.5, 1)},
	{"dilate_erode", `"radius": 0.1, "shape": "square"`, `"source": "uv.u"`, 0.305, mid, is(0.405)},
	{"dilate_erode", `"radius": 0.1, "mode": "erode"`, `"source": "disc"`, 0.625, 0.625, is(0)},
	{"dilate_erode", `"radius": 0.1, "mode": "erode"`, `"source": "disc"`, 0.575, 0.575, is(1)},
	{"distance", `"radius": 0.5`, `"source": "disc"`, 0.605, 0.605, is(2 * (0.25 - 0.105*math.Sqrt2))},
	{"distance", `"radius": 0.5, "mode": "outside"`, `"source": "half"`, 0.105, mid, is(0.79)},
	{"distance", `"radius": 0.5, "mode": "both"`, `"source": "half"`, 0.405, mid, is(0.405)},
	{"curvature", `"radius": 0.1, "strength": 2`, `"source": "sine"`, 0.125, mid, is(0.5 + (1 - blurredWave))},
	{"ambient_occlusion", "", `"source": "sine"`, 0.125, mid, is(1)},
	{"ambient_occlusion", `"radius": 0.2, "strength": 0.2`, `"source": "sine"`, 0.375, mid, is(occlusionInATrough())},
}

func occlusionInATrough() float64 {
	open := 1.0
	for _, sigma := range []float64{0.025, 0.05, 0.1} {
		rise := 0.5 * (1 - math.Exp(-2*math.Pi*math.Pi*sigma*sigma*4)) * 0.2 / (0.8 * sigma)
		open -= math.Sin(math.Atan(rise)) / 3
	}
	return open
}

func TestFacts(t *testing.T) {
	l := lab.New(t)
	l.Time = 2
	sum := lab.Node("sum", "math", "", `"a": "uv.u", "b": "uv.v"`)
	for _, f := range facts {
		kind, _, _ := strings.Cut(f.node, ".")
		if !chosen(kind) {
			continue
		}
		if len(f.want) == 1 {
			f.want = is(f.want[0], f.want[0], f.want[0], 1)
		}
		for _, g := range inBothVersions(t, stock+sum+lab.Node("n", kind, f.params, f.inputs)) {
			got := l.Draw(g, "n"+f.node[len(kind):], factSide).At(f.u, f.v)
			for c, want := range f.want {
				if !(math.Abs(got[c]-want) <= 0.004) {
					t.Errorf("version %d: %s {%s} {%s} at (%v, %v) is %.4f, want %.4f", g.Compatibility, f.node, f.params, f.inputs, f.u, f.v, got, f.want)
					break
				}
			}
		}
	}
}

// ownTests lists the nodes whose meaning has a test of its own instead of facts.
var ownTests = strings.Fields(`random value_noise perlin worley fractal simple_noise cosine_noise noise_wave wave hash plot
	simplex gabor curl fibres scratches image`)

func TestEveryNodeHasATestOfItsMeaning(t *testing.T) {
	for _, n := range nodes.All() {
		if !slices.Contains(ownTests, n.Type) && !slices.ContainsFunc(facts, func(f fact) bool { return strings.Split(f.node, ".")[0] == n.Type }) {
			t.Errorf("add a fact about %s", n.Type)
		}
	}
}

func TestWiresConvertBetweenTypes(t *testing.T) {
	c := newChecker(t)
	sources := lab.Node("k", "combine", `"x": 0.1, "y": 0.2, "z": 0.3, "w": 0.4`, "") + lab.Node("f", "number", `"value": 0.7`, "")
	for wire, want := range map[string][4][4]float64{
		"f":       {grey(0.7), {0.7, 0.7, 0, 1}, grey(0.7), grey(0.7)},
		"k.xy":    {grey(0.1), {0.1, 0.2, 0, 1}, {0.1, 0.2, 0, 1}, {0.1, 0.2, 0, 1}},
		"k.xyz":   {grey(0.1), {0.1, 0.2, 0, 1}, {0.1, 0.2, 0.3, 1}, {0.1, 0.2, 0.3, 1}},
		"k.color": {grey(0.02126 + 0.14304 + 0.02166), {0.1, 0.2, 0, 1}, {0.1, 0.2, 0.3, 1}, {0.1, 0.2, 0.3, 0.4}},
	} {
		for i, reader := range []string{
			lab.Node("n", "number", "", fmt.Sprintf(`"value": %q`, wire)),
			lab.Node("uv", "uv", "", "") + lab.Node("w", "warp", `"strength": 1`, fmt.Sprintf(`"source": "uv", "by": %q`, wire)) +
				lab.Node("m", "math", `"op": "subtract"`, `"a": "w", "b": "uv"`) + lab.Node("n", "math", `"b": 0.5`, `"a": "m"`),
			lab.Node("n", "vector", "", fmt.Sprintf(`"value": %q`, wire)),
			lab.Node("n", "color", "", fmt.Sprintf(`"value": %q`, wire)),
		} {
			c.same(sources+reader, "n", 2, 0, func(_, _ float64) [4]float64 { return want[i] })
		}
	}
}

func TestBypassHandsOnTheMainInput(t *testing.T) {
	c := newChecker(t)
	c.same(stock+`{"id": "n", "type": "invert", "bypass": true, "inputs": {"source": "uv.u"}}`, "n", 8, 0, func(u, _ float64) [4]float64 { return grey(u) })
	c.same(`{"id": "p", "type": "perlin", "bypass": true},`+lab.Node("n", "math", `"a": 0.25, "b": 0.5`, `"a": "p"`), "n", 8, 0,
		func(_, _ float64) [4]float64 { return grey(0.75) })
}
