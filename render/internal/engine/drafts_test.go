package engine_test

import (
	"bytes"
	"fmt"
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/gpu"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// This file tests what is done to make a draft's many small passes quick.

var draftMaps = image.Pt(64, 64)

func tune(t *testing.T, on bool) {
	d, err := gpu.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	d.Tune(on)
}

// The other tests see only the tuned path, and a machine with a GPU only the plain one.
func TestTuningForLLVMpipeChangesNoPicture(t *testing.T) {
	var pictures [2][]lab.Image
	for i, tuned := range []bool{false, true} {
		tune(t, tuned)
		t.Run(fmt.Sprint("tuned ", tuned), func(t *testing.T) {
			l, r := lab.New(t), rand.New(rand.NewPCG(64, 1))
			draw := func(g *graph.Graph, target string) {
				// Drawn in bands, a whole picture is put together by copies.
				for _, l.TilePixels = range []int{1 << 20, 1024} {
					l.Forget()
					pictures[i] = append(pictures[i], l.DrawSize(g, target, draftMaps))
				}
			}
			for range 12 {
				draw(lab.Auto(randomGraph(r)), "last")
			}
			weathered := lab.Chain(t, lab.Bricks, lab.Weather, 3)
			draw(weathered, "normal")
			draw(lab.With(t, weathered, lab.Node("run", "slope_blur", "", `"source": "h3", "slope": "f1"`)), "run")

			paving, _ := assets.Open("example:old-paving")
			scene := shaders.Compile(nodes.Clean(paving), nil).PlanScene(shaders.Scene{Shape: "sphere", MapSize: draftMaps.X}, 1, shaders.Balanced())
			lit, err := l.TryPlanned(scene, draftMaps)
			if err != nil {
				t.Fatal(err)
			}
			pictures[i] = append(pictures[i], lit)
		})
	}
	for i, plain := range pictures[0] {
		if share := lab.Differing(pictures[1][i], plain, 1e-4); share > 0 {
			t.Errorf("picture %d differs on %.2f%% of its pixels", i, 100*share)
		}
	}
}

func TestCodeMayUseTheWordsThatTuningUses(t *testing.T) {
	l := lab.New(t)
	const code = "float restrict = 0.125, readonly = 2.0, coherent = 0.25, imageLoad = 0.5, u_lift = 0.25, my_gl_FragCoord = 1.0; " +
		"float u_floats[2] = float[2](0.5, 1.0); int u_ints[1] = int[1](1); " +
		"return (restrict * readonly + coherent * imageLoad + u_lift * uv.y) * my_gl_FragCoord * u_floats[1] * float(u_ints[0]);"
	got := l.DrawSize(lab.Graph(t, lab.Node("words", "code", fmt.Sprintf(`"code": %q`, code), "")), "words", draftMaps)
	want := lab.Paint(draftMaps, func(_, v float64) [4]float64 { return [4]float64{0.375 + v/4, 0.375 + v/4, 0.375 + v/4, 1} })
	if share := lab.Differing(got, want, 1e-6); share > 0 {
		t.Errorf("%.0f%% of the pixels are wrong", 100*share)
	}
}

func TestOnlyASlightNodeIsComputedByEachOfItsReaders(t *testing.T) {
	l := lab.New(t)
	for shared, want := range map[string][]string{
		lab.Node("shared", "invert", "", `"source": "a"`):      {"a", "b", "both", "left", "right"},
		lab.Node("shared", "math", "", `"a": "a", "b": "b"`):   {"a", "b", "both", "left", "right", "shared"},
		lab.Node("shared", "fractal", "", `"source": "level"`): {"b", "both", "left", "right", "shared"},
	} {
		l.Forget()
		g := lab.Graph(t, lab.Node("a", "worley", "", "")+lab.Node("b", "worley", `"seed": 1`, "")+lab.Node("level", "number", "", "")+shared+
			lab.Node("left", "mix", "", `"a": "shared", "b": "b"`)+lab.Node("right", "worley", "", `"jitter": "left"`)+
			lab.Node("both", "mix", "", `"a": "shared", "b": "right", "t": "b"`)+lab.Node("out", "output", "", `"color": "both"`))
		if got := drawn(l, g); !slices.Equal(got, want) {
			t.Errorf("with %s the passes are %v, want %v", shared, got, want)
		}
	}
}

func TestDraftsTakeTheTexturesOfTheLastAndKeepWhatTheyRead(t *testing.T) {
	l := lab.New(t)
	// The blur's steps are all of one node and size, and so could be taken for each other's past.
	g := lab.With(t, lab.Chain(t, lab.Bricks, lab.Weather, 2), lab.Node("soft", "blur", `"radius": 0.02`, `"source": "f1"`)+
		lab.Node("last", "mix", "", `"a": "h2", "b": "soft"`))
	view := engine.Whole(draftMaps, 0)
	var held []int64
	var passes []int
	for step := range 6 {
		l.NextRound()
		p := l.Plan(lab.Set(g, "b", "mortar", 0.01*float64(step+1)), "last", draftMaps).Pass
		before := l.Passes
		got, err := l.ShowQuickly(p, view)
		if err != nil {
			t.Fatal(err)
		}
		held, passes = append(held, l.Bytes()), append(passes, l.Passes-before)
		if step == 5 {
			got = slices.Clone(got)
			l.Forget()
			if want, err := l.Show(p, view); err != nil || !bytes.Equal(got, want) {
				t.Errorf("the last draft is not what a cold start draws (%v)", err)
			}
		}
	}
	if len(slices.Compact(held)) > 1 {
		t.Errorf("the cache grew: %v", held)
	}
	// Each stage has a warp, and an edge with its blend. Then comes the mix.
	if want := slices.Repeat([]int{5}, 5); !slices.Equal(passes[1:], want) {
		t.Errorf("the steps drew %v passes, want %v after the first", passes, want)
	}
}

func TestADragThatMakesTwoNodesEqualCompilesNothing(t *testing.T) {
	l := lab.New(t)
	g := lab.Graph(t, lab.Node("a", "worley", `"seed": 1`, "")+lab.Node("b", "worley", `"seed": 2`, "")+lab.Node("both", "mix", "", `"a": "a", "b": "b"`))
	l.Draw(g, "both", 8)
	before := l.Programs
	l.Draw(lab.Set(g, "b", "seed", 1), "both", 8)
	if l.Programs != before {
		t.Errorf("%d programs were compiled", l.Programs-before)
	}
}
