package render

import (
	"image"
	"math"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/render/internal/lab"
)

// slopeThrough returns a graph whose normal output is a node "n", with some Normal Maps of one slope to draw on.
// The slope rises by 1 toward the top, so its normal leans toward the bottom by 45°.
func slopeThrough(t *testing.T, n string) *graph.Graph {
	g := lab.Graph(t, lab.Node("slope", "ramp", `"angle": 90`, "")+
		lab.Node("dx", "normal_map", `"strength": 1, "format": "directx"`, `"source": "slope"`)+
		lab.Node("gl", "normal_map", `"strength": 1`, `"source": "slope"`)+
		n+lab.Output("normal", "", "n")+lab.Output("raw", "", "dx"))
	g.Width, g.Height, g.Compatibility = 9, 9, 2
	return g
}

func middleGreen(img image.Image) float64 {
	_, green, _, _ := img.At(4, 4).RGBA()
	return float64(green) / 0xffff
}

func TestGreenPointsAsThePresetSays(t *testing.T) {
	greenUp := func(slope float64) float64 { return 0.5 - 0.5*slope/math.Hypot(slope, 1) }
	for n, slope := range map[string]float64{
		lab.Node("n", "reroute", "", `"in": "dx"`):                                                  1,
		lab.Node("n", "reroute", "", `"in": "gl"`):                                                  1,
		lab.Node("n", "transform", `"offset": [0.1, 0]`, `"source": "dx"`):                          1,
		lab.Node("n", "blur", `"radius": 0.001`, `"source": "dx"`):                                  1,
		lab.Node("n", "blend", "", `"source": "dx", "backdrop": "dx"`):                              1,
		lab.Node("n", "mix", "", `"a": "dx", "b": "gl"`):                                            1,
		lab.Node("n", "mix", "", `"a": "gl", "b": "gl", "t": "dx"`):                                 1,
		lab.Node("n", "switch", "", `"a": "dx", "b": "gl"`):                                         1,
		lab.Node("n", "normal_blend", "", `"detail": "dx"`):                                         1,
		lab.Node("n", "normal_blend", "", `"source": "dx", "detail": "dx"`):                         2,
		lab.Node("n", "normal_blend", "", `"source": "gl", "detail": "dx"`):                         2,
		`{"id": "n", "type": "math", "bypass": true, "inputs": {"a": "dx"}},`:                       1,
		lab.Node("n", "math", `"op": "multiply_add", "b": [1, -1, 1], "c": [0, 1, 0]`, `"a": "dx"`): 1,
	} {
		for _, preset := range Presets() {
			want := greenUp(slope)
			if preset == "unreal" {
				want = 1 - want
			}
			maps := exported(t, Job{Graph: slopeThrough(t, n), Preset: preset})
			if got, raw := middleGreen(maps[0]), middleGreen(maps[1]); math.Abs(got-want) > 0.005 || math.Abs(raw-(1-greenUp(1))) > 0.005 {
				t.Errorf("%s, %s: green is %.3f, want %.3f; in the other output it is %.3f", preset, n, got, want, raw)
			}
		}
	}
}

func TestAVersion1GraphKeepsItsGreenAndIsTold(t *testing.T) {
	g := slopeThrough(t, lab.Node("n", "reroute", "", `"in": "dx"`))
	g.Compatibility = 0
	report, err := Job{Graph: g, Preset: "unreal", Path: t.TempDir() + "/{output}.png"}.Run(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := middleGreen(lab.ReadPNG(t, report.Files[0])); math.Abs(got-(0.5-math.Sqrt(0.125))) > 0.005 || !strings.Contains(strings.Join(report.Notes, "\n"), "set the Normal Map's format to OpenGL") {
		t.Errorf("green is %.3f, with the notes %q", got, report.Notes)
	}
}
