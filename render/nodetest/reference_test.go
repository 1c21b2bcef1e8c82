package nodetest

import (
	"fmt"
	"image"
	"math"
	"testing"

	"noiseloom/render/internal/gpu"
	"noiseloom/render/internal/lab"
)

const (
	exact = 1.0 / 1024
	side  = 64
)

// checker compares graphs with functions.
type checker struct {
	*lab.Lab
	t *testing.T
}

func newChecker(t *testing.T) checker { return checker{lab.New(t), t} }

// same fails unless a target of some nodes is a function of uv, on all but a share of the pixels.
func (c checker) same(nodes, target string, side int, share float64, want func(u, v float64) [4]float64) {
	c.t.Helper()
	got := c.Draw(lab.Graph(c.t, nodes), target, side)
	if wanted := lab.Paint(got.Size, want); lab.Differing(got, wanted, exact) > share {
		c.t.Errorf("%s of %s\ndiffers on %.3f%% of the pixels; in the middle it is %v, want %v",
			target, nodes, 100*lab.Differing(got, wanted, exact), got.At(0.5, 0.5), wanted.At(0.5, 0.5))
	}
}

// beyond is a node whose output, as a uv, reaches past the tile on every side.
var beyond = lab.Node("uv", "uv", "", "") + lab.Node("far", "math", `"op": "multiply_add", "b": 3, "c": -1.25`, `"a": "uv"`)

func (n noise) rgba(u, v float64) [4]float64 {
	p := place{u, v, 1}
	return [4]float64{n(p, 0), n(p, 1), n(p, 2), n(p, 3)}
}

func (n noise) out(u, v float64) [4]float64 { return grey(n(place{u, v, 1}, 0)) }

func (n noise) beyond() noise {
	return func(p place, c int) float64 { return n(place{3*p.u - 1.25, 3*p.v - 1.25, p.span}, c) }
}

// bothOutputs checks a lattice noise on its own tile and past it.
func (c checker) bothOutputs(kind, params string, want noise) {
	c.t.Helper()
	for nodes, want := range map[string]noise{
		lab.Node("n", kind, params, ""): want, beyond + lab.Node("n", kind, params, `"uv": "far"`): want.beyond(),
	} {
		c.same(nodes, "n.out", side, 0, want.out)
		c.same(nodes, "n.rgba", side, 0, want.rgba)
	}
}

var lattices = []lattice{{[2]float64{5, 3}, 7, true}, {[2]float64{3, 7}, 4000000000, false}, {[2]float64{1, 1}, 1, true}}

func (l lattice) String() string {
	return fmt.Sprintf(`"cells": [%v, %v], "seed": %d, "tile": %t`, l.cells[0], l.cells[1], l.seed, l.tile)
}

func TestRandomValueAndPerlin(t *testing.T) {
	c := newChecker(t)
	usual := lattice{[2]float64{8, 8}, 0, true}
	c.bothOutputs("perlin", "", usual.perlin("quintic"))
	c.bothOutputs("value_noise", "", usual.value("cubic"))
	c.bothOutputs("random", "", lattice{[2]float64{side, side}, 0, true}.random)
	c.bothOutputs("random", `"per_pixel": false`, lattice{[2]float64{64, 64}, 0, true}.random)
	c.same(lab.Node("n", "value_noise", `"cells": 64`, ""), "n", 64, 0, noise(lattice{[2]float64{64, 64}, 0, true}.random).out)
	for _, l := range lattices {
		c.bothOutputs("random", l.String()+`, "per_pixel": false`, l.random)
		for curve := range curves {
			c.bothOutputs("perlin", fmt.Sprintf(`%v, "curve": %q`, l, curve), l.perlin(curve))
			c.bothOutputs("value_noise", fmt.Sprintf(`%v, "curve": %q`, l, curve), l.value(curve))
		}
	}
}

