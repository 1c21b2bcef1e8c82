package nodetest

import (
	"image"
	"math"
	"testing"

	"noiseloom/graph"
	"noiseloom/render/internal/lab"
)

var _ = addFacts([]fact{
	{"variable_blur", `"radius": 0.1`, `"source": "sine"`, 0.125, mid, is(0.5 + 0.5*blurredWave)},
	{"variable_blur", `"radius": 0.1`, `"source": "sine", "amount": "half"`, 0.125, mid, is(1)},
	{"variable_blur", `"radius": 0.1`, `"source": "sine", "amount": "uv.v"`, 0.125, 0.705, is(0.5 + 0.5*math.Pow(blurredWave, 0.705*0.705))},
	{"variable_blur", `"radius": 0.2`, `"source": "sine", "amount": "uv.v"`, 0.125, 0.195, is(0.5 + 0.5*math.Pow(blurredWave, 0.39*0.39))},
	{"surface_blur", `"radius": 0.1`, `"source": "half"`, 0.495, mid, is(0)},
	{"surface_blur", `"radius": 0.1`, `"source": "half"`, mid, mid, is(1)},
	{"surface_blur", `"radius": 0.1, "tolerance": 100`, `"source": "sine"`, 0.125, mid, is(0.5 + 0.5*blurredWave)},
	{"flow", `"radius": 0.2`, `"source": "uv.u"`, mid, mid, is(mid - 0.1)},
	// In the field uv, the distance from the middle grows as exp(2t).
	{"flow", `"radius": 0.5, "mode": "carry"`, `"source": "uv", "by": "uv"`, 0.905, 0.205, is(0.5+0.405/math.E, 0.5-0.295/math.E)},
	{"histogram_scan", `"source": 0.3, "contrast": 0`, "", mid, mid, is(0.3)},
	{"histogram_scan", `"source": 0.55, "contrast": 0.8`, "", mid, mid, is(0.75)},
	{"histogram_scan", `"source": 1, "position": 0`, "", mid, mid, is(0)},
	{"histogram_scan", `"source": 0, "position": 1`, "", mid, mid, is(1)},
	{"histogram_range", `"source": [0, 0.5, 1], "range": 0.2, "position": 0.75`, "", mid, mid, is(0.6, 0.7, 0.8)},
	// u + v is under s, for s up to 1, on a triangle of area s²/2.
	{"histogram_equalize", "", `"source": "sum"`, 0.305, 0.305, is(0.61 * 0.61 / 2)},
	{"histogram_equalize", "", `"source": "half"`, 0.805, mid, is(0.75)},
	{"histogram_equalize", `"source": 7`, "", mid, mid, is(0.5)},
	// At a half, Bayer's matrix is a chessboard.
	{"dither", `"source": 0.5, "cells": 8`, "", 0.055, 0.055, is(0)},
	{"dither", `"source": 0.5, "cells": 8`, "", 0.185, 0.055, is(1)},
	{"erosion", `"source": 0.4`, "", mid, mid, is(0.4)},
	{"color_padding", `"source": [0.1, 0.2, 0.3, 0.4]`, "", mid, mid, is(0.1, 0.2, 0.3, 0.4)},
})

// spread returns the mean and the standard deviation of a picture's first channel.
func spread(m lab.Image) (mean, deviation float64) {
	count, squares := float64(len(m.Values)/4), 0.0
	for i := 0; i < len(m.Values); i += 4 {
		x := float64(m.Values[i])
		mean, squares = mean+x/count, squares+x*x/count
	}
	return mean, math.Sqrt(max(squares-mean*mean, 0))
}

// grain returns how many times faster a picture changes from left to right than from bottom to top.
func grain(m lab.Image) float64 {
	var across, up float64
	for i := range m.Size.X * m.Size.Y {
		x, y := i%m.Size.X, i/m.Size.X
		across += math.Abs(m.Pixel(x+1, y)[0] - m.Pixel(x, y)[0])
		up += math.Abs(m.Pixel(x, y+1)[0] - m.Pixel(x, y)[0])
	}
	return across / up
}

