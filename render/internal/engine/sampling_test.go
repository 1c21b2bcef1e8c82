package engine_test

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// deepSources are the starts of random chains. Each ends in the node "h0", and is costly enough to be drawn as a picture.
var deepSources = []string{
	lab.Node("a", "perlin", `"cells": 2`, "") + lab.Node("h0", "fractal", `"octaves": 2`, `"source": "a"`),
	lab.Node("a", "perlin", `"cells": 3, "tile": false`, "") + lab.Node("h0", "fractal", `"octaves": 2`, `"source": "a"`),
	lab.Node("a", "image", `"file": "soft.png"`, "") + lab.Node("b", "worley", `"cells": 2`, "") + lab.Node("h0", "mix", `"t": 0.2`, `"a": "a", "b": "b"`),
	lab.Node("a", "code", `"code": "0.5 + 0.4 * sin(vec3(5., 7., 3.) * uv.x + 4. * uv.y)"`, "") + lab.Node("b", "worley", `"cells": 2`, "") +
		lab.Node("h0", "mix", `"t": 0.2`, `"a": "a", "b": "b"`),
	lab.Node("a", "worley", `"cells": 2`, "") + lab.Node("h0", "gradient_map",
		`"stops": [{"at": 0.1, "color": "#ff800020"}, {"at": 0.9, "color": "#0080ffff"}]`, `"in": "a"`),
	lab.Node("a", "worley", `"cells": 2`, "") + lab.Node("b", "bricks", `"cells": 2`, "") + lab.Node("h0", "mix", "", `"a": "a.cell", "b": "b.random"`),
	lab.Node("clock", "time", `"speed": 0.3`, "") + lab.Node("h0", "worley", `"cells": 2`, `"evolve": "clock"`),
}

// deepSamplers holds a type of node, its parameters, and its wires beside "source". "by" is a smooth noise, and "drift" moves with time.
var deepSamplers = [][3]string{
	{"warp", `"strength": 0.15`, `"by": "by.rgba"`},
	{"directional_warp", `"strength": 0.1, "angle": 70`, `"by": "by"`},
	{"slope_warp", `"strength": 0.01, "radius": 0.02`, `"slope": "by"`},
	{"emboss", `"radius": 0.02, "strength": 0.1`, ""},
	{"threshold", `"softness": 0.8`, ""},
	{"transform", `"offset": [0.3, 0.1]`, ""},
	{"transform", `"rotation": 25, "scale": 2.5`, ""},
	{"transform", `"scale": [0.8, 1.2]`, `"offset": "drift"`},
	{"transform", "", `"offset": "drift"`},
	{"twirl", `"angle": 60`, ""},
	{"mirror", "", ""},
	{"kaleidoscope", `"segments": 2`, ""},
	{"tile", `"count": 2, "mirror": true`, ""},
	{"make_seamless", "", ""},
	{"polar", `"radius": 0.7`, ""},
	{"fractal", `"octaves": 2, "gain": 0.3`, ""},
	{"scatter", `"cells": 2, "size": 1`, ""},
	{"blur", `"radius": 0.02`, ""},
}

// softPicture writes a smooth picture with alpha that tiles, and returns its folder.
func softPicture(t *testing.T) string {
	img, dir := image.NewNRGBA(image.Rect(0, 0, 40, 40)), t.TempDir()
	for i := range 40 * 40 {
		wave := func(n int) uint8 { return uint8(150 + 100*math.Sin(2*math.Pi*float64(n)/40)) }
		img.SetNRGBA(i%40, i/40, color.NRGBA{wave(i), wave(i / 40), wave(i + i/40), wave(i/40 + 10)})
	}
	f, err := os.Create(filepath.Join(dir, "soft.png"))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	if err := png.Encode(f, img); err != nil {
		t.Fatal(err)
	}
	return dir
}

