package seam

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/render/internal/lab"
)

// photo returns a grainy picture of waves, which tiles if their frequency is whole.
func photo(size image.Point, frequency float64) *image.NRGBA {
	grain := rand.New(rand.NewPCG(1, 2))
	return lab.Paint(size, func(u, v float64) [4]float64 {
		level := 0.5 + 0.2*math.Sin(2*math.Pi*frequency*u) + 0.2*math.Sin(2*math.Pi*frequency*v) + 0.04*grain.Float64()
		return [4]float64{level, 0.8 * level, 0.3, 1}
	}).NRGBA()
}

// sources are nodes to build cases from, of which "open", "photo" and "small" do not tile.
var sources = lab.Node("open", "perlin", `"tile": false`, "") + lab.Node("closed", "perlin", "", "") +
	lab.Node("photo", "image", `"file": "photo.png"`, "") + lab.Node("small", "image", `"file": "small.png"`, "") + lab.Node("tiling", "image", `"file": "tiling.png"`, "") +
	lab.Node("box", "shape", `"shape": "box"`, "") + lab.Node("uv", "uv", "", "")

func withSources(t *testing.T) func(nodeList string) *graph.Graph {
	dir := t.TempDir()
	for name, img := range map[string]image.Image{
		"photo.png": photo(image.Pt(600, 400), 2.25), "small.png": photo(image.Pt(32, 32), 0.25), "tiling.png": photo(image.Pt(600, 400), 2),
	} {
		var file bytes.Buffer
		if err := png.Encode(&file, img); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(dir, name), file.Bytes(), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return func(nodeList string) *graph.Graph {
		g := lab.Graph(t, sources+nodeList)
		g.Dir = dir
		return g
	}
}

// chain returns nodes that each read the one before as their source. Each is "TYPE" or "TYPE PARAMS", and the last is "n".
func chain(source string, steps ...string) (nodeList string) {
	for i, step := range steps {
		id := "n" + strings.Repeat("'", len(steps)-1-i)
		kind, params, _ := strings.Cut(step, " ")
		nodeList, source = nodeList+lab.Node(id, kind, params, `"source": "`+source+`"`), id
	}
	return nodeList
}

func find(t *testing.T, l *lab.Lab, g *graph.Graph, target string) []Seam {
	t.Helper()
	seams, err := Find(l.Engine, g, nil, target, 0)
	if err != nil {
		t.Fatal(err)
	}
	return seams
}

func TestWhatTilesAndWhatDoesNot(t *testing.T) {
	l, build := lab.New(t), withSources(t)
	for name, c := range map[string]struct {
		nodeList string
		tiles    bool
	}{
		"noise":                         {chain("closed", "invert"), true},
		"a checker":                     {lab.Node("n", "checker", "", ""), true},
		"random cells":                  {lab.Node("n", "random", `"cells": 3`, ""), true},
		"a radial ramp":                 {lab.Node("n", "ramp", `"shape": "radial", "size": 2`, ""), true},
		"a shape alone":                 {lab.Node("n", "shape", `"tile": false`, ""), true},
		"noise inside a shape":          {lab.Node("n", "mix", "", `"b": "open", "t": "box"`), true},
		"a photo inside a shape":        {lab.Node("n", "mix", "", `"b": "photo", "t": "box"`), true},
		"a blur of noise":               {chain("closed", "blur", "normal_map"), true},
		"a photo that tiles":            {chain("tiling", "blur", "invert"), true},
		"a photo made seamless":         {chain("photo", "make_seamless"), true},
		"its normals":                   {chain("photo", `make_seamless "width": 0.1`, "normal_map"), true},
		"its blur":                      {chain("photo", "make_seamless", "blur"), true},
		"a blur made seamless":          {chain("open", "blur", "make_seamless"), true},
		"a mirrored photo":              {chain("photo", `tile "count": 2, "mirror": true`), true},
		"a wave of uv":                  {lab.Node("n", "wave", "", `"x": "uv.u"`), true},
		"a constant":                    {lab.Node("n", "output", "", ""), true},
		"noise with tiling off":         {chain("open", "invert"), false},
		"a white box on it":             {lab.Node("n", "math", `"op": "max"`, `"a": "open", "b": "box"`), false},
		"a faint trace of it":           {lab.Node("n", "mix", `"t": 0.05`, `"a": "box", "b": "open"`), false},
		"its repeats":                   {chain("open", `tile "count": 2`), false},
		"its blur, which wraps":         {chain("open", "blur"), false},
		"what follows two blurs":        {chain("open", "blur", "invert", "blur", "normal_map"), false},
		"a turned noise":                {chain("closed", `transform "rotation": 10`), false},
		"an odd checker":                {lab.Node("n", "checker", `"cells": 3, "tile": false`, ""), false},
		"a ramp that repeats once":      {lab.Node("n", "ramp", `"extend": "repeat"`, ""), false},
		"a fraction of uv":              {lab.Node("n", "math", `"op": "fract"`, `"a": "uv"`), false},
		"uv that starts again":          {lab.Node("again", "uv", `"tile": true`, "") + chain("again", "invert"), false},
		"a photo":                       {lab.Node("n", "output", "", `"color": "photo"`), false},
		"a small photo, enlarged":       {chain("small", "invert"), false},
		"a photo's normals":             {chain("photo", "normal_map"), false},
		"a blurred photo":               {chain("photo", "blur"), false},
		"a photo turned by a quarter":   {chain("photo", `transform "rotation": 90`), false},
		"a photo with a white box":      {lab.Node("n", "math", `"op": "max"`, `"a": "photo", "b": "box"`), false},
		"a photo that is warped a bit":  {lab.Node("n", "directional_warp", `"angle": 45, "strength": 0.03`, `"source": "photo", "by": "closed"`), false},
		"a photo that is tiled 4 times": {chain("photo", `tile "count": 4`), false},
	} {
		for _, g := range []*graph.Graph{build(c.nodeList), lab.Auto(build(c.nodeList))} {
			if seams := find(t, l, g, "n"); (len(seams) == 0) != c.tiles {
				t.Errorf("%s, with %v sampling: the seams are %v", name, g.Sampling, seams)
			}
		}
	}
}

func TestSourcesThatAreDrawnAsPicturesKeepTheirSeams(t *testing.T) {
	l := lab.New(t)
	for _, g := range []*graph.Graph{lab.Chain(t, lab.Bricks, lab.Chip, 6), lab.Chain(t, lab.Bricks, lab.Weather, 4)} {
		if on, off := find(t, l, g, ""), find(t, l, withTilingOff(g), ""); len(on) > 0 || len(off) == 0 {
			t.Errorf("the seams are %v, and with tiling off %v", on, off)
		}
	}
}

func TestASeamIsFoundWhereItIs(t *testing.T) {
	l, build := lab.New(t), withSources(t)
	code := func(text string) string {
		return lab.Node("n", "code", `"inputs": "color photo", "code": "`+text+`"`, `"photo": "photo"`)
	}
	for text, want := range map[string][]Seam{
		"uv.x":                   {{true, 0, 1}},
		"uv.y":                   {{false, 0, 1}},
		"uv.x * band(uv.y, 0.5)": {{true, 0.25, 0.5}},
		"uv.y * (band(uv.x, 0.125) + band(uv.x, 0.5))": {{false, 0.125, 0.375}, {false, 0.5, 0.75}},
		"photo.r * band(uv.y, 0.125)":                  {{true, 0.625, 0.875}},
		"photo.r * band(uv.x, 0.125)":                  {{false, 0.125, 0.375}},
	} {
		const band = "float band(float x, float from) { return step(from, x) * step(x, from + 0.25); } "
		if got := find(t, l, build(code(band+text)), "n"); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

// withTilingOff returns a graph in which no generator tiles.
func withTilingOff(g *graph.Graph) *graph.Graph {
	for _, n := range g.Nodes {
		if in := nodes.LibraryOf(g).Of(n).Input("tile"); in != nil {
			g = g.With(n.With("tile", graph.Bool(false)))
		}
	}
	return g
}

func TestExamplesTileUntilTilingIsTurnedOff(t *testing.T) {
	l := lab.New(t)
	for _, name := range []string{"bricks", "fabric", "wood", "clouds"} {
		g, _ := assets.Open("example:" + name)
		g = nodes.Clean(g)
		for _, out := range nodes.Outputs(g) {
			if seams := find(t, l, g, out.Node); len(seams) > 0 {
				t.Errorf("%s: %s has the seams %v", name, out.Name, seams)
			}
		}
		// The weave hides the seam of the fabric from anyone who has only its pixels.
		off := withTilingOff(g)
		if seams, looks := find(t, l, off, ""), LooksSeamless(l.Draw(off, "", 256).NRGBA()); len(seams) == 0 || looks && name != "fabric" {
			t.Errorf("%s with tiling off has the seams %v; by its pixels it tiles: %t", name, seams, looks)
		}
	}
}

func TestPixelsAloneShowASeamBesideABoldShape(t *testing.T) {
	l, build := lab.New(t), withSources(t)
	for _, side := range []int{64, 256, 700} {
		for source, tiles := range map[string]bool{"open": false, "closed": true, "photo": false, "tiling": true} {
			g := build(lab.Node("n", "math", `"op": "max"`, `"a": "`+source+`", "b": "box"`))
			if size := image.Pt(side, min(side, 400)); LooksSeamless(l.DrawSize(g, "n", size).NRGBA()) != tiles {
				t.Errorf("%s at %v: want %t", source, size, tiles)
			}
		}
	}
	for _, size := range []image.Point{{0, 0}, {1, 1}, {1, 5}, {3, 2}} {
		if !LooksSeamless(image.NewNRGBA(image.Rectangle{Max: size})) {
			t.Errorf("a blank picture of %v has a seam", size)
		}
	}
}

func TestTheJudgeOfTheOtherTestsSeesSeams(t *testing.T) {
	l, build := lab.New(t), withSources(t)
	g := build(lab.Node("n", "math", `"op": "max"`, `"a": "open", "b": "box"`))
	for target, tiles := range map[string]bool{"closed": true, "box": true, "tiling": true, "n": false, "photo": false, "uv.u": false, "uv.v": false} {
		if fault := l.TilingFault(g, target, 128); (fault == "") != tiles {
			t.Errorf("%s: %q", target, fault)
		}
	}
}

func TestDrawingsWrapButAnSVGIsJudgedByItsPixels(t *testing.T) {
	l, path := lab.New(t), filepath.Join(t.TempDir(), "wedge.svg")
	if err := os.WriteFile(path, []byte(`<svg viewBox="0 0 1 1"><path d="M0 .2V.8L.6 .5z"/></svg>`), 0o666); err != nil {
		t.Fatal(err)
	}
	for node, seamless := range map[string]bool{
		lab.Node("n", "svg", `"file": `+graph.Text(path).String(), ""):              false,
		lab.Node("n", "svg", `"size": 0.8, "file": `+graph.Text(path).String(), ""): true,
		lab.Node("n", "text", `"center": [0, 0.5]`, ""):                             true,
		lab.Node("n", "text", `"center": [0.1, 0.5], "tile": false`, ""):            false,
	} {
		if seams := find(t, l, lab.Graph(t, node), "n"); (len(seams) == 0) != seamless {
			t.Errorf("%s has the seams %v", node, seams)
		}
	}
}
