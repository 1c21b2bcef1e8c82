package nodetest

import (
	"fmt"
	"image"
	"math"
	"slices"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/lab"
)

// today returns the graph of some nodes as a new file would have it.
func today(t *testing.T, nodeList string) *graph.Graph {
	t.Helper()
	return lab.Auto(lab.Graph(t, nodeList))
}

// inBothVersions returns the graph of some nodes with version 1's looks, and with today's.
func inBothVersions(t *testing.T, nodeList string) []*graph.Graph {
	t.Helper()
	return []*graph.Graph{lab.Graph(t, nodeList), today(t, nodeList)}
}

// greysInLine counts the pixels of the middle row or column, whichever is longer, that are neither black nor white.
func greysInLine(m lab.Image) (greys int) {
	for i := range max(m.Size.X, m.Size.Y) {
		x := m.Pixel(i, m.Size.Y/2)[0]
		if m.Size.Y > m.Size.X {
			x = m.Pixel(m.Size.X/2, i)[0]
		}
		if x > 0.01 && x < 0.99 {
			greys++
		}
	}
	return greys
}

// Each picture has eight upright edges, so one grey pixel for each is the most that it needs.
func TestAStripIsAsSharpAsItsLongSideAllows(t *testing.T) {
	l := lab.New(t)
	stripes := func(count, angle int) string {
		return lab.Node("s", "stripes", fmt.Sprintf(`"count": %d, "angle": %d, "width": 0.47, "tile": false`, count, angle), "")
	}
	wave := lab.Node("s", "wave", `"frequency": 4, "phase": 0.1`, "")
	from := func(kind, params string) string { return lab.Node("n", kind, params, `"source": "s"`) }
	for _, nodeList := range []string{
		stripes(4, 0) + from("transform", ""),
		stripes(4, 90) + from("transform", `"rotation": -90`),
		stripes(4, 35) + from("transform", `"rotation": -35`),
		stripes(2, 0) + from("transform", `"scale": [0.5, 1]`),
		stripes(1, 0) + from("tile", `"count": [4, 1]`),
		stripes(4, 0) + from("fractal", `"octaves": 1`),
		stripes(4, 0) + from("blur", `"radius": 0`),
		wave + from("threshold", ""),
		wave + from("posterize", `"steps": 2`),
		wave + lab.Node("cut", "threshold", "", `"source": "s"`) + lab.Node("n", "pixelate", `"cells": [24, 3]`, `"source": "cut"`),
	} {
		for _, g := range inBothVersions(t, nodeList+lab.Node("turned", "transform", `"rotation": 90`, `"source": "n"`)) {
			for target, sizes := range map[string][]image.Point{"n": {{256, 16}, {256, 1}}, "turned": {{16, 256}, {1, 256}}} {
				// A filter's picture has only the strip's texels, and no turn can add to them.
				if target == "turned" && g.Node("n").Type == "blur" {
					continue
				}
				for _, size := range sizes {
					if m := l.DrawSize(g, target, size); greysInLine(m) > 8 || !slices.Contains(m.Values, 0) {
						t.Errorf("version %d at %v: %d grey pixels in a line of %s", g.Compatibility, size, greysInLine(m), nodeList)
					}
				}
			}
		}
	}
}

func TestNormalsKeepTheirSlopeOnAStrip(t *testing.T) {
	l := lab.New(t)
	for _, g := range inBothVersions(t, lab.Node("s", "wave", `"frequency": 8`, "")+lab.Node("n", "normal_map", `"strength": 0.04`, `"source": "s"`)) {
		for _, size := range []image.Point{{256, 16}, {256, 1}} {
			want := lab.Paint(size, func(u, _ float64) [4]float64 { return stored(-0.04*8*math.Pi*math.Cos(16*math.Pi*u), 0) })
			if got := l.DrawSize(g, "n", size); lab.Differing(got, want, 0.002) > 0 {
				t.Errorf("version %d at %v: the first normal is %.3f, want %.3f", g.Compatibility, size, got.Pixel(0, 0), want.Pixel(0, 0))
			}
		}
	}
}

// The ripples run at 35° in their own frame, and are turned upright only after their slope has been measured.
func TestATurnedSlopeKeepsItsDetailOnAStrip(t *testing.T) {
	l, size := lab.New(t), image.Pt(256, 16)
	for _, edge := range []string{"wrap", "clamp"} {
		g := today(t, lab.Node("w", "wave", `"frequency": 8`, "")+lab.Node("s", "transform", `"rotation": 35`, `"source": "w"`)+
			lab.Node("n", "normal_map", fmt.Sprintf(`"strength": 0.04, "edge": %q`, edge), `"source": "s"`)+lab.Node("upright", "transform", `"rotation": -35`, `"source": "n"`))
		middle := image.Rect(64, 6, 192, 10)
		want := lab.Paint(size, func(u, _ float64) [4]float64 { return stored(-0.04*8*math.Pi*math.Cos(16*math.Pi*u), 0) }).Crop(middle)
		if got := l.DrawSize(g, "upright", size).Crop(middle); lab.Differing(got, want, 0.002) > 0 {
			t.Errorf("%s: a normal is %.3f, want %.3f", edge, got.Pixel(0, 0), want.Pixel(0, 0))
		}
	}
}

// crispness returns the root mean square of the steps from each pixel to the next on its right, once some rows are averaged.
func crispness(m lab.Image, rows int) float64 {
	sum := 0.0
	for y := 0; y < m.Size.Y; y += rows {
		for x := 1; x < m.Size.X; x++ {
			step := 0.0
			for row := y; row < y+rows; row++ {
				step += (m.Pixel(x, row)[0] - m.Pixel(x-1, row)[0]) / float64(rows)
			}
			sum += step * step
		}
	}
	return math.Sqrt(sum * float64(rows) / float64(m.Size.X*m.Size.Y))
}

// A strip should be a square picture with its rows averaged: as crisp from left to right, and with no jump when it slides up.
func TestEveryNodeKnowsThatAPixelHasAWidthAndAHeight(t *testing.T) {
	l := lab.New(t)
	const side, rows = 384, 6
	strip := image.Pt(side, side/rows)
	for s := range subjects {
		// The rule is about edges, which only the nodes that draw, move or cut a picture make.
		if s.Taps == nil && s.Filter == nil && s.Input("uv") == nil || !s.bound(spec.AnySize) {
			continue
		}
		s = s.touched()
		for _, rotation := range []int{0, 40} {
			draw := func(size image.Point, slide float64) lab.Image {
				moved := s.through(t, "transform", fmt.Sprintf(`"offset": [0.0007, %v], "rotation": %d`, 0.0011+slide, rotation))
				return clamped(l.DrawSize(moved.g, moved.target, size))
			}
			// A filter's picture has only the strip's texels, and no turn can add to them.
			if rotation != 0 && s.Filter != nil {
				continue
			}
			got := draw(strip, 0)
			if got, want := crispness(got, 1), crispness(draw(image.Pt(side, side), 0), rows); got < 0.75*want-0.001 {
				t.Errorf("%s, turned by %d: a strip's crispness is %.4f, want %.4f", s.about, rotation, got, want)
			}
			if share := lab.Differing(got, draw(strip, 0.08*rows/side), 0.4); s.antialiased() && share > 0.002 {
				t.Errorf("%s, turned by %d: %.2f%% of a strip's pixels jump", s.about, rotation, 100*share)
			}
		}
	}
}