// randomChain returns a graph with automatic sampling that ends in "last". It
// reads pictures, but can still be drawn exactly in a moment.
func randomChain(t *testing.T, r *rand.Rand, source int, dir string) *graph.Graph {
	for {
		list := deepSources[source%len(deepSources)] + lab.Node("by", "perlin", `"cells": 2, "seed": 9`, "") + lab.Node("drift", "time", `"speed": 1.7`, "")
		const stages = 4
		for i := 1; i <= stages; i++ {
			s, last := deepSamplers[r.IntN(len(deepSamplers))], fmt.Sprint("h", i-1)
			list += lab.Node(fmt.Sprint("w", i), s[0], s[1], strings.TrimSuffix(fmt.Sprintf(`"source": %q, %s`, last, s[2]), ", ")) +
				lab.Node(fmt.Sprint("h", i), "mix", `"t": 0.7`, fmt.Sprintf(`"a": "h%d", "b": "w%d"`, r.IntN(i), i))
		}
		g := lab.Auto(lab.Graph(t, list+lab.Node("last", "reroute", "", fmt.Sprintf(`"in": "h%d"`, stages))))
		g.Dir = dir
		plan := func(g *graph.Graph) shaders.Picture {
			return shaders.Compile(g, nil).Plan([]string{"last"}, shaders.Options{Budget: shaders.OnePass(), Whole: deepSize, Resolution: deepSize})[0]
		}
		if exact := plan(lab.Exact(g)); exact.Problem == nil && exact.Pass.Shader().Work < 1200 && exact.Pass.Key != plan(g).Pass.Key {
			return g
		}
	}
}

var deepSize = image.Pt(144, 128)

// weighed returns a picture with its colours multiplied by alpha, since what is see-through does not show.
func weighed(m lab.Image) lab.Image {
	return lab.Paint(m.Size, func(u, v float64) [4]float64 {
		c := m.At(u, v)
		return [4]float64{c[0] * c[3], c[1] * c[3], c[2] * c[3], c[3]}
	})
}

func TestAutomaticSamplingDrawsWhatExactDoes(t *testing.T) {
	l, dir := lab.New(t), softPicture(t)
	l.Time = 0.7
	// Small passes compile far sooner than an exact chain in one.
	l.Budget.Sampled = 0
	for seed := range 14 {
		g := randomChain(t, rand.New(rand.NewPCG(uint64(seed), 3)), seed, dir)
		auto, exact := weighed(l.DrawSize(g, "last", deepSize)), weighed(l.DrawSize(lab.Exact(g), "last", deepSize))
		if apart := lab.Apart(auto, exact); apart > 0.006 {
			t.Errorf("seed %d: the mean error is %.4f\n%s", seed, apart, g.Marshal())
		}
		// A seam would be an error in the pixels on either side of a border.
		for _, border := range []image.Rectangle{image.Rect(-1, 0, 1, deepSize.Y), image.Rect(0, -1, deepSize.X, 1)} {
			if apart := lab.Apart(auto.Crop(border), exact.Crop(border)); apart > 0.02 {
				t.Errorf("seed %d: the mean error along a border is %.4f\n%s", seed, apart, g.Marshal())
			}
		}
	}
}

func TestAutomaticSamplingIsTheSameInEveryPlanAndCache(t *testing.T) {
	l, dir := lab.New(t), softPicture(t)
	for seed := range 7 {
		r := rand.New(rand.NewPCG(uint64(seed), 4))
		g := randomChain(t, r, seed, dir)
		l.Budget, l.TilePixels = shaders.Balanced(), 1<<18
		// The cache is warmed with other moments, other numbers and other targets.
		for step := range 3 {
			l.Time = float64(step) * 0.35
			l.NextRound()
			l.DrawSize(lab.Set(lab.Set(g, "by", "seed", float64(7+step)), "h2", "t", 0.5+0.1*float64(step)), fmt.Sprint("h", 2+step), deepSize)
		}
		warm := l.DrawSize(g, "last", deepSize)
		l.Forget()
		cold := l.DrawSize(g, "last", deepSize)

		l.Forget()
		together := shaders.Compile(g, nil).Plan([]string{"h2", "w3", "last"}, shaders.Options{Budget: shaders.EachNode(), Whole: deepSize, Resolution: deepSize})
		pixels, err := l.Engine.Draw(together[2].Pass, engine.Whole(deepSize, l.Time))
		if err != nil {
			t.Fatal(err)
		}
		thumbnail := lab.Image{Size: deepSize, Values: pixels.RGBA()}

		l.Forget()
		l.TilePixels = 5000
		for plan, got := range map[string]lab.Image{"a warm cache": warm, "thumbnails": thumbnail, "tiles": l.DrawSize(g, "last", deepSize)} {
			if share := lab.Differing(weighed(got), weighed(cold), 1.0/1024); share > 0.001 {
				t.Errorf("seed %d: with %s, %.2f%% of the pixels differ\n%s", seed, plan, 100*share, g.Marshal())
			}
		}
	}
}