func TestDitherKeepsTheToneWithOnlyItsLevels(t *testing.T) {
	l := lab.New(t)
	for _, params := range []string{`"pattern": "ordered"`, `"pattern": "noise"`, `"per_pixel": true`} {
		got := l.Draw(lab.Graph(t, lab.Node("n", "dither", params+`, "source": 0.3, "steps": 5`, "")), "n", 64)
		if mean, _ := spread(got); math.Abs(mean-0.3) > 0.005 {
			t.Errorf("%s: the mean is %v", params, mean)
		}
		for i := 0; i < len(got.Values); i += 4 {
			if x := got.Values[i]; x != 0.25 && x != 0.5 {
				t.Fatalf("%s: %v is neither of the levels round 0.3", params, x)
			}
		}
	}
}

func TestErosionCutsGulliesThatRunDownhill(t *testing.T) {
	l := lab.New(t)
	for slope, runsUp := range map[string]bool{"uv.v": true, "uv.u": false} {
		g := lab.Graph(t, stock+lab.Node("n", "erosion", `"octaves": 1, "depth": 0.2, "edge": "clamp"`, `"source": "`+slope+`"`)+
			lab.Node("cut", "math", `"op": "subtract"`, `"a": "`+slope+`", "b": "n"`)+lab.Node("scaled", "math", `"op": "multiply", "b": 0.2`, `"a": "n.mask"`))
		cut := l.Draw(g, "cut", 128)
		if got := grain(cut); runsUp && got < 2 || !runsUp && got > 0.5 {
			t.Errorf("on %s the gullies' grain is %.2f", slope, got)
		}
		if lab.Apart(cut, cut.Clamped()) > 1e-6 || lab.Apart(cut, l.Draw(g, "scaled", 128)) > 1e-5 {
			t.Errorf("on %s the ground has risen, or has not sunk by the depth times the mask", slope)
		}
	}
}

func TestPaddingGivesEachClearPixelTheColourNearby(t *testing.T) {
	l := lab.New(t)
	// A red bar and a blue one, on see-through green.
	bars := lab.Node("bars", "code", `"result": "color", "inputs": "", "code":
		"return abs(uv.x - 0.25) < 0.05 ? vec4(1, 0, 0, 1) : abs(uv.x - 0.75) < 0.05 ? vec4(0, 0, 1, 1) : vec4(0, 1, 0, 0);"`, "")
	for _, g := range inBothVersions(t, bars+lab.Node("n", "color_padding", "", `"source": "bars"`)) {
		for _, size := range []image.Point{{100, 100}, {256, 37}} {
			got := l.DrawSize(g, "n", size)
			for u, want := range map[float64][4]float64{0.25: {1, 0, 0, 1}, 0.315: {1, 0, 0, 0}, 0.685: {0, 0, 1, 0}} {
				if c := got.At(u, 0.5); math.Abs(c[0]-want[0])+math.Abs(c[2]-want[2]) > 0.05 || c[1] != 0 || c[3] != want[3] {
					t.Errorf("at %v, u = %v is %.3f, want %v", size, u, c, want)
				}
			}
			if c := got.At(0.5, 0.5); math.Abs(c[0]+c[2]-1) > 0.01 {
				t.Errorf("at %v, halfway between the bars is %.3f, which is no mix of them", size, c)
			}
		}
	}
}

func TestMakeSeamlessKeepsItsContrastFromVersion2(t *testing.T) {
	l := lab.New(t)
	g := lab.Graph(t, stock+lab.Node("photo", "value_noise", `"cells": 90, "tile": false`, "")+lab.Node("n", "make_seamless", "", `"source": "photo"`)+
		lab.Node("ramp", "make_seamless", "", `"source": "uv.u"`))
	if got := l.Draw(g, "ramp", factSide).At(0.125, mid)[0]; math.Abs(got-0.375) > 0.004 {
		t.Errorf("version 1 gives %v halfway through its fade, want the mean of 0.125 and 0.625", got)
	}
	g = g.Clone()
	g.Compatibility = graph.Version
	_, want := spread(l.Draw(g, "photo", 256))
	got := l.Draw(g, "n", 256)
	for _, corner := range []image.Point{{8, 8}, {200, 8}, {8, 200}, {200, 200}} {
		if _, got := spread(got.Crop(image.Rect(0, 0, 48, 48).Add(corner))); got < 0.85*want || got > 1.1*want {
			t.Errorf("at %v the deviation is %.3f, and the source's %.3f", corner, got, want)
		}
	}
}
