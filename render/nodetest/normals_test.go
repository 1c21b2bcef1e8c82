package nodetest

import (
	"fmt"
	"image"
	"math"
	"path/filepath"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// stored returns the direction (x, y, 1) as a normal map holds it.
func stored(x, y float64) [4]float64 {
	length := math.Sqrt(x*x + y*y + 1)
	return [4]float64{0.5 + 0.5*x/length, 0.5 + 0.5*y/length, 0.5 + 0.5/length, 1}
}

func near(a, b [4]float64, tolerance float64) bool {
	return max(math.Abs(a[0]-b[0]), math.Abs(a[1]-b[1]), math.Abs(a[2]-b[2]), math.Abs(a[3]-b[3])) <= tolerance
}

// hillside rises by 1 to the right, so that its normals "up" and "down" lean left by 45°. They are named for their green.
var hillside = lab.Node("height", "ramp", "", "") +
	lab.Node("up", "normal_map", `"strength": 1, "edge": "clamp"`, `"source": "height"`) +
	lab.Node("down", "normal_map", `"strength": 1, "edge": "clamp", "format": "directx"`, `"source": "height"`)

func TestNormalsTurnAndFlipWithThePicture(t *testing.T) {
	l := lab.New(t)
	for _, c := range []struct {
		kind, params string
		u, v         float64
		// facing is the angle in degrees toward which the hillside should lean there.
		facing float64
	}{
		{"transform", `"rotation": 90`, 0.5, 0.5, 270},
		{"transform", `"rotation": 30, "scale": 3`, 0.5, 0.5, 210},
		{"transform", `"scale": [-1, 1]`, 0.5, 0.5, 0},
		{"transform", `"rotation": 30, "scale": [-2, 1]`, 0.5, 0.5, 30},
		{"mirror", "", 0.25, 0.5, 180}, {"mirror", "", 0.75, 0.5, 0},
		{"mirror", `"axis": "diagonal"`, 0.25, 0.75, 270},
		{"tile", `"count": 2, "mirror": true`, 0.25, 0.75, 180}, {"tile", `"count": 2, "mirror": true`, 0.75, 0.25, 0},
		{"kaleidoscope", `"segments": 4`, 0.55, 0.8, 270},
		{"twirl", `"angle": 60`, 0.5, 0.5, 240},
		// Above the middle, a wrapped hillside rises toward the left.
		{"polar", "", 0.5, 0.8, 0},
	} {
		y, x := math.Sincos(c.facing * math.Pi / 180)
		for source, green := range map[string]float64{"up": 1, "down": -1} {
			g := today(t, hillside+lab.Node("r", "reroute", "", fmt.Sprintf(`"in": %q`, source))+lab.Node("n", c.kind, c.params, `"source": "r"`))
			if got, want := l.Draw(g, "n", 65).At(c.u, c.v), stored(x, green*y); !near(got, want, 0.003) {
				t.Errorf("%s {%s} of green %s at (%v, %v) is %.3f, want %.3f", c.kind, c.params, source, c.u, c.v, got, want)
			}
		}
	}
}

func TestOnlyNormalsAreTurned(t *testing.T) {
	l, dir := lab.New(t), t.TempDir()
	left, below, above := stored(-1, 0), stored(0, -1), stored(0, 1)
	write(t, filepath.Join(dir, "a.png"), encodePNG(t, lab.Paint(image.Pt(4, 4), func(_, _ float64) [4]float64 { return left }).NRGBA()))
	for _, c := range []struct {
		nodes           string
		version1, today [4]float64
	}{
		{lab.Node("s", "blur", "", `"source": "up"`), left, below},
		{lab.Node("s", "warp", "", `"source": "down"`), left, above},
		{lab.Node("s", "switch", "", `"a": "up", "b": "up"`), left, below},
		{lab.Node("s", "normal_blend", "", `"detail": "down"`), left, above},
		{lab.Node("flat", "color", `"value": [0.5, 0.5, 1]`, "") + lab.Node("s", "mix", "", `"a": "up", "b": "flat"`),
			[4]float64{(left[0] + 0.5) / 2, 0.5, (left[2] + 1) / 2, 1}, stored(0, -math.Tan(math.Pi/8))},
		{lab.Node("s", "mix", `"b": "#f00", "t": 0`, `"a": "up"`), left, left},
		{lab.Node("s", "blend", `"mode": "difference"`, `"backdrop": "up", "source": "up"`), grey(0), grey(0)},
		{lab.Node("s", "image", `"file": "a.png"`, ""), left, left},
		{lab.Node("s", "image", `"file": "a.png", "holds": "opengl"`, ""), below, below},
		{lab.Node("s", "image", `"file": "a.png", "holds": "directx"`, ""), above, above},
		{lab.Node("i", "image", `"file": "a.png", "holds": "opengl", "edge": "mirror"`, "") + lab.Node("s", "transform", `"offset": [1, 0]`, `"source": "i"`), above, above},
	} {
		for i, g := range inBothVersions(t, hillside+c.nodes+lab.Node("n", "transform", `"rotation": 90`, `"source": "s"`)) {
			g.Dir = dir
			if got, want := l.Draw(g, "n", 33).At(0.5, 0.5), [][4]float64{c.version1, c.today}[i]; !near(got, want, 0.005) {
				t.Errorf("version %d: %s turned is %.3f, want %.3f", i+1, c.nodes, got, want)
			}
		}
	}
}

func TestNormalsOfBothConventionsCanBeCombined(t *testing.T) {
	l := lab.New(t)
	northward := hillside + lab.Node("a", "transform", `"rotation": 90`, `"source": "up"`) + lab.Node("b", "transform", `"rotation": 90`, `"source": "down"`)
	for n, want := range map[string][4]float64{
		lab.Node("n", "mix", "", `"a": "a", "b": "b"`):                    stored(0, -1),
		lab.Node("n", "blend", "", `"backdrop": "b", "source": "a"`):      stored(0, 1),
		lab.Node("n", "normal_blend", "", `"source": "a", "detail": "b"`): stored(0, -2),
	} {
		if got := l.Draw(today(t, northward+n), "n", 9).At(0.5, 0.5); !near(got, want, 0.003) {
			t.Errorf("%s is %.3f, want %.3f", n, got, want)
		}
	}
}

func TestThe3DViewLightsBothConventionsAlike(t *testing.T) {
	l := lab.New(t)
	lit := func(g *graph.Graph) lab.Image {
		view := shaders.Compile(g, nil).PlanScene(shaders.Scene{Shape: "sphere", LightPitch: 50, MapSize: 32}, 1, l.Budget)
		img, err := l.TryPlanned(view, image.Pt(32, 32))
		if err != nil {
			t.Fatal(err)
		}
		return img
	}
	material := func(format string) string {
		return lab.Node("h", "ramp", `"angle": 90`, "") + lab.Node("n", "normal_map", fmt.Sprintf(`"strength": 1, "format": %q`, format), `"source": "h"`) + lab.Output("normal", "", "n")
	}
	want := lit(today(t, material("opengl")))
	if apart := lab.Apart(lit(today(t, material("directx"))), want); apart > 1e-4 {
		t.Errorf("DirectX normals are lit differently, by %.3f", apart)
	}
	if apart := lab.Apart(lit(lab.Graph(t, material("directx"))), want); apart < 0.02 {
		t.Errorf("version 1 took green for up, but its view differs by only %.3f", apart)
	}
}

// fedWith returns the subject with each of its main Any inputs wired from one of some nodes in turn.
func (s subject) fedWith(t *testing.T, nodeList string, wires ...string) subject {
	n, fed := s.g.Node("node").Clone(), 0
	for _, in := range s.Inputs {
		if in.Type == spec.Any && in.Main {
			n.Inputs[in.ID] = graph.ParseWire(wires[fed%len(wires)])
			fed++
		}
	}
	s.g = lab.With(t, s.g.With(n), nodeList)
	return s
}

func TestEveryNodeThatCarriesNormalsKeepsThemRight(t *testing.T) {
	l := lab.New(t)
	bumps := lab.Node("hills", "perlin", `"cells": 3`, "") + lab.Node("dales", "perlin", `"cells": 5, "seed": 1`, "") +
		lab.Node("steep", "normal_map", `"strength": 0.5`, `"source": "hills"`) + lab.Node("other", "normal_map", `"strength": 0.5`, `"source": "dales"`)
	for s := range subjects {
		out := s.Output(graph.ParseWire(s.target).Port)
		if out.Type != spec.Any || s.Traits != 0 {
			continue
		}
		if out.Green == nil || out.Green(s.SettingsOf(s.g.Node("node")), 1) == 0 {
			if s.Category == spec.Distort || s.Category == spec.Filters {
				t.Errorf("%s moves or filters a picture, so it should keep normals", s.about)
			}
			continue
		}
		s = s.touched()
		normals := s.fedWith(t, bumps, "steep", "other")
		got := l.Draw(normals.g, s.target, 128)
		for i := 0; i < len(got.Values); i += 4 {
			v := got.Values[i:]
			if length := 2 * math.Hypot(math.Hypot(float64(v[0]-0.5), float64(v[1]-0.5)), float64(v[2]-0.5)); math.Abs(length-1) > 0.002 {
				t.Errorf("%s gives a normal of length %.3f", s.about, length)
				break
			}
		}
		if !s.mapsOnce() {
			continue
		}
		// Moving the heights first, and measuring their slopes afterwards, shows where the normals should face.
		heights := s.fedWith(t, bumps, "hills").through(t, "normal_map", `"strength": 0.5, "radius": 0.0001`)
		if share := facingElsewhere(got, l.Draw(heights.g, heights.target, 128)); share > 0.1 {
			t.Errorf("%s: %.0f%% of the normals face the wrong way", s.about, 100*share)
		}
	}
}

// mapsOnce reports whether the subject shows its source through a mapping that it knows, unlike a warp or a blend of taps.
func (s subject) mapsOnce() bool {
	if s.Footprint == nil || s.Type == "make_seamless" {
		return false
	}
	kind := s.Footprint("source", func(string) spec.Range { return spec.Range{Min: 1, Max: 1} }).Kind
	return kind == spec.ReadsMapped || kind == spec.ReadsMoved
}

// facingElsewhere returns the share of two pictures' normals that lean in directions more than 10° apart.
func facingElsewhere(a, b lab.Image) float64 {
	count := 0
	for i := 0; i < len(a.Values); i += 4 {
		angle := func(v []float32) float64 { return math.Atan2(float64(v[i+1]-0.5), float64(v[i]-0.5)) }
		if math.Cos(angle(a.Values)-angle(b.Values)) < math.Cos(10*math.Pi/180) {
			count++
		}
	}
	return float64(4*count) / float64(len(a.Values))
}
