package nodetest

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"path/filepath"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// linkedGreys writes a 16-bit picture of a function of uv, and returns the Image node "i" that links to it.
func linkedGreys(t *testing.T, size image.Point, params string, f func(u, v float64) float64) string {
	img, path := image.NewGray16(image.Rectangle{Max: size}), filepath.Join(t.TempDir(), "a.png")
	for i := range size.X * size.Y {
		x, y := i%size.X, i/size.X
		level := f((float64(x)+0.5)/float64(size.X), 1-(float64(y)+0.5)/float64(size.Y))
		img.SetGray16(x, y, color.Gray16{Y: uint16(65535*level + 0.5)})
	}
	write(t, path, encodePNG(t, img))
	return lab.Node("i", "image", fmt.Sprintf(`"file": %q, %s`, path, params), "")
}

func chessboard(squares float64) func(u, v float64) float64 {
	return func(u, v float64) float64 { return math.Mod(math.Floor(squares*u)+math.Floor(squares*v), 2) }
}

// Whatever shrinks a chessboard of single pixels must show what it would of a flat grey.
func TestEveryNodeThatShrinksAPictureAveragesIt(t *testing.T) {
	l := lab.New(t)
	fine := map[string]string{
		"i":    linkedGreys(t, image.Pt(64, 64), "", chessboard(64)),
		"soft": linkedGreys(t, image.Pt(64, 64), "", chessboard(64)) + lab.Node("soft", "blur", `"radius": 0`, `"source": "i"`),
	}
	shrinking := map[string]map[string]graph.Value{
		"transform": {"scale": graph.Numbers(0.19, 0.3), "rotation": graph.Number(20)}, "tile": {"count": graph.Number(5)},
		"fractal": {"frequency": graph.Number(3)}, "polar": {"radius": graph.Number(0.15), "turns": graph.Number(12)}, "scatter": {},
		"sample": {}, "scatter_ring": {}, "scatter_path": {}, "distance_repeat": {"cells": graph.Numbers(5, 5)},
	}
	for s := range subjects {
		if s.Footprint == nil || s.about != s.Type+"."+s.Outputs[0].ID {
			continue
		}
		if kind := s.Footprint("source", func(string) spec.Range { return spec.Range{Min: 1, Max: 1} }).Kind; kind != spec.ReadsMapped && kind != spec.ReadsOctaves && kind != spec.ReadsStamps {
			continue
		}
		if shrinking[s.Type] == nil {
			t.Errorf("say how %s shrinks its source", s.Type)
		}
		for id, v := range shrinking[s.Type] {
			s = s.with(id, v)
		}
		flat := s.fedWith(t, lab.Node("flat", "color", `"value": 0.5`, ""), "flat")
		for id, nodeList := range fine {
			g := s.fedWith(t, nodeList, id).g
			for _, g := range []*graph.Graph{g, lab.Auto(g)} {
				for _, budget := range []shaders.Budget{shaders.Balanced(), {}} {
					l.Budget = budget
					if share := lab.Differing(l.Draw(g, s.target, 64), l.Draw(flat.g, s.target, 64), 0.02); share > 0 {
						t.Errorf("%s of %q, with the budget %v: %.0f%% of the pixels are not averaged", s.about, id, budget, 100*share)
					}
				}
			}
		}
	}
}

func TestATwirlAveragesWhatItSqueezes(t *testing.T) {
	g := today(t, linkedGreys(t, image.Pt(64, 64), "", chessboard(64))+lab.Node("n", "twirl", `"angle": 1440`, `"source": "i"`))
	got := lab.New(t).Draw(g, "n", 64)
	for step := range 60 {
		y, x := math.Sincos(float64(step))
		if level := got.At(0.5+x/4, 0.5+y/4)[0]; math.Abs(level-0.5) > 0.1 {
			t.Fatalf("halfway out, at an angle of %d radians, it is %.3f", step, level)
		}
	}
}