func TestWorleyOptions(t *testing.T) {
	c := newChecker(t)
	usual := normalized(lattice{[2]float64{8, 8}, 0, true}.worley(1, "f1", euclidean), side)
	c.same(lab.Node("n", "worley", "", ""), "n.rgba", side, 0, usual.rgba)
	for i, feature := range []string{"f1", "f2", "f2_minus_f1"} {
		jitter := []float64{0.6, 1, 0}[i]
		c.bothOutputs("worley", fmt.Sprintf(`%v, "feature": %q, "jitter": %v, "normalize": false`, lattices[i], feature, jitter),
			lattices[i].worley(jitter, feature, euclidean))
	}
	raw := lattice{[2]float64{8, 8}, 0, true}.worley(1, "f1", euclidean)
	c.same(lab.Node("n", "worley", `"invert": true, "normalize": false`, ""), "n", side, 0, func(u, v float64) [4]float64 { return grey(1 - raw.out(u, v)[0]) })
	for k, channel := range []string{"r", "g", "b", "a"} {
		nodes := lab.Node("n", "worley", `"invert": true, "channel": "`+channel+`"`, "")
		c.same(nodes, "n.out", side, 0, func(u, v float64) [4]float64 { return grey(1 - usual.out(u, v)[0]) })
		c.same(nodes, "n.rgba", side, 0, func(u, v float64) [4]float64 {
			want := [4]float64{3: 1}
			want[k] = 1 - usual(place{u, v, 1}, k)
			return want
		})
	}
	c.same(lab.Node("n", "worley", `"uv": [0.3, 0.4]`, ""), "n", 8, 0, func(_, _ float64) [4]float64 { return grey(0) })
	// The range is the node's own, whatever zooms it.
	c.same(lab.Node("w", "worley", "", "")+lab.Node("n", "transform", `"scale": 4`, `"source": "w"`), "n", side, 0,
		func(u, v float64) [4]float64 { return usual.out((u-0.5)/4+0.5, (v-0.5)/4+0.5) })
}

func TestWorleyFindsTheTrueNearest(t *testing.T) {
	c := newChecker(t)
	metrics := map[string]func(x, y float64) float64{
		"euclidean": euclidean,
		"manhattan": func(x, y float64) float64 { return math.Abs(x) + math.Abs(y) },
		"chebyshev": func(x, y float64) float64 { return max(math.Abs(x), math.Abs(y)) },
	}
	for _, cells := range [][2]float64{{61, 61}, {96, 12}, {12, 96}, {50, 40}} {
		l := lattice{cells, 3, true}
		for metric, distance := range metrics {
			c.same(lab.Node("n", "worley", fmt.Sprintf(`%v, "feature": "f2_minus_f1", "metric": %q, "normalize": false`, l, metric), ""),
				"n", 150, 1e-4, l.worley(1, "f2_minus_f1", distance).out)
		}
		c.same(lab.Node("n", "worley", l.String(), ""), "n.edge", 150, 1e-3, func(u, v float64) [4]float64 {
			sites, edge := l.sites(place{u, v, 1}, 0, 1, euclidean), math.Inf(1)
			for _, s := range sites[1:] {
				a := sites[0]
				edge = min(edge, ((a.x+s.x)/2*(s.x-a.x)+(a.y+s.y)/2*(s.y-a.y))/euclidean(s.x-a.x, s.y-a.y))
			}
			return grey(edge)
		})
	}
	// Only the pixels on a border between cells are blended.
	l := lattices[0]
	c.same(lab.Node("n", "worley", l.String(), ""), "n.cell", 256, 0.04, func(u, v float64) [4]float64 {
		return grey(l.sites(place{u, v, 1}, 0, 1, euclidean)[0].value)
	})
}

