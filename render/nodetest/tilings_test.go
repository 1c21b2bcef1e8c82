package nodetest

import (
	"image"
	"math"
	"slices"
	"testing"

	"noiseloom/render/internal/lab"
)

var _ = addFacts([]fact{
	// With no variation the blocks are a grid whose joints lie half a cell on.
	{"ashlar.uv", `"cells": 2, "variation": 0, "split": 0`, "", 0.405, 0.605, is(0.31, 0.71)},
	{"planks.size", `"cells": [2, 5], "length_variation": 0, "width_variation": 0`, "", 0.405, 0.605, is(0.5, 0.2)},
	// The first cell's joint is level, so above it lies the base of a pentagon that points up, 0.8 cells tall.
	{"cairo.uv", `"cells": 2, "base": 0.4`, "", 0.275, 0.405, is(0.55, 0.31/0.8)},
	// That place is 0.155 from the base, and (0.25 − 0.025 − 0.057)/√0.34 cells, or 0.1441, from the flank.
	{"cairo.height", `"cells": 2, "base": 0.4, "gap": 0, "bevel": 1`, "", 0.275, 0.405, is(1 - (1-0.1441)*(0.01+0.99*(1-0.1441)))},
	// Scales of radius 0.25 have their middles at (0.5, 0.5), and at (0.25, 0.25) in the row below.
	{"fish_scales.uv", `"cells": [2, 4]`, "", 0.555, 0.355, is(0.61, 0.21)},
	{"fish_scales.uv", `"cells": [2, 4]`, "", 0.255, 0.355, is(0.51, 0.71)},
	{"fish_scales", `"cells": [2, 4], "gap": 0.04`, "", 0.675, 0.325, is(0)},
})

var _ = addOwnTests("shard_noise", "blue_noise", "gradient_noise", "unity_voronoi")

// Whatever their sizes, the pieces must be whole rectangles that fill the tile: over each, the area 1/size sums to one.
func TestUnevenPiecesFillTheTile(t *testing.T) {
	l := lab.New(t)
	for _, c := range []struct {
		kind, params string
		pieces       int
	}{{"planks", `"cells": [3, 5], "length_variation": 1, "width_variation": 1`, 15}, {"ashlar", `"cells": [4, 6], "variation": 1, "split": 0`, 24}} {
		g := lab.Graph(t, lab.Node("n", c.kind, c.params, ""))
		sizes, sum := l.Draw(g, "n.size", 400).Values, 0.0
		for i := 0; i < len(sizes); i += 4 {
			sum += 1 / float64(sizes[i]*sizes[i+1]) / (400 * 400)
		}
		if _, count := regions(l.Draw(g, "n", 400), 0.5); count != c.pieces || math.Abs(sum-float64(c.pieces)) > 0.2 {
			t.Errorf("%s has %d pieces, and by their sizes %.2f, not %d", c.kind, count, sum, c.pieces)
		}
	}
}

func TestShardsAreFlatFacetsWithoutJumps(t *testing.T) {
	l := lab.New(t)
	const side = 512
	m, flat := l.Draw(lab.Graph(t, lab.Node("n", "shard_noise", `"cells": 3, "stretch": 0`, "")), "n", side), 0
	for i := range side * side {
		left, here, right := m.Pixel(i%side-1, i/side)[0], m.Pixel(i%side, i/side)[0], m.Pixel(i%side+1, i/side)[0]
		if math.Abs(left+right-2*here) < 1e-5 && here > 0 {
			flat++
		}
		// The steepest facet falls by 1 over half a cell along each of its two axes.
		if math.Abs(right-here) > 2*math.Sqrt2*3/side+1e-5 || here > 1 {
			t.Fatalf("it goes from %g to %g at pixel %d", here, right, i)
		}
	}
	if flat < side*side*8/10 {
		t.Errorf("only %d pixels lie on facets", flat)
	}
}

func TestBlueNoiseIsEvenAtEveryLevel(t *testing.T) {
	const side = 64
	m := lab.New(t).Draw(lab.Graph(t, lab.Node("n", "blue_noise", `"seed": 5`, "")), "n", side)
	var values []float64
	var darkest []image.Point
	for i := range side * side {
		values = append(values, m.Pixel(i%side, i/side)[0])
		if values[i] < 1.0/32 {
			darkest = append(darkest, image.Pt(i%side, i/side))
		}
	}
	slices.Sort(values)
	for rank, x := range values {
		if math.Abs(x-(float64(rank)+0.5)/(side*side)) > 1e-5 {
			t.Fatalf("value %d in order is %g", rank, x)
		}
	}
	// One cell in 32 is 5.7 cells from the next on a square grid, and in white noise some would touch.
	for i, p := range darkest {
		for _, q := range darkest[:i] {
			if math.Hypot(float64(p.X-q.X), float64(p.Y-q.Y)) < 3.5 {
				t.Errorf("dark cells clump at %v and %v", p, q)
			}
		}
	}
	// In white noise, the mean of 64 cells has a deviation of 0.036.
	for _, mean := range m.Shrunk(8).Values {
		if mean != 1 && math.Abs(float64(mean)-0.5) > 0.03 {
			t.Errorf("a block's mean is %g", mean)
		}
	}
}
