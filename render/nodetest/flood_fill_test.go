package nodetest

import (
	"fmt"
	"image"
	"math"
	"testing"

	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// The stock disc has a radius of 0.25, so its box runs from 0.25 to 0.75. "half" is 1 where u is over 0.5.
var _ = addFacts([]fact{
	{"flood_fill.center", "", `"source": "disc"`, 0.405, 0.605, is(0.5, 0.5)},
	{"flood_fill.size", "", `"source": "disc"`, 0.405, 0.605, is(0.5, 0.5)},
	{"flood_fill.uv", "", `"source": "disc"`, 0.405, 0.605, is(0.31, 0.71)},
	{"flood_fill.uv", "", `"source": "disc"`, 0.105, 0.605, is(0, 0)},
	{"flood_fill", "", `"source": "disc"`, 0.105, 0.605, is(0)},
	{"flood_fill.slope", `"angle": 90, "angle_variation": 0, "slope_variation": 0`, `"source": "disc"`, 0.405, 0.605, is(0.71)},
	{"flood_fill.center", `"fill_gaps": true`, `"source": "disc"`, 0.105, 0.605, is(0.5, 0.5)},
	// A band that goes right round the tile spans it.
	{"flood_fill.size", "", `"source": "half"`, 0.605, 0.105, is(0.5, 1)},
	{"flood_fill.uv", "", `"source": "half"`, 0.605, 0.105, is(0.21, 0.105)},
	// The sine is above a half from 0 to 0.25 and from 0.5 to 0.75, and below it elsewhere.
	{"flood_fill.center", `"edge": "clamp"`, `"source": "sine"`, 0.605, 0.105, is(0.625, 0.5)},
	// A mask with no pieces, and one that is all one piece.
	{"flood_fill.size", `"source": 0.5, "fill_gaps": true`, "", mid, mid, is(0, 0)},
	{"flood_fill.size", `"source": 0.6`, "", mid, mid, is(1, 1)},
})

// regions numbers the 4-connected regions of a tiled mask from 1, by the plainest flood fill.
func regions(mask lab.Image, threshold float64) (numbers map[image.Point]int, count int) {
	numbers = map[image.Point]int{}
	var fill func(p image.Point)
	fill = func(p image.Point) {
		p = p.Mod(image.Rectangle{Max: mask.Size})
		if numbers[p] == 0 && mask.Pixel(p.X, p.Y)[0] > threshold {
			numbers[p] = count
			for _, way := range []image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
				fill(p.Add(way))
			}
		}
	}
	for i := range mask.Size.X * mask.Size.Y {
		if p := image.Pt(i%mask.Size.X, i/mask.Size.X); numbers[p] == 0 && mask.Pixel(p.X, p.Y)[0] > threshold {
			count++
			fill(p)
		}
	}
	return numbers, count
}

func TestFloodFillGivesOneValueToEachRegion(t *testing.T) {
	l := lab.New(t)
	masks := []string{lab.Node("m", "random", "", ""), lab.Node("m", "code", `"code": "sin(TAU * (9.0 * length(uv - 0.5)) + atan(uv.y - 0.5, uv.x - 0.5))", "result": "float"`, "")}
	for seed := range 4 {
		masks = append(masks, lab.Node("m", "perlin", fmt.Sprintf(`"cells": %d, "seed": %d`, 3+4*seed, seed), ""))
	}
	for _, mask := range masks {
		g := lab.Auto(lab.Graph(t, mask+lab.Node("f", "flood_fill", "", `"source": "m"`)))
		size := image.Pt(96, 70)
		numbers, count := regions(l.DrawSize(g, "m", size), 0.5)
		got, values, distinct := l.DrawSize(g, "f", size), map[int]float64{0: 0}, map[float64]bool{0: true}
		for i := range size.X * size.Y {
			p := image.Pt(i%size.X, i/size.X)
			value := got.Pixel(p.X, p.Y)[0]
			if _, seen := values[numbers[p]]; !seen {
				values[numbers[p]], distinct[value] = value, true
			}
			if math.Abs(values[numbers[p]]-value) > 1e-5 {
				t.Fatalf("%s: region %d has both %g and %g", mask, numbers[p], values[numbers[p]], value)
			}
		}
		if len(distinct) != count+1 {
			t.Errorf("%s: %d regions have %d values", mask, count, len(distinct)-1)
		}
	}
}

