package noiseloom_test

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"noiseloom"
	"noiseloom/graph"
	"noiseloom/render"
)

// TestMain takes the display away, and does not call render.ServeIfChild.
func TestMain(m *testing.M) {
	os.Unsetenv("DISPLAY")
	os.Unsetenv("WAYLAND_DISPLAY")
	os.Exit(m.Run())
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func open(t *testing.T, nodes string) (*graph.Graph, error) {
	path := filepath.Join(t.TempDir(), "a.loom")
	if err := os.WriteFile(path, []byte(`{"version": 2, "size": 4, "nodes": [`+nodes+`]}`), 0o666); err != nil {
		t.Fatal(err)
	}
	return noiseloom.Open(path)
}

func TestImageHasThePixelsOfTheFile(t *testing.T) {
	g := must(open(t, `{"id": "p", "type": "perlin"}, {"id": "uv", "type": "uv"}, {"id": "n", "type": "normal_map", "inputs": {"source": "p"}}`))
	size := image.Pt(700, 400) // It is drawn in two tiles.
	for _, node := range []string{"p", "p.rgba", "uv", "n"} {
		for _, depth := range []int{8, 16} {
			got := must(noiseloom.Image(t.Context(), g, noiseloom.ImageOptions{Output: node, Size: size, Depth: depth}))
			report := must(render.Job{Graph: g, Target: node, Size: size, Depth: depth, Path: filepath.Join(t.TempDir(), "a.png")}.Run(t.Context(), nil))
			want := must(png.Decode(strings.NewReader(string(must(os.ReadFile(report.Files[0]))))))
			for i := range size.X * size.Y {
				if x, y := i%size.X, i/size.X; color.RGBA64Model.Convert(got.At(x, y)) != color.RGBA64Model.Convert(want.At(x, y)) {
					t.Fatalf("%s at %d bits: pixel (%d, %d) is %v, want %v", node, depth, x, y, got.At(x, y), want.At(x, y))
				}
			}
		}
	}
}

func TestSetTakesEachKindOfValueAndLeavesItsGraphAlone(t *testing.T) {
	g := must(noiseloom.Open("testdata/swatch.loom"))
	var drawing sync.WaitGroup
	for want, changed := range map[color.NRGBA]*graph.Graph{
		{255, 255, 255, 255}: g,
		{51, 102, 0, 255}:    must(noiseloom.Set(g, "Tint", []float64{0.2, 0.4, 0})),
		{128, 224, 128, 255}: must(noiseloom.Set(g, "tint", "80e080")),
		{0, 0, 0, 255}:       must(noiseloom.Set(g, "fade.t", 1)),
		{51, 51, 51, 255}:    must(noiseloom.Set(g, "fade.a", 0.2)),
	} {
		drawing.Go(func() {
			if got := must(noiseloom.Image(t.Context(), changed, noiseloom.ImageOptions{})).At(0, 0); got != want {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	}
	drawing.Wait()
}

func TestShaderMeasuresAutoLevels(t *testing.T) {
	g := must(open(t, `{"id": "uv", "type": "uv"}, {"id": "a", "type": "auto_levels", "inputs": {"source": "uv.u"}}`))
	// The middle of the first of four pixels is the darkest.
	if text := must(noiseloom.Shader(t.Context(), g, noiseloom.ShaderOptions{Output: "a"})); !strings.Contains(text, "0.125") {
		t.Error(text)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	g := must(noiseloom.Open("testdata/swatch.loom"))
	second := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		`a.loom:1: node "p": no input "sead"`:              second(open(t, `{"id": "p", "type": "perlin", "params": {"sead": 1}}`)),
		`no parameter "tnit" (did you mean "tint"?)`:       second(noiseloom.Set(g, "tnit", 1)),
		`no parameter "zoom" (it has tint)`:                second(noiseloom.Set(g, "zoom", 1)),
		`node "fade": t: true is not`:                      second(noiseloom.Set(g, "fade.t", true)),
		`no output or node "clok" (did you mean "clock"?)`: second(noiseloom.Image(t.Context(), g, noiseloom.ImageOptions{Output: "clok"})),
		"the depth is 8 or 16":                             second(noiseloom.Image(t.Context(), g, noiseloom.ImageOptions{Depth: 12})),
		"the graph has no output":                          second(noiseloom.Image(t.Context(), graph.New(), noiseloom.ImageOptions{})),
		`unknown target "metal"`:                           second(noiseloom.Shader(t.Context(), g, noiseloom.ShaderOptions{Target: "metal"})),
	} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := noiseloom.Image(ctx, g, noiseloom.ImageOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("once cancelled: %v", err)
	}
}

func TestASetOfValuesIsUsedByName(t *testing.T) {
	g, _ := graph.Parse("a.loom", []byte(`{"version": 2, "size": 1, "value_sets": {"Pale": {"level": 0.8}}, "nodes": [
		{"id": "n", "type": "number", "params": {"name": "level"}}, {"id": "o", "type": "output", "inputs": {"color": "n"}}]}`))
	pale, err := noiseloom.UseValues(g, "pale")
	if err != nil {
		t.Fatal(err)
	}
	if img, err := noiseloom.Image(t.Context(), pale, noiseloom.ImageOptions{}); err != nil || img.(*image.Gray).Pix[0] != 204 {
		t.Errorf("got %v, %v", img, err)
	}
}