func TestLightSourcesZoomsAndOctavesStayExact(t *testing.T) {
	l := lab.New(t)
	chipped := lab.With(t, lab.Chain(t, lab.Bricks, lab.Chip, 3), lab.Node("eight", "number", `"value": 4`, "")+
		lab.Node("wired", "math", `"op": "multiply", "b": 2`, `"a": "eight"`)+
		lab.Node("light", "normal_map", "", `"source": "h0"`)+lab.Node("octaves", "fractal", `"octaves": 3`, `"source": "f1"`)+
		lab.Node("zoom", "transform", `"scale": 8, "rotation": 30`, `"source": "h3"`)+lab.Node("wired zoom", "transform", "", `"source": "h3", "scale": "wired"`)+
		lab.Node("deep octaves", "fractal", `"octaves": 2, "frequency": 0.25, "tile": false`, `"source": "h3"`))
	// Pictures of the tile at this size would be about 0.03 off under the zooms.
	for target, most := range map[string]float64{"light": 0, "octaves": 0, "zoom": 0.001, "wired zoom": 0.001, "deep octaves": 0.004} {
		if apart := lab.Apart(l.Draw(chipped, target, 160), l.Draw(lab.Exact(chipped), target, 160)); apart > most {
			t.Errorf("%s is %.4f from exact", target, apart)
		}
	}
}

func TestSlopesOutsideTheTileWrapAsExactOnesDo(t *testing.T) {
	l := lab.New(t)
	for _, edge := range []string{"wrap", "mirror"} {
		for _, view := range []string{`"offset": [1, -2]`, `"scale": 0.6, "rotation": 20`, `"scale": 5, "offset": [5, 0]`} {
			g := lab.Auto(lab.Graph(t, deepSources[1]+lab.Node("soft", "fractal", `"octaves": 1`, `"source": "h0"`)+
				lab.Node("lit", "emboss", fmt.Sprintf(`"radius": 0.02, "strength": 0.2, "edge": %q`, edge), `"source": "soft"`)+lab.Node("last", "transform", view, `"source": "lit"`)))
			if apart := lab.Apart(l.Draw(g, "last", 128), l.Draw(lab.Exact(g), "last", 128)); apart > 0.004 {
				t.Errorf("%s, %s: the mean error is %.4f", edge, view, apart)
			}
		}
	}
}

// costly makes a node's output too costly to sample exactly, without changing it. The result is the node "source".
func costly(wire string) string {
	return lab.Clouds(1) + lab.Node("by", "perlin", `"seed": 4`, "") + lab.Node("nothing", "math", `"op": "multiply", "b": 0`, `"a": "f1"`) +
		lab.Node("source", "directional_warp", "", fmt.Sprintf(`"source": %q, "by": "nothing"`, wire))
}