func TestFractal(t *testing.T) {
	c := newChecker(t)
	l := lattices[0]
	usual := fractal{5, 1, 0.5, 2, 0.5, [2]float64{0.37, 0.61}, "fbm", true, true, false}
	for params, change := range map[string]func(f *fractal){
		``:                                   func(*fractal) {},
		`"octaves": 1, "frequency": 0.2`:     func(f *fractal) { f.octaves, f.frequency = 1, 0.2 },
		`"octaves": 16, "lacunarity": 1.2`:   func(f *fractal) { f.octaves, f.lacunarity = 16, 1.2 },
		`"lacunarity": 2.5, "gain": 0.8`:     func(f *fractal) { f.lacunarity, f.gain = 2.5, 0.8 },
		`"frequency": 5, "lacunarity": 1.3`:  func(f *fractal) { f.frequency, f.lacunarity = 5, 1.3 },
		`"tile": false, "lacunarity": 1.7`:   func(f *fractal) { f.tile, f.lacunarity = false, 1.7 },
		`"repeat": true, "shift": [-0.2, 0]`: func(f *fractal) { f.repeat, f.shift = true, [2]float64{-0.2, 0} },
		`"amplitude": 0`:                     func(f *fractal) { f.amplitude = 0 },
		`"mode": "billow"`:                   func(f *fractal) { f.mode = "billow" },
		`"mode": "ridged", "normalize": false, "amplitude": 0.3`: func(f *fractal) { f.mode, f.normalize, f.amplitude = "ridged", false, 0.3 },
	} {
		f := usual
		change(&f)
		for output, want := range map[string]func(u, v float64) [4]float64{"out": f.of(l.perlin("quintic")).out, "rgba": f.of(l.perlin("quintic")).rgba} {
			c.same(lab.Node("p", "perlin", l.String(), "")+lab.Node("n", "fractal", params, `"source": "p.`+output+`"`), "n", side, 0, want)
		}
	}
	three := usual
	three.octaves = 3
	c.same(lab.Node("w", "worley", l.String(), "")+lab.Node("f", "fractal", `"octaves": 3`, `"source": "w"`)+lab.Node("n", "fractal", `"octaves": 3`, `"source": "f"`),
		"n", side, 0, three.of(three.of(normalized(l.worley(1, "f1", euclidean), side))).out)

	// Two octaves of a flat 0.4 have the weights 2/3 and 1/3.
	for mode, second := range map[string]float64{"multifractal": 0.4 * 0.8, "hybrid": 0.5 - 0.1*0.6} {
		c.same(lab.Node("n", "fractal", `"source": 0.4, "octaves": 2, "mode": "`+mode+`"`, ""), "n", 2, 0,
			func(_, _ float64) [4]float64 { return grey((2*0.4 + second) / 3) })
	}
	c.same(lab.Node("uv", "uv", "", "")+lab.Node("n", "fractal", `"octaves": 2, "warp": 0.5, "shift": 0`, `"source": "uv.u"`), "n", 8, 0,
		func(u, _ float64) [4]float64 { return grey((2*u + 2*u + (u-0.5)*0.5) / 3) })
}

// sineHashes has this driver work out the sine hash of the points from -64 to 63, in a shader of its own.
func sineHashes(t *testing.T, argument string) func(i, j int) float64 {
	d, err := gpu.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	program, err := d.Compile("#version 330 core\nout vec4 o;\nvoid main() { vec2 q = floor(gl_FragCoord.xy) - 64.0; o = vec4(fract(43758.5453 * sin(" + argument + "))); }")
	if err != nil {
		t.Fatal(err)
	}
	target, err := d.NewTexture(gpu.Shape{Size: image.Pt(128, 128), Format: gpu.Float1})
	if err != nil {
		t.Fatal(err)
	}
	defer target.Delete()
	d.Begin(program, gpu.Bindings{}, target)
	if err := d.Draw(image.Rectangle{Max: target.Size}); err != nil {
		t.Fatal(err)
	}
	var pixels gpu.Pixels
	d.Read(target, &pixels)
	return func(i, j int) float64 { return float64(pixels.Row(63 - j)[i+64]) }
}