func TestAResampledImageKeepsWhatThePixelsCanShow(t *testing.T) {
	l := lab.New(t)
	waves := func(across, up float64) func(u, v float64) float64 {
		return func(u, v float64) float64 { return 0.5 + 0.4*math.Sin(2*math.Pi*across*u)*math.Cos(2*math.Pi*up*v) }
	}
	for _, c := range []struct {
		about        string
		file, drawn  image.Point
		kind, params string
		holds, shows func(u, v float64) float64
		tolerance    float64
	}{
		{"tiled", image.Pt(300, 200), image.Pt(128, 128), "tile", `"count": 4`, waves(1, 2), waves(4, 8), 0.02},
		{"taller than wide", image.Pt(70, 600), image.Pt(128, 128), "tile", `"count": 4`, waves(1, 2), waves(4, 8), 0.02},
		{"squeezed one way", image.Pt(64, 64), image.Pt(64, 64), "tile", `"count": [8, 1]`,
			func(_, v float64) float64 { return chessboard(64)(0, v) }, func(_, v float64) float64 { return chessboard(64)(0, v) }, 0.001},
		{"on a strip", image.Pt(256, 256), image.Pt(256, 1), "tile", `"count": 1`,
			func(u, _ float64) float64 { return chessboard(256)(u, 0) }, func(u, _ float64) float64 { return chessboard(256)(u, 0) }, 0.001},
		{"far away", image.Pt(64, 48), image.Pt(16, 16), "tile", `"count": 1000`, func(u, v float64) float64 { return u * v }, func(_, _ float64) float64 { return 0.25 }, 0.001},
		{"zoomed", image.Pt(512, 512), image.Pt(64, 64), "transform", `"scale": 8`, chessboard(512), chessboard(64), 0.001},
		{"enlarged", image.Pt(16, 16), image.Pt(256, 256), "warp", "", waves(1, 1), waves(1, 1), 0.001},
		{"of one texel", image.Pt(1, 1), image.Pt(8, 8), "tile", "", waves(0, 0), waves(0, 0), 0.001},
	} {
		g := today(t, linkedGreys(t, c.file, "", c.holds)+lab.Node("n", c.kind, c.params, `"source": "i"`))
		got, want := l.DrawSize(g, "n", c.drawn), lab.Paint(c.drawn, func(u, v float64) [4]float64 { return grey(c.shows(u, v)) })
		if share := lab.Differing(got, want, c.tolerance); share > 0 {
			t.Errorf("an image %s is wrong on %.0f%% of the pixels, by %.3f on average", c.about, 100*share, lab.Apart(got, want))
		}
	}
}

func TestTheNormalsOfAnEnlargedImageHaveNoFacets(t *testing.T) {
	l := lab.New(t)
	heights := linkedGreys(t, image.Pt(32, 32), "", func(u, _ float64) float64 { return 0.5 + 0.5*math.Sin(4*math.Pi*u) })
	for zoom, side := range map[float64]int{1: 256, 8: 32} {
		g := today(t, heights+lab.Node("z", "transform", fmt.Sprintf(`"scale": %v`, zoom), `"source": "i"`)+
			lab.Node("n", "normal_map", fmt.Sprintf(`"strength": %v, "edge": "clamp"`, 0.1*zoom), `"source": "z"`))
		got := l.Draw(g, "n", side)
		for x := 1; x < side; x++ {
			u := 0.5 + ((float64(x)+0.5)/float64(side)-0.5)/zoom
			if here := got.Pixel(x, 0); !near(here, got.Pixel(x-1, 0), 0.03) || !near(here, stored(-0.2*math.Pi*math.Cos(4*math.Pi*u), 0), 0.015) {
				t.Errorf("zoomed by %v, normal %d is %.3f after %.3f", zoom, x, here, got.Pixel(x-1, 0))
				break
			}
		}
	}
}

func TestAnEnlargedMaskStaysFrom0To1(t *testing.T) {
	got := lab.New(t).Draw(today(t, linkedGreys(t, image.Pt(8, 8), "", chessboard(2))), "i", 64)
	for _, x := range got.Values {
		if x < 0 || x > 1 {
			t.Fatalf("a channel is %v", x)
		}
	}
}

func TestAFilterThatIsNotRescaledTakesNoMorePassesThanItDid(t *testing.T) {
	l := lab.New(t)
	var passes []int
	for _, g := range inBothVersions(t, stock+lab.Node("b", "blur", "", `"source": "disc"`)+
		lab.Node("moved", "transform", `"offset": 0.1`, `"source": "b"`)+lab.Node("n", "normal_map", "", `"source": "moved"`)) {
		l.Forget()
		before := l.Passes
		l.Draw(g, "n", 64)
		passes = append(passes, l.Passes-before)
	}
	if passes[0] != passes[1] {
		t.Errorf("version 1 takes %d passes, and today's %d", passes[0], passes[1])
	}
}
