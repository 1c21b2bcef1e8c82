package nodetest

import (
	"math"
	"testing"

	"noiseloom/render/internal/lab"
)

// regular puts one whole, upright stamp in each cell of a 2 by 2 grid.
const regular = `"cells": 2, "size": 1, "size_variation": 0, "jitter": 0, "rotation_variation": 0, "brightness_variation": 0`

// At (0.605, 0.105) the stamp's middle is (0.75, 0.25), and the place in it (0.21, 0.21).
var _ = addFacts([]fact{
	{"scatter", regular + `, "source": 1`, `"brightness_map": "uv.u"`, 0.605, 0.105, is(0.75)},
	{"scatter", regular + `, "source": 1`, `"density_map": "half"`, 0.605, 0.105, is(1)},
	{"scatter", regular + `, "source": 1`, `"density_map": "half"`, 0.405, 0.105, is(0)},
	{"scatter", regular, `"source": "uv.u", "size_map": "uv.u"`, 0.605, 0.105, is(0.5 - 0.29/0.75)},
	{"scatter", `"cells": 2, "size": 0.25, "size_map": 3, "size_variation": 0, "jitter": 0, "rotation_variation": 0, "brightness_variation": 0`,
		`"source": "uv.u"`, 0.605, 0.105, is(0.5 - 0.29/0.75)},
	// A quarter turn anticlockwise shows the stamp's u upwards.
	{"scatter", regular, `"source": "uv.u", "rotation_map": "uv.v"`, 0.605, 0.155, is(0.31)},
	{"scatter", regular + `, "source": "#ff8000"`, `"color_map": "uv"`, 0.605, 0.105, is(0.75, 0.25*128/255, 0, 1)},
	{"scatter.color", regular + `, "source": 1`, `"color_map": "uv"`, 0.605, 0.105, is(0.75, 0.25, 0, 1)},
	{"scatter.center", regular + `, "source": 1`, "", 0.605, 0.105, is(0.75, 0.25)},
	{"scatter.uv", regular + `, "source": 1`, "", 0.605, 0.155, is(0.21, 0.31)},
	{"scatter.center", regular + `, "source": 1, "stagger": true`, "", 0.605, 0.605, is(0.5, 0.75)},
	{"scatter.choice", regular, `"source_3": "uv.u"`, 0.605, 0.605, is(3)},
	// The second of four stamps lies to the left, with its top pointing that way.
	{"scatter_ring.center", `"count": 4, "source": 1`, "", 0.155, 0.555, is(0.2, 0.5)},
	{"scatter_ring", `"count": 4`, `"source": "uv"`, 0.155, 0.555, is(0.5+0.055/0.25, 0.5+0.045/0.25)},
	{"scatter_ring", `"count": 4, "source": 1`, "", mid, mid, is(0)},
	{"scatter_ring.center", `"count": 2, "source": 1, "spiral": 1, "start": 0`, "", 0.355, mid, is(0.35, 0.5)},

	{"sample", `"at": [0.3, 0.8]`, `"source": "uv"`, mid, mid, is(0.3, 0.8)},
	{"sample", "", `"source": "uv"`, 0.255, 0.755, is(0.255, 0.755)},
	{"sample", "", `"source": "uv", "at": "uv.v"`, 0.255, 0.755, is(0.755, 0.755)},
})

func TestSquareStampsOfTheLargestSizeAreWhole(t *testing.T) {
	l := lab.New(t)
	// Squares of two cells, one in each cell, cover the plane four deep however all are turned, on average.
	for _, rotation := range []string{"0", "30", "45"} {
		img := l.Draw(lab.Auto(lab.Graph(t, lab.Node("n", "scatter",
			`"source": 1, "cells": 4, "size": 2, "size_variation": 0, "rotation_variation": 0, "brightness_variation": 0, "blend": "add", "rotation": `+rotation, ""))), "n", 256)
		if mean := img.Shrunk(256).Values[0]; math.Abs(float64(mean)-4) > 0.1 {
			t.Errorf("turned by %s, the stamps lie %g deep", rotation, mean)
		}
	}
}