func TestWhatMustNotBeBlendedIsNot(t *testing.T) {
	l := lab.New(t)
	warped := func(list, wire string) lab.Image {
		g := lab.Auto(lab.Graph(t, list+costly(wire)+lab.Node("last", "warp", "", `"source": "source", "by": "by.rgba"`)))
		if !l.Plan(g, "last", size).Whole {
			t.Fatalf("%s is not read from a picture", wire)
		}
		return l.Draw(g, "last", 64)
	}
	ids := map[float32]bool{}
	for _, x := range warped(lab.Node("n", "random", `"per_pixel": false, "cells": 4`, ""), "n").Values {
		ids[x] = true
	}
	// Beside the 16 cells' values there is the alpha, 1.
	if len(ids) != 17 {
		t.Errorf("16 ids became %d values", len(ids)-1)
	}
	for _, x := range warped(lab.Node("n", "checker", "", ""), "n").Values {
		if x < 0 || x > 1 {
			t.Fatalf("a hard mask rings, to %v", x)
		}
	}
	fringed := warped(lab.Node("n", "code", `"result": "color", "code": "fract(4. * uv.x) < 0.5 ? vec4(1., 0.5, 0., 1.) : vec4(0.)"`, ""), "n")
	partial := 0
	for i := 0; i < len(fringed.Values); i += 4 {
		if c := fringed.Values[i:]; c[3] > 0.05 && c[0] < 0.99 {
			t.Fatalf("orange has a dark fringe: %v", c[:4])
		} else if c[3] > 0.05 && c[3] < 0.95 {
			partial++
		}
	}
	if partial == 0 {
		t.Error("no pixel lies on the orange's edge")
	}
}

func TestADeepChainCostsWhatItsNodesCost(t *testing.T) {
	t.Setenv("NOISELOOM_CACHE_MB", "0")
	l := lab.New(t)
	l.TilePixels = 300
	for name, stage := range map[string]lab.ChainLink{
		"chip": lab.Chip, "weather": lab.Weather, "litter": lab.Litter, "offsets": lab.Sampler("transform", `"offset": 0.%d`),
		"turns": lab.Sampler("transform", `"rotation": %d, "scale": 1.1%d`), "tiles": lab.Sampler("tile", ""),
	} {
		// The passes that are drawn, and the most memory that they hold, as an export draws them.
		measure := func(stages int) (passes int, bytes int64) {
			l.Forget()
			before, p := l.Passes, l.Plan(lab.Chain(t, lab.Bricks, stage, stages), "normal", image.Pt(32, 32))
			l.Beat = func(string) { bytes = max(bytes, l.Bytes()) }
			release, err := l.Prepare([]*shaders.Pass{p.Pass}, engine.Whole(image.Pt(32, 32), 0))
			if err != nil {
				t.Fatal(err)
			}
			release()
			return l.Passes - before, bytes
		}
		passes, bytes := measure(12)
		if morePasses, moreBytes := measure(36); morePasses > 4*passes || moreBytes > bytes*3/2 {
			t.Errorf("%s: three times the stages take %d passes for %d, and %d bytes for %d", name, morePasses, passes, moreBytes, bytes)
		}
	}
}

func TestADragInADeepChainCompilesNothing(t *testing.T) {
	l, g := lab.New(t), lab.Chain(t, lab.Slope, lab.Chip, 4)
	g = lab.With(t, g, lab.Node("zoom", "transform", `"scale": 1.5`, `"source": "h4"`)+lab.Node("last", "scatter", "", `"source": "zoom"`))
	l.Draw(g, "last", 32)
	before := l.Programs
	for step := 1.0; step <= 8; step++ {
		g = lab.Set(lab.Set(lab.Set(g, "f2", "octaves", step), "w3", "strength", step/20), "zoom", "scale", 0.3+step/2)
		l.Draw(lab.Set(g, "last", "size", step/4), "last", 32)
	}
	if l.Programs != before {
		t.Errorf("%d programs were compiled", l.Programs-before)
	}
}

