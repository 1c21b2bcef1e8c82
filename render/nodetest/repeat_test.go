package nodetest

import (
	"image"
	"math"
	"slices"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/lab"
)

// repeatsUpwards reports whether a picture is the same once it is moved up by a few of its 4 to 10 rows, and
// sideways by any amount. A pattern that breaks at the edge has no such move, since the break would move with it.
func repeatsUpwards(m lab.Image) bool {
	sameAfter := func(move image.Point) bool {
		const tries, allowed = 4000, 20
		misses := 0
		for i := 0; i < tries && misses <= allowed; i++ {
			x, y := i*7919%m.Size.X, i*m.Size.Y/tries
			if math.Abs(m.Pixel(x, y)[0]-m.Pixel(x+move.X, y+move.Y)[0]) > 0.6 {
				misses++
			}
		}
		return misses <= allowed
	}
	for rows := 4; rows <= 10; rows++ {
		for up := 1; up <= 2; up++ {
			for right := range m.Size.X {
				if sameAfter(image.Pt(right, (up*m.Size.Y+rows/2)/rows)) {
					return true
				}
			}
		}
	}
	return false
}

func TestEveryRegularPatternCarriesOnAcrossTheEdge(t *testing.T) {
	l := lab.New(t)
	for s := range subjects {
		counts := slices.IndexFunc(s.Inputs, func(in spec.Input) bool { return in.Type == spec.Vec2 && in.Whole })
		if counts < 0 || !s.tiles() || s.target != "node."+s.Outputs[0].ID || s.Category != spec.Pattern && s.Type != "tile" {
			continue
		}
		reseeded := s
		if s.Input("seed") != nil {
			reseeded = s.with("seed", graph.Number(1))
		}
		if lab.Apart(l.Draw(s.g, s.target, 64), l.Draw(reseeded.g, s.target, 64)) > 0 {
			continue // It is not regular.
		}
		// This star is no mirror image of itself.
		s.g = lab.With(t, s.g, lab.Node("star", "shape", `"shape": "star", "radius": 0.45, "rotation": 15`, ""))
		variants := []subject{s}
		for _, in := range s.Inputs {
			if (in.ID == "offset" || in.ID == "stagger") && in.Type == spec.Float && in.Kind == spec.KindValue && s.used(in) {
				variants = append(variants, s.with(in.ID, graph.Number(0.5)), s.with(in.ID, graph.Number(0.31)))
			}
		}
		for _, s := range variants {
			for _, count := range []graph.Value{graph.Numbers(4, 5), graph.Numbers(3, 7)} {
				if s := s.with(s.Inputs[counts].ID, count); !repeatsUpwards(l.Draw(s.g, s.target, 840)) {
					t.Errorf("%s breaks its pattern at the edge", s.about)
				}
			}
		}
	}
}

func TestOddCountsAreRoundedOnlyWhereAPatternNeedsIt(t *testing.T) {
	l := lab.New(t)
	wall := func(rows, shift float64) func(u, v float64) [4]float64 {
		return func(u, v float64) [4]float64 {
			return [4]float64{fract(4*u - shift*math.Floor(rows*v)), fract(rows * v), 0, 1}
		}
	}
	mirrored := func(copies float64) func(u, v float64) [4]float64 {
		return func(u, v float64) [4]float64 {
			return [4]float64{1 - math.Abs(math.Mod(copies*u, 2)-1), 1 - math.Abs(math.Mod(copies*v, 2)-1), 0, 1}
		}
	}
	for _, c := range []struct {
		kind, params    string
		version1, today func(u, v float64) [4]float64
	}{
		{"bricks", `"cells": [4, 5]`, wall(5, 0.5), wall(6, 0.5)},
		{"bricks", `"cells": [4, 5], "tile": false`, wall(5, 0.5), wall(5, 0.5)},
		{"bricks", `"cells": [4, 5], "offset": 0.23`, wall(5, 0.23), wall(5, 0.2)},
		{"bricks", `"cells": [4, 5], "offset": 0`, wall(5, 0), wall(5, 0)},
		{"tile", `"count": [4, 5], "stagger": 0.5`, wall(5, 0.5), wall(6, 0.5)},
		{"tile", `"count": [4, 5]`, wall(5, 0), wall(5, 0)},
		{"tile", `"mirror": true`, mirrored(3), mirrored(4)},
	} {
		target, inputs := "n.uv", ""
		if c.kind == "tile" {
			target, inputs = "n", `"source": "uv"`
		}
		for i, g := range inBothVersions(t, stock+lab.Node("n", c.kind, c.params, inputs)) {
			want := lab.Paint(image.Pt(64, 64), []func(u, v float64) [4]float64{c.version1, c.today}[i])
			if share := lab.Differing(l.Draw(g, target, 64), want, exact); share > 0 {
				t.Errorf("version %d: %s {%s} differs on %.0f%% of the pixels", i+1, c.kind, c.params, 100*share)
			}
		}
	}
}
