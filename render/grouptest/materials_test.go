package grouptest

import (
	"math"
	"slices"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/render/internal/lab"
)

// stoneAndMoss are two materials. The stone's height is u, and the moss's 0.5 everywhere.
var stoneAndMoss = lab.Node("uv", "uv", "", "") + lab.Node("slope", "normal_map", `"strength": 1, "edge": "clamp"`, `"source": "uv.u"`) +
	lab.Node("stone", "material", `"color": [0.8, 0.8, 0.8], "roughness": 0.2`, `"height": "uv.u", "normal": "slope"`) +
	lab.Node("moss", "material", `"color": [0, 0.4, 0], "height": 0.5, "metallic": 1`, "")

// mapAt returns a pixel of the output with some name.
func mapAt(l *lab.Lab, t *testing.T, g *graph.Graph, name string, u, v float64) [4]float64 {
	t.Helper()
	outputs := nodes.Outputs(g)
	i := slices.IndexFunc(outputs, func(out nodes.Output) bool { return out.Name == name })
	if i < 0 {
		t.Fatalf("there is no %s among %v", name, outputs)
	}
	return l.Draw(g, outputs[i].Node, 10).At(u, v)
}

func TestMaterialsTravelOnOneWire(t *testing.T) {
	l := lab.New(t)
	const tilted, upright = 0.5 - 0.5/math.Sqrt2, 0.5 + 0.5/math.Sqrt2
	turning := `"turning": {"nodes": [` + lab.Node("in", "input", `"name": "surface"`, "") + lab.Node("t", "transform", `"rotation": 90`, `"source": "in"`) + output("out", "t") + `]}`
	type fact struct {
		name string
		u, v float64
		want []float64
	}
	for list, facts := range map[string][]fact{
		lab.Node("last", "reroute", "", `"in": "stone"`): {{"height", 0.35, 0.5, []float64{0.35}}, {"normal", 0.35, 0.5, []float64{tilted, 0.5, upright}}},
		// A quarter turn anticlockwise makes the height rise upwards.
		lab.Node("last", "group:turning", "", `"surface": "stone"`): {
			{"height", 0.5, 0.35, []float64{0.35}}, {"normal", 0.5, 0.35, []float64{0.5, tilted, upright}}, {"roughness", 0.5, 0.5, []float64{0.2}},
		},
		// What one side lacks has its default: a roughness of 0.6, and no metal.
		lab.Node("last", "material_blend", `"mask": 0.25`, `"backdrop": "stone", "source": "moss"`): {
			{"color", 0.5, 0.5, []float64{0.6, 0.7, 0.6}}, {"roughness", 0.5, 0.5, []float64{0.3}}, {"metallic", 0.5, 0.5, []float64{0.25}},
		},
		lab.Node("last", "material_blend", `"mode": "height"`, `"backdrop": "stone", "source": "moss"`): {
			{"color", 0.25, 0.5, []float64{0, 0.4, 0}}, {"height", 0.25, 0.5, []float64{0.5}}, {"normal", 0.25, 0.5, []float64{0.5, 0.5, 1}},
			{"color", 0.75, 0.5, []float64{0.8, 0.8, 0.8}}, {"height", 0.75, 0.5, []float64{0.75}},
		},
		lab.Node("last", "invert", "", `"source": "stone"`): {{"color", 0.5, 0.5, []float64{0.2, 0.2, 0.2}}, {"roughness", 0.5, 0.5, []float64{0.2}}},
		lab.Node("maps", "material_maps", "", `"source": "stone"`) + lab.Node("last", "material", "", `"base": "moss", "ao": "maps.height"`): {
			{"ao", 0.35, 0.5, []float64{0.35}}, {"color", 0.5, 0.5, []float64{0, 0.4, 0}},
		},
	} {
		g := file(t, turning, stoneAndMoss+list+output("color", "last"))
		for _, f := range facts {
			got := mapAt(l, t, g, f.name, f.u, f.v)
			if !slices.EqualFunc(got[:len(f.want)], f.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-3 }) {
				t.Errorf("%s at (%v, %v) is %.3f, want %.3f, after %s", f.name, f.u, f.v, got, f.want, list)
			}
		}
	}
}

func TestAnOutputWritesEveryMapThatItsMaterialHas(t *testing.T) {
	var names []string
	for _, out := range nodes.Outputs(file(t, "", stoneAndMoss+output("color", "stone")+output("moss", "moss"))) {
		names = append(names, out.Name)
	}
	if want := []string{"color", "normal", "roughness", "height", "moss_color", "moss_metallic", "moss_height"}; !slices.Equal(names, want) {
		t.Errorf("got %v, want %v", names, want)
	}
}