// What is known of the stamp on top must give back the picture: its source, read at its uv, times its brightness.
func TestEveryOutputTellsOfTheStampOnTop(t *testing.T) {
	l := lab.New(t)
	for _, kind := range []string{`"cells": 4, "layers": 3, "size": 1.9`, `"cells": 3, "stagger": true, "size_map": 1.5`} {
		g := lab.Auto(lab.Graph(t, stock+lab.Node("cone", "code", `"code": "max(1.0 - length(uv - vec2(0.45, 0.5)) / 0.4, 0.0)", "result": "float"`, "")+
			lab.Node("n", "scatter", kind+`, "brightness_variation": 0`, `"source": "cone", "brightness_map": "uv.u"`)))
		height, uv, center, random := l.Draw(g, "n", 96), l.Draw(g, "n.uv", 96), l.Draw(g, "n.center", 96), l.Draw(g, "n.random", 96)
		ids := map[[2]float32]float32{}
		for i := 0; i < len(height.Values); i += 4 {
			want := max(1-math.Hypot(float64(uv.Values[i])-0.45, float64(uv.Values[i+1])-0.5)/0.4, 0) * float64(center.Values[i])
			if math.Abs(float64(height.Values[i])-want) > 2e-3 && height.Values[i] >= 0.02 {
				t.Fatalf("%s: pixel %d is %g high, and its stamp %g", kind, i/4, height.Values[i], want)
			}
			stamp := [2]float32(center.Values[i:])
			if id, seen := ids[stamp]; seen && id != random.Values[i] {
				t.Fatalf("%s: the stamp at %v has the values %g and %g", kind, stamp, id, random.Values[i])
			}
			ids[stamp] = random.Values[i]
		}
	}
}

func TestStampsAreChosenAndReseeded(t *testing.T) {
	l := lab.New(t)
	// Each stamp is one flat random grey, which its seed picks.
	grid := `"cells": 12, "size": 1, "size_variation": 0, "jitter": 0, "rotation_variation": 0, "brightness_variation": 0`
	grey := lab.Node("grey", "random", `"per_pixel": false, "cells": 1`, "") + lab.Node("dim", "math", `"op": "multiply", "b": 0.5`, `"a": "grey"`)
	grey += lab.Node("light", "number", `"value": 0.8`, "") + lab.Node("white", "number", `"value": 1`, "")
	for params, want := range map[[2]string]int{
		{"", ""}: 1, {`, "variants": "9"`, ""}: 9, {"", `, "source_2": "light", "source_4": "white"`}: 3, {`, "variants": "4"`, `, "source_2": "light"`}: 3,
	} {
		plain := lab.Graph(t, grey+lab.Node("n", "scatter", grid+params[0], `"source": "dim"`+params[1]))
		auto := l.Draw(lab.Auto(plain), "n", 144)
		greys := map[float64]bool{}
		for i := range 144 {
			greys[math.Round(1000*auto.Pixel(i%12*12+6, i/12*12+6)[0])] = true
		}
		if len(greys) != want {
			t.Errorf("with %q there are %d kinds of stamp, not %d", params, len(greys), want)
		}
		if apart := lab.Apart(auto, l.Draw(lab.Exact(plain), "n", 144)); apart > 0.004 {
			t.Errorf("with %q the two samplings are %g apart", params, apart)
		}
	}
}

func TestACostlyMapIsReadFromAPicture(t *testing.T) {
	l := lab.New(t)
	g := lab.Graph(t, stock+lab.Node("p", "perlin", "", "")+lab.Node("f", "fractal", `"octaves": 3`, `"source": "p"`)+
		lab.Node("n", "scatter", `"cells": 6`, `"source": "disc", "size_map": "f", "rotation_map": "f"`))
	if planned := l.Plan(lab.Auto(g), "n", l.Draw(g, "f", 8).Size); !planned.Whole {
		t.Error("no picture is drawn")
	}
	if apart := lab.Apart(l.Draw(lab.Auto(g), "n", 256), l.Draw(lab.Exact(g), "n", 256)); apart > 0.002 {
		t.Errorf("the two samplings are %g apart", apart)
	}
}

func TestSampleSmoothsEdgesAtTheScaleThatItShows(t *testing.T) {
	l := lab.New(t)
	g := lab.Auto(lab.Graph(t, stock+lab.Node("small", "math", `"op": "multiply", "b": 4`, `"a": "uv"`)+lab.Node("cell", "math", `"op": "fract"`, `"a": "small"`)+
		lab.Node("n", "sample", "", `"source": "disc", "at": "cell"`)+lab.Node("tiled", "tile", `"count": 4`, `"source": "disc"`)))
	if share := lab.Differing(l.Draw(g, "n", 128), l.Draw(g, "tiled", 128), 0.01); share > 0 {
		t.Errorf("%g of the pixels differ from Tile's", share)
	}
}
