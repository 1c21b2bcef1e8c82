package engine_test

import (
	"errors"
	"fmt"
	"image"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// drawn returns the nodes whose passes are drawn for a graph's output.
func drawn(l *lab.Lab, g *graph.Graph) []string {
	var ids []string
	l.Beat = func(node string) { ids = append(ids, node) }
	l.NextRound()
	l.Draw(g, "", 16)
	slices.Sort(ids)
	return slices.Compact(ids)
}

func TestAnEditRedrawsOnlyWhatLiesDownstream(t *testing.T) {
	l, g := lab.New(t), lab.Fractals(t, 20, 100)
	all := drawn(l, g)
	if l.Programs > 8 {
		t.Errorf("20 like fractals and their mixes took %d programs", l.Programs)
	}
	if again := drawn(l, g); len(again) > 0 {
		t.Errorf("with no edit, %v were redrawn", again)
	}
	if got := drawn(l, lab.Set(g, "last", "b", 0.9)); !slices.Equal(got, []string{"last"}) {
		t.Errorf("an edit of the last node redrew %v", got)
	}
	got := drawn(l, lab.Set(g, "f7", "gain", 0.4))
	if fractals := slices.DeleteFunc(slices.Clone(got), func(id string) bool { return id[0] != 'f' }); !slices.Equal(fractals, []string{"f7"}) || len(all) < 21 {
		t.Errorf("an edit of f7 redrew %v, of %v", got, all)
	}
}

func TestOnlyWhatMovesIsRedrawnAsTimePlays(t *testing.T) {
	l := lab.New(t)
	g := lab.Graph(t, lab.Node("still", "worley", "", "")+lab.Node("level", "invert", "", `"source": "still"`)+lab.Node("moving", "wave", `"speed": 1`, "")+
		lab.Node("both", "mix", "", `"a": "level", "b": "moving"`)+lab.Node("turned", "transform", `"rotation": 10`, `"source": "both"`)+
		lab.Node("out", "output", "", `"color": "turned"`))
	drawn(l, g)
	l.Time = 0.3
	if got := drawn(l, g); !slices.Equal(got, []string{"both", "turned"}) {
		t.Errorf("a new moment redrew %v", got)
	}
}

func TestDraggingACountOrAStopCompilesNothing(t *testing.T) {
	l := lab.New(t)
	g := lab.Fractals(t, 8, 0)
	g.Nodes = append(g.Nodes, lab.Graph(t, lab.Node("outer", "fractal", `"octaves": 3`, `"source": "last"`)+lab.Node("map", "gradient_map", "", `"in": "outer"`)).Nodes...)
	l.Draw(g, "map", 8)
	before := l.Programs
	for i := 1; i <= 7; i++ {
		stops, err := graph.ParseValue("[" + strings.Repeat(fmt.Sprintf(`{"at": 0.%d, "color": "#f%[1]d0"},`, i), i) + `{"at": 0.4, "color": "#fff"}]`)
		if err != nil {
			t.Fatal(err)
		}
		g = lab.Set(lab.Set(g, "outer", "octaves", float64(i)), "f3", "octaves", float64(2*i))
		l.Draw(g.With(g.Node("map").With("stops", stops)), "map", 8)
	}
	if l.Programs != before {
		t.Errorf("%d programs were compiled", l.Programs-before)
	}
}

func TestTheCacheKeepsItsBudgetAndDropsTheLeastRecentlyUsed(t *testing.T) {
	t.Setenv("NOISELOOM_CACHE_MB", "1")
	l := lab.New(t)
	// Four of these fill the budget.
	redrawn := func(seed int) bool {
		before := l.Passes
		l.Draw(lab.Graph(t, lab.Node(fmt.Sprint("n", seed), "perlin", fmt.Sprint(`"seed": `, seed), "")), fmt.Sprint("n", seed), 256)
		return l.Passes > before
	}
	var got []bool
	for _, seed := range []int{1, 2, 3, 4, 1, 5, 1, 3, 2} {
		got = append(got, redrawn(seed))
		if l.Bytes() > 1<<20 {
			t.Fatalf("the cache holds %d bytes", l.Bytes())
		}
	}
	if want := []bool{true, true, true, true, false, true, false, false, true}; !slices.Equal(got, want) {
		t.Errorf("redrawn: %v, want %v", got, want)
	}
}

func TestALongDragDoesNotFillTheCache(t *testing.T) {
	l, g := lab.New(t), lab.Fractals(t, 2, 0)
	var early int64
	for i := range 200 {
		drawn(l, lab.Set(g, "f0", "gain", float64(i)/200))
		if i == 20 {
			early = l.Bytes()
		}
	}
	if l.Bytes() != early {
		t.Errorf("the cache grew from %d to %d bytes", early, l.Bytes())
	}
}

func TestStoppedWorkLeavesNothingWrongBehind(t *testing.T) {
	l, g := lab.New(t), lab.Fractals(t, 3, 0)
	g.Nodes = append(g.Nodes, lab.Graph(t, lab.Node("soft", "blur", "", `"source": "last"`)).Nodes...)
	l.TilePixels = 600
	checks := 0
	l.Stop = func() bool { checks++; return false }
	want := l.Draw(g, "soft", 48)
	if checks < 16 {
		t.Fatalf("a blur of three fractals in four tiles could stop at only %d points", checks)
	}
	for after := 1; after <= checks; after += 2 {
		l.Forget()
		asked := 0
		l.Stop = func() bool { asked++; return asked == after }
		if _, err := l.Try(g, "soft", want.Size); !errors.Is(err, engine.ErrStopped) {
			t.Fatalf("stopped at check %d: %v", after, err)
		}
		if lab.Differing(l.Draw(g, "soft", 48), want, 0) > 0 {
			t.Errorf("after a stop at check %d, the picture is wrong", after)
		}
	}
	l.Forget()
	if l.Bytes() != 0 {
		t.Errorf("%d bytes are still pinned", l.Bytes())
	}
}

func TestFiltersLeaveNoMarksAtTileBorders(t *testing.T) {
	l := lab.New(t)
	for _, kind := range []string{"blur", "distance", "slope_blur", "dilate_erode", "ambient_occlusion", "normal_map"} {
		g := lab.Graph(t, lab.Node("w", "worley", "", "")+lab.Node("n", kind, "", `"source": "w"`))
		l.TilePixels = 1 << 18
		want := l.Draw(g, "n", 96)
		l.Forget()
		l.TilePixels = 1000
		if lab.Differing(l.Draw(g, "n", 96), want, 1e-5) > 0 {
			t.Errorf("%s differs in tiles", kind)
		}
	}
}

func TestAPassThatFailsMarksItsNodeAndSparesTheRest(t *testing.T) {
	l, g := lab.New(t), lab.Fractals(t, 2, 0)
	size := image.Pt(8, 8)
	broken := l.Plan(g, "", size).Pass
	for _, in := range broken.Shader().Textures {
		if in.Pass.Node == "f1" {
			in.Pass.Shader().Text += "not GLSL"
		}
	}
	_, err := l.Engine.Draw(broken, engine.Whole(size, 0))
	if p, _ := errors.AsType[graph.Problem](err); p.Node != "f1" || !strings.Contains(p.Message, "cannot compile") {
		t.Errorf("a shader that does not compile gives %v", err)
	}
	// No driver allows a texture this wide.
	_, err = l.Engine.Draw(l.Plan(g, "f0", size).Pass, engine.Whole(image.Pt(1<<20, 1), 0))
	if p, _ := errors.AsType[graph.Problem](err); p.Node != "f0" || !strings.Contains(p.Message, "memory") {
		t.Errorf("a texture that cannot be had gives %v", err)
	}
	if m := l.Draw(g, "f0", 8); m.Pixel(0, 0) == m.Pixel(1, 1) {
		t.Error("the rest no longer renders")
	}
}

func TestASizeThatDoesNotFitIsRefusedWithOneThatDoes(t *testing.T) {
	t.Setenv("NOISELOOM_MEMORY_MB", "40")
	t.Setenv("NOISELOOM_CACHE_MB", "0")
	l := lab.New(t)
	g := lab.Graph(t, lab.Node("p", "perlin", "", "")+lab.Node("n", "blur", `"radius": 0.001`, `"source": "p.rgba"`))
	plan := func(size image.Point) []shaders.Input {
		return []shaders.Input{{Pass: l.Plan(g, "n", size).Pass, Whole: size}}
	}
	err := l.Fit(plan, image.Pt(4096, 4096))
	found := regexp.MustCompile(`fits is (\d+)x`).FindStringSubmatch(fmt.Sprint(err))
	if found == nil {
		t.Fatalf("got %v", err)
	}
	// Two colour pictures at 16 bytes a pixel fill 40 MB at 1144 a side.
	side, _ := strconv.Atoi(found[1])
	if side != 1088 || l.Fit(plan, image.Pt(side, side)) != nil {
		t.Errorf("the largest size is given as %d", side)
	}
	var peak int64
	l.Beat = func(string) { peak = max(peak, l.Bytes()) }
	l.Draw(g, "n", side)
	if peak > 42<<20 {
		t.Errorf("that size took %d MB", peak>>20)
	}
}