func TestAPieceAcrossACornerHasOneBox(t *testing.T) {
	l := lab.New(t)
	g := lab.Graph(t, lab.Node("m", "code", `"code": "step(length(fract(uv + vec2(0.45, 0.6)) - 0.5), 0.25)", "result": "float"`, "")+
		lab.Node("f", "flood_fill", "", `"source": "m"`))
	// The disc's middle is at (0.05, 0.9).
	centers, places := l.Draw(g, "f.center", 100), l.Draw(g, "f.uv", 100)
	for _, way := range [][2]float64{{0.105, 0.005}, {-0.095, 0.005}, {0.105, 0.155}, {-0.095, 0.155}} {
		center, uv := centers.At(0.05+way[0], 0.9+way[1]), places.At(0.05+way[0], 0.9+way[1])
		if math.Hypot(center[0]-0.05, center[1]-0.9) > 1e-4 || math.Hypot(uv[0]-0.5-2*way[0], uv[1]-0.5-2*way[1]) > 1e-4 {
			t.Errorf("%v from the middle, the centre is %v and the uv %v", way, center, uv)
		}
	}
}

func TestAPieceKeepsItsValueAtEverySize(t *testing.T) {
	l := lab.New(t)
	g := lab.Auto(lab.Graph(t, lab.Node("m", "bricks", `"cells": [7, 12], "mortar": 0.02`, "")+lab.Node("f", "flood_fill", "", `"source": "m"`)))
	const small = 150
	first, inside := l.Draw(g, "f", small), l.Draw(g, "m.uv", small)
	for _, size := range []image.Point{{512, 512}, {900, 333}} {
		other := l.DrawSize(g, "f", size)
		for i := range small * small {
			u, v := (float64(i%small)+0.5)/small, (float64(i/small)+0.5)/small
			if at := inside.At(u, v); max(math.Abs(at[0]-0.5), math.Abs(at[1]-0.5)) < 0.2 && math.Abs(first.At(u, v)[0]-other.At(u, v)[0]) > 1e-5 {
				t.Fatalf("at (%g, %g) it is %v at %d and %v at %v", u, v, first.At(u, v), small, other.At(u, v), size)
			}
		}
	}
}

func TestAThumbnailKeepsPiecesApart(t *testing.T) {
	l := lab.New(t)
	g := lab.Graph(t, lab.Node("m", "bricks", `"cells": [4, 8], "mortar": 0.008`, "")+lab.Node("f", "flood_fill", "", `"source": "m"`))
	size := image.Pt(40, 40)
	planned := shaders.Compile(g, nil).Plan([]string{"f"}, shaders.Options{Budget: l.Budget, Whole: size, Resolution: image.Pt(1024, 1024)})
	img, err := l.TryPlanned(planned[0], size)
	values := map[float64]bool{0: true}
	for _, value := range img.Values {
		values[math.Round(float64(value)*1e5)] = true
	}
	// The gaps and the alpha add a value each.
	if err != nil || len(values) != 4*8+2 {
		t.Errorf("32 bricks have %d values (%v)", len(values)-2, err)
	}
}

func TestAMillionPiecesEachHaveABox(t *testing.T) {
	const side = 1416
	l := lab.New(t)
	g := lab.Graph(t, lab.Node("m", "code", `"code": "mod(dot(floor(uv * iResolution.xy), vec2(1.0)), 2.0)", "result": "float"`, "")+
		lab.Node("f", "flood_fill", "", `"source": "m"`))
	img := l.Draw(g, "f.size", side)
	for _, p := range []image.Point{{0, 0}, {1, 0}, {700, 901}, {1415, 1415}} {
		if got, want := img.Pixel(p.X, p.Y)[0], float64((p.X+p.Y)%2)/side; math.Abs(got-want) > 1e-6 {
			t.Errorf("the piece at %v is %g wide, not %g", p, got, want)
		}
	}
}
