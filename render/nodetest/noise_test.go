package nodetest

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"noiseloom/render/internal/lab"
)

func TestSimplexSumsTheLatticePointsInReach(t *testing.T) {
	l := lattice{[2]float64{10, 4}, 9, true}
	newChecker(t).same(lab.Node("n", "simplex", `"cells": [5, 4], "seed": 9`, ""), "n", side, 0, func(u, v float64) [4]float64 {
		sum := 0.0
		for row := -1; row <= 5; row++ {
			for half := -4 + row&1; half <= 14; half += 2 {
				dx, dy := 5*u-float64(half)/2, 4*v-float64(row)
				sin, cos := math.Sincos(2 * math.Pi * l.r(half, row, 1, 0))
				sum += math.Pow(max(0.8-dx*dx-dy*dy, 0), 4) * (cos*dx + sin*dy)
			}
		}
		return grey(0.5 + 5.4*sum)
	})
}

func TestCurlIsPerlinsSlopeTurned(t *testing.T) {
	const e = 1e-5
	height := func(u, v float64) float64 {
		return (lattice{[2]float64{4, 4}, 0, true}.perlin("quintic")(place{u, v, 1}, 0) - 0.5) * math.Sqrt2 / 4
	}
	newChecker(t).same(lab.Node("n", "curl", "", ""), "n", side, 0, func(u, v float64) [4]float64 {
		return [4]float64{0.5 + 0.25*(height(u, v+e)-height(u, v-e))/(2*e), 0.5 - 0.25*(height(u+e, v)-height(u-e, v))/(2*e), 0, 1}
	})
}

// power returns a picture's power at the wave vectors near one.
func power(m lab.Image, kx, ky int) (sum float64) {
	for k := range 9 {
		var z complex128
		for i := range m.Size.X * m.Size.Y {
			x, y := i%m.Size.X, i/m.Size.X
			z += cmplx.Rect(m.Pixel(x, y)[0]-0.5, 2*math.Pi*float64((kx+k%3-1)*x+(ky+k/3-1)*y)/float64(m.Size.X))
		}
		sum += cmplx.Abs(z) * cmplx.Abs(z)
	}
	return sum
}

func TestGaborHoldsOneWavelengthAndDirection(t *testing.T) {
	m := lab.New(t).Draw(lab.Graph(t, lab.Node("n", "gabor", `"cells": 4, "frequency": 3, "angle": 90, "spread": 0`, "")), "n", side)
	if wanted, others := power(m, 0, 12), power(m, 12, 0)+power(m, 0, 4)+power(m, 0, 22); wanted < 50*others {
		t.Errorf("the power at 12 waves up is %g, against %g elsewhere", wanted, others)
	}
}

func TestFibresAndScratchesRunTheirWay(t *testing.T) {
	l := lab.New(t)
	for node, upright := range map[string]bool{
		lab.Node("n", "fibres", `"waviness": 0`, ""):                            true,
		lab.Node("n", "fibres", `"waviness": 0, "direction": "horizontal"`, ""): false,
		lab.Node("n", "scratches", `"angle": 90, "spread": 0, "bend": 0`, ""):   true,
		lab.Node("n", "scratches", `"angle": 0, "spread": 0, "bend": 0`, ""):    false,
	} {
		m := l.Draw(lab.Graph(t, node), "n", 256)
		var across, along float64
		for i := range 256 * 256 {
			x, y := i%256, i/256
			across += math.Abs(m.Pixel(x+1, y)[0] - m.Pixel(x, y)[0])
			along += math.Abs(m.Pixel(x, y+1)[0] - m.Pixel(x, y)[0])
		}
		if !upright {
			across, along = along, across
		}
		if across <= 10*along {
			t.Errorf("%s changes by %g across and %g along", node, across, along)
		}
	}
}

func TestEvolveChangesInPlaceAndLoops(t *testing.T) {
	l := lab.New(t)
	for _, kind := range []string{"perlin", "simplex", "worley", "curl"} {
		at := func(evolve float64) lab.Image {
			return l.Draw(lab.Graph(t, lab.Node("n", kind, fmt.Sprint(`"evolve": `, evolve), "")), "n", side)
		}
		still := l.Draw(lab.Graph(t, lab.Node("n", kind, "", "")), "n", side)
		if lab.Differing(still, at(0), exact) > 0 || lab.Differing(still, at(1), exact) > 0 {
			t.Errorf("%s: evolve 0 and 1 are not the still picture", kind)
		}
		if near, far := lab.Apart(still, at(0.998)), lab.Apart(still, at(0.3)); near > 0.01 || far < 0.08 {
			t.Errorf("%s: the picture moves by %.3f just before the loop's end, and by %.3f well into it", kind, near, far)
		}
	}
}

func TestSmoothNearestIsTheSoftMinimum(t *testing.T) {
	l := lattice{[2]float64{8, 8}, 0, true}
	newChecker(t).same(lab.Node("n", "worley", `"feature": "smooth_f1", "smoothness": 0.2, "normalize": false`, ""), "n", side, 0.002, func(u, v float64) [4]float64 {
		const melt = 0.05
		sum := 0.0
		for _, s := range l.sites(place{u, v, 1}, 0, 1, euclidean) {
			sum += math.Exp(-euclidean(s.x, s.y) / melt)
		}
		return grey(max(melt/2-melt*math.Log(sum), 0))
	})
}