func TestAStampIsDrawnOnceAndSmall(t *testing.T) {
	l := lab.New(t)
	g := lab.Auto(lab.Graph(t, lab.Leaf+lab.Node("last", "scatter", `"cells": 16, "layers": 4`, `"source": "h0"`)))
	// The output only reads out the height of the stamp on top, which the pass before it finds.
	stamping := l.Plan(g, "last", image.Pt(512, 512)).Pass.Shader().Textures[0].Pass
	if textures := stamping.Shader().Textures; len(textures) != 1 || textures[0].Whole.X > 128 || textures[0].Whole.X < 38 {
		t.Errorf("stamps 38 pixels wide read %+v", textures)
	}
	if apart := lab.Apart(l.Draw(g, "last", 512), l.Draw(lab.Set(g, "last", "layers", 1), "last", 512)); apart < 0.1 {
		t.Errorf("three more layers change the picture by only %.3f", apart)
	}
}

func TestNoPassNeedsMoreUniformsThanOpenGLPromises(t *testing.T) {
	stops := `"stops": [` + strings.Repeat(`{"at": 0.5, "color": "#123"},`, 64) + "]"
	list := lab.Node("g0", "perlin", "", "")
	for i := 1; i <= 9; i++ {
		list += lab.Node(fmt.Sprint("g", i), "gradient_map", stops, fmt.Sprintf(`"in": "g%d"`, i-1))
	}
	g := lab.Graph(t, list+lab.Node("last", "transform", "", `"source": "g9"`))
	var check func(p *shaders.Pass)
	check = func(p *shaders.Pass) {
		// An int may take a whole vec4, and so may each of the three uniforms that every pass has.
		s := p.Shader()
		if components := 4 * (len(s.Floats) + len(s.Ints) + 3); components > 1024 {
			t.Errorf("a pass of %s has %d components", p.Node, components)
		}
		for _, in := range s.Textures {
			check(in.Pass)
		}
	}
	for _, budget := range []shaders.Budget{shaders.Balanced(), shaders.EachNode(), shaders.OnePass()} {
		for _, p := range shaders.Compile(g, nil).Plan([]string{"last"}, shaders.Options{Budget: budget, Whole: size, Resolution: size}) {
			check(p.Pass)
		}
	}
}

func TestAProfileFindsTheCostlyNodeAndKeepsTheCache(t *testing.T) {
	l := lab.New(t)
	g := lab.Graph(t, lab.Node("slow", "mandelbrot", `"iterations": 2000, "center": [-0.2, 0], "zoom": 50`, "")+lab.Node("quick", "invert", "", `"source": "slow"`))
	l.Draw(g, "quick", 64)
	bytes := l.Bytes()
	costs, err := l.Profile(func() error { _, err := l.Try(g, "quick", image.Pt(64, 64)); return err })
	before := l.Passes
	l.Draw(g, "quick", 64)
	if err != nil || len(costs) != 2 || l.Passes != before || l.Bytes() != bytes {
		t.Fatalf("got %v, %v; then %d passes were drawn again", costs, err, l.Passes-before)
	}
	// These all lie in the pass of the Transform, so only their estimated work tells them apart.
	g = lab.With(t, g, lab.Node("slow", "worley", `"normalize": false`, "")+lab.Node("moved", "transform", "", `"source": "quick"`))
	costs, err = l.Profile(func() error { _, err := l.Try(g, "moved", image.Pt(64, 64)); return err })
	if err != nil || len(costs) != 3 || costs[0].Node != "slow" || costs[0].Drawing < 4*costs[1].Drawing {
		t.Errorf("got %v, %v", costs, err)
	}
}

// Wood Grain tiles, but only by way of arithmetic on uv, so no picture of it is known to wrap.
func TestAFarWarpOfASourceThatMayNotTileStaysSharp(t *testing.T) {
	l := lab.New(t)
	g := lab.Auto(lab.Graph(t, lab.Node("boards", "bricks", "", "")+lab.Node("grain", "wood_grain", "", "")+
		lab.Node("far", "math", `"op": "multiply", "b": [7, 3]`, `"a": "boards.random"`)+
		lab.Node("planks", "warp", `"strength": 1`, `"source": "grain", "by": "far"`)))
	if apart := lab.Apart(l.Draw(g, "planks", 128), l.Draw(lab.Exact(g), "planks", 128)); apart > 0.001 {
		t.Errorf("the two samplings are %g apart", apart)
	}
}