func TestHashedNoises(t *testing.T) {
	unity, classic := sineHashes(t, "dot(q, vec2(12.9898, 78.233))"), sineHashes(t, "dot(q, vec2(25.9796, 156.466))")
	plane, line := sineHashes(t, "dot(q, vec2(127.1, 311.7))"), sineHashes(t, "q.x")
	c := newChecker(t)
	c.Time = 1.5
	check := func(kind, params, inputs string, want func(u, v float64) float64) {
		t.Helper()
		nodes := beyond + lab.Node("whole", "math", `"op": "floor"`, `"a": "wide"`) + lab.Node("wide", "math", `"op": "multiply", "b": 16`, `"a": "far"`)
		c.same(nodes+lab.Node("n", kind, params, inputs), "n", side, 0, func(u, v float64) [4]float64 { return grey(want(u, v)) })
	}
	far := func(x float64) float64 { return 3*x - 1.25 }
	whole := func(x float64) int { return int(math.Floor(16 * far(x))) }

	for hash, at := range map[string]func(i, j int) float64{"deterministic": unityHash, "legacy_mod": unityModHash} {
		check("gradient_noise", `"scale": 13.5, "hash": "`+hash+`"`, `"uv": "far"`, func(u, v float64) float64 { return unityGradient(13.5*far(u), 13.5*far(v), at) })
	}
	check("unity_voronoi", `"angle_offset": 7`, `"uv": "far"`, func(u, v float64) float64 { return unityVoronoi(5*far(u), 5*far(v), 7) })
	check("simple_noise", "", "", func(u, v float64) float64 { return simpleNoise(u, v, 500, unityHash) })
	check("simple_noise", `"scale": 13.5`, `"uv": "far"`, func(u, v float64) float64 { return simpleNoise(far(u), far(v), 13.5, unityHash) })
	check("simple_noise", `"scale": 20, "hash": "legacy_sine"`, `"uv": "far"`, func(u, v float64) float64 { return simpleNoise(far(u), far(v), 20, unity) })
	check("cosine_noise", "", "", func(u, v float64) float64 { return cosineNoise(u, v, 4, 4, 2, 0.1, classic) })
	check("cosine_noise", `"hash": "deterministic", "scale": 2.5, "octaves": 3, "frequency_step": 1.5, "amplitude_step": 0.2`, `"uv": "far"`,
		func(u, v float64) float64 { return cosineNoise(far(u), far(v), 2.5, 3, 1.5, 0.2, unityHash) })

	check("hash", "", `"in": "whole"`, func(u, v float64) float64 { return plane(whole(u), whole(v)) })
	check("hash", `"method": "sine"`, `"in": "whole"`, func(u, _ float64) float64 { return line(whole(u), 0) })
	check("hash", `"method": "integer"`, `"in": "wide"`, func(u, _ float64) float64 { return integerHash(16 * far(u)) })

	check("noise_wave", "", "", func(u, _ float64) float64 {
		return lerp(integerHash(math.Floor(8*u)), integerHash(math.Floor(8*u)+1), curves["cubic"](fract(8*u)))
	})
	for curve, blend := range curves {
		for name, hash := range map[string]func(float64) float64{"integer": integerHash, "sine": func(n float64) float64 { return line(int(n), 0) }} {
			check("noise_wave", fmt.Sprintf(`"frequency": 5, "speed": -2, "curve": %q, "hash": %q`, curve, name), "", func(u, _ float64) float64 {
				at := 5*u - 3
				return lerp(hash(math.Floor(at)), hash(math.Floor(at)+1), blend(fract(at)))
			})
		}
	}

	check("wave", "", "", func(u, _ float64) float64 { return 0.5 + 0.5*math.Sin(8*math.Pi*u) })
	for shape, of := range map[string]func(f float64) float64{
		"sine": func(f float64) float64 { return 0.5 + 0.5*math.Sin(2*math.Pi*f) }, "saw": func(f float64) float64 { return f },
		"triangle": func(f float64) float64 { return 1 - math.Abs(2*f-1) }, "pulse": func(f float64) float64 { return 1 - math.Floor(f+0.7) },
	} {
		check("wave", `"frequency": 3, "phase": 0.1, "speed": -0.7, "width": 0.3, "shape": "`+shape+`"`, "",
			func(u, _ float64) float64 { return of(fract(3*u + 0.1 - 1.05)) })
	}
	check("plot", `"value": 0.5`, "", func(_, v float64) float64 { return 1 - curves["cubic"](clamp01(math.Abs(v-0.5)/0.02)) })
	check("plot", `"width": 0.3, "y": 0.25`, `"value": "uv.u"`, func(u, _ float64) float64 { return 1 - curves["cubic"](clamp01(math.Abs(0.25-u)/0.3)) })
}
