package grouptest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/internal/grouping"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

const side = 40

// file returns the clean graph of a version 2 file with some groups and nodes, which must be sound.
func file(t testing.TB, groups, nodeList string) *graph.Graph {
	t.Helper()
	return reopened(t, []byte(`{"version": 2, "size": [40, 40], "groups": {`+groups+`}, "nodes": [`+nodeList+`]}`))
}

func reopened(t testing.TB, data []byte) *graph.Graph {
	t.Helper()
	g, problems := graph.Parse("a.loom", data)
	if g != nil {
		g = nodes.Clean(g)
		problems = append(problems, shaders.Check(g)...)
	}
	if len(problems) > 0 {
		t.Fatalf("%v in\n%s", problems, data)
	}
	return g
}

func output(name, wire string) string {
	return lab.Node("to "+name, "output", fmt.Sprintf(`"name": %q`, name), fmt.Sprintf(`"color": %q`, wire))
}

func same(a, b lab.Image) bool { return lab.Differing(a, b, 0) == 0 }

var cloudy = `"cloudy": {"nodes": [` + lab.Node("d", "number", `"name": "Detail", "value": 4, "min": 1, "max": 8`, "") + lab.Node("s", "number", `"name": "base"`, "") +
	lab.Node("f", "fractal", "", `"source": "s", "octaves": "d"`) + output("height", "f") + `]},`

func TestAGroupDrawsItsNodes(t *testing.T) {
	l := lab.New(t)
	g := file(t, cloudy, lab.Node("p", "perlin", "", "")+lab.Node("a", "Group:Cloudy", `"detail": 6`, `"base": "p"`)+lab.Node("b", "group:cloudy", "", `"base": "p"`)+
		lab.Node("six", "fractal", `"octaves": 6`, `"source": "p"`)+lab.Node("four", "fractal", `"octaves": 4`, `"source": "p"`)+output("color", "a.Height"))
	for target, want := range map[string]string{"": "six", "a": "six", "a.height": "six", "a/f": "six", "b": "four", "b=s": "p"} {
		if !same(l.Draw(g, target, side), l.Draw(g, want, side)) {
			t.Errorf("%q does not draw what %s does", target, want)
		}
	}
	bypassed := g.Node("a").Clone()
	bypassed.Bypass = true
	if !same(l.Draw(g.With(bypassed), "", side), l.Draw(g, "p", side)) {
		t.Error("a bypassed group does not hand on its picture")
	}
}

func TestAGroupsSeedGivesEveryRandomNodeANewPattern(t *testing.T) {
	l := lab.New(t)
	for _, kind := range nodes.All() {
		if kind.Category != spec.Noise && kind.Type != "noise_wave" {
			continue
		}
		groups := `"inner": {"nodes": [` + lab.Node("n", kind.Type, "", "") + output("out", "n") + `]}, "outer": {"nodes": [` +
			lab.Node("i", "group:inner", `"seed": 2`, "") + output("out", "i") + `]}`
		g := file(t, groups, lab.Node("alone", kind.Type, "", "")+lab.Node("zero", "group:inner", "", "")+lab.Node("one", "group:inner", `"seed": 1`, "")+
			lab.Node("two", "group:inner", `"seed": 2`, "")+lab.Node("nested", "group:outer", "", "")+lab.Node("nested one", "group:outer", `"seed": 1`, "")+
			lab.Node("half", "number", `"value": 0.5`, "")+lab.Node("twice", "math", `"op": "multiply", "b": 2`, `"a": "half"`)+
			lab.Node("wired one", "group:outer", "", `"seed": "twice"`)+output("color", "zero"))
		for _, pair := range []struct {
			a, b string
			same bool
		}{
			{"alone", "zero", true}, {"two", "nested", true}, {"nested one", "wired one", true},
			{"zero", "one", false}, {"one", "two", false}, {"nested", "nested one", false}, {"one", "nested one", false},
		} {
			if apart := lab.Apart(l.Draw(g, pair.a, 96), l.Draw(g, pair.b, 96)); pair.same && apart > 0 || !pair.same && apart < 0.003 {
				t.Errorf("%s: %s and %s are %.4f apart", kind.Type, pair.a, pair.b, apart)
			}
		}
	}
}

func TestCountsSeedsAndRadiiFollowWhatIsTheSameEverywhere(t *testing.T) {
	l := lab.New(t)
	l.Time = 2
	g := file(t, "", lab.Node("x", "number", `"value": 2.2`, "")+lab.Node("three", "math", `"op": "ceil"`, `"a": "x"`)+
		lab.Node("small", "code", `"result": "float", "inputs": "n", "code": "float s = 0.; for (int i = 0; i < int(n); i++) s += vec2(0.0078125, 1.).x; return s;"`, `"n": "three"`)+
		lab.Node("clock", "time", `"speed": 1.5`, "")+
		lab.Node("p", "perlin", `"seed": 3`, "")+lab.Node("f", "fractal", `"octaves": 3`, `"source": "p"`)+lab.Node("b", "blur", `"radius": 0.0234375`, `"source": "f"`)+
		lab.Node("wp", "perlin", "", `"seed": "three"`)+lab.Node("wf", "fractal", "", `"source": "wp", "octaves": "three"`)+lab.Node("wb", "blur", "", `"source": "wf", "radius": "small"`)+
		lab.Node("tp", "perlin", "", `"seed": "clock"`)+lab.Node("tf", "fractal", "", `"source": "tp", "octaves": "clock"`)+output("color", "wb"))
	for _, budget := range []shaders.Budget{shaders.Balanced(), {}} {
		l.Budget = budget
		l.Forget()
		for wired, typed := range map[string]string{"wb": "b", "tf": "f"} {
			if lab.Differing(l.Draw(g, wired, side), l.Draw(g, typed, side), 1e-5) > 0 {
				t.Errorf("%s does not draw what %s does", wired, typed)
			}
		}
	}
}

// Every node's own GLSL gives on the CPU what it gives on the GPU.
func TestConstantsAreWorkedOutAsTheGPUWould(t *testing.T) {
	l := lab.New(t)
	for _, kind := range []string{"math", "vector_math", "blend", "gradient_map", "curve", "hue_saturation", "levels", "map_range", "hash"} {
		typ := nodes.Lookup(kind)
		choices := []string{""}
		for _, in := range typ.Inputs {
			if in.ID == "op" || in.ID == "mode" || in.ID == "interpolation" {
				choices = nil
				for _, id := range in.ChoiceIDs() {
					choices = append(choices, fmt.Sprintf(`%q: %q`, in.ID, id))
				}
			}
		}
		if kind == "hash" {
			choices = []string{`"method": "integer"`}
		}
		for _, choice := range choices {
			var wires []string
			for i, in := range typ.Inputs {
				if in.Main && i < 2 && in.Kind == spec.KindValue || in.ID == "b" {
					wires = append(wires, fmt.Sprintf(`%q: "c%d"`, in.ID, len(wires)))
				}
			}
			// The value is worked out on the CPU because it goes to a setting of a filter.
			g := file(t, "", lab.Node("c0", "color", `"value": [0.7, 0.2, 0.4]`, "")+lab.Node("c1", "color", `"value": [0.3, 0.6, 0.9]`, "")+
				lab.Node("n", kind, choice, strings.Join(wires, ", "))+lab.Node("as float", "number", "", `"value": "n"`)+
				lab.Node("half", "number", `"value": 0.5`, "")+lab.Node("ridge", "shape", "", "")+
				lab.Node("strength", "math", `"op": "abs"`, `"a": "as float"`)+
				lab.Node("wired", "curvature", "", `"source": "ridge", "strength": "strength"`)+output("color", "wired"))
			l.Budget = shaders.Budget{}
			onGPU := l.Draw(g, "strength", 1).Pixel(0, 0)[0]
			typed := lab.With(t, g, lab.Node("typed", "curvature", fmt.Sprintf(`"strength": %v`, min(onGPU, 1e4)), `"source": "ridge"`))
			if lab.Differing(l.Draw(typed, "wired", 128), l.Draw(typed, "typed", 128), 1e-4) > 0 {
				t.Errorf("%s %s is not %v on the CPU", kind, choice, onGPU)
			}
		}
	}
}

func TestEveryInputCanBeExposedWithoutChangingThePicture(t *testing.T) {
	for _, kind := range nodes.All() {
		g := lab.Auto(nodes.Clean(nodes.Sample(kind)))
		if kind.Has(spec.IsParameter | spec.IsOutput) {
			continue
		}
		for _, in := range nodes.Of(g.Node("node")).Inputs {
			if _, wired := g.Node("node").Inputs[in.ID]; wired || in.Kind == spec.KindText || in.Kind == spec.KindCode {
				continue
			}
			exposed, id, err := grouping.Expose(g, "node", in.ID)
			if err != nil {
				t.Fatalf("%s.%s: %v", kind.Type, in.ID, err)
			}
			p := nodes.Parameters(reopened(t, exposed.Marshal()))[0]
			got, _ := spec.Vector(p.Input.Default)
			want, _ := spec.Vector(in.Value(g.Node("node")))
			numeric := in.Kind <= spec.KindCount && p.Input.Type < spec.Color
			if p.Node != id || p.Input.Doc != in.Doc || numeric && (got != want || p.Input.Slider != in.Slider || p.Input.Whole != in.Whole) ||
				in.Kind > spec.KindSeed && (p.Input.Kind != in.Kind || !p.Input.Default.Equal(in.Value(g.Node("node")))) {
				t.Errorf("%s.%s became %+v", kind.Type, in.ID, p)
			}
		}
	}
	l := lab.New(t)
	for _, kind := range []string{"bricks", "worley", "gradient_map", "curve", "blur", "scatter", "clouds", "image"} {
		g := lab.Auto(nodes.Clean(nodes.Sample(nodes.Lookup(kind))))
		exposed := g
		for _, in := range nodes.Lookup(kind).Inputs {
			if next, _, err := grouping.Expose(exposed, "node", in.ID); err == nil {
				exposed = next
			}
		}
		if lab.Differing(l.Draw(exposed, "", side), l.Draw(g, "", side), 1e-4) > 0 || len(exposed.Nodes) == len(g.Nodes) {
			t.Errorf("%s draws differently with its inputs as parameters", kind)
		}
	}
}

// randomGraph returns a graph with two outputs, whose nodes are wired at random.
func randomGraph(t *testing.T, r *rand.Rand) *graph.Graph {
	list := lab.Node("k", "number", `"name": "k", "value": 2`, "") + lab.Node("on", "toggle", `"value": false`, "") + lab.Node("ramp", "gradient", "", "") +
		lab.Node("n0", "perlin", "", `"seed": "k", "tile": "on"`) + lab.Node("n1", "bricks", "", "")
	const count = 11
	for i := 2; i < count; i++ {
		kind := [][2]string{
			{"mix", `"a": "%s", "b": "%s"`}, {"warp", `"source": "%s", "by": "%s"`}, {"math", `"a": "%s", "b": "%s"`}, {"clouds", `"roughness": "%s"%.0s`},
			{"fractal", `"source": "n0", "octaves": "k", "gain": "%s"%.0s`}, {"gradient_map", `"in": "%s", "stops": "ramp"%.0s`},
			{"worley", `"jitter": "%s"%.0s`}, {"emboss", `"source": "%s"%.0s`}, {"reroute", `"in": "%s"%.0s`},
		}[r.IntN(9)]
		earlier := func() string {
			return []string{"n1.random", fmt.Sprint("n", i-1), fmt.Sprint("n", r.IntN(i)), fmt.Sprint("n", r.IntN(i))}[r.IntN(4)]
		}
		list += lab.Node(fmt.Sprint("n", i), kind[0], "", fmt.Sprintf(kind[1], earlier(), earlier()))
	}
	g := file(t, "", list+output("color", fmt.Sprint("n", count-1))+output("height", fmt.Sprint("n", count-2)))
	bypassed := g.Node(fmt.Sprint("n", 2+r.IntN(count-4))).Clone()
	bypassed.Bypass = true
	return g.With(bypassed)
}

// groupAtRandom groups some of a graph's nodes.
func groupAtRandom(r *rand.Rand, g *graph.Graph) (*graph.Graph, string) {
	for {
		var ids []string
		for _, n := range g.Nodes {
			if r.IntN(2) == 0 {
				ids = append(ids, n.ID)
			}
		}
		if grouped, id, err := grouping.Group(g, ids, "Part"); err == nil {
			return grouped, id
		}
	}
}

func TestGroupingSavingAndUngroupingKeepThePicture(t *testing.T) {
	l := lab.New(t)
	nested := 0
	for seed := range uint64(12) {
		r := rand.New(rand.NewPCG(seed, 5))
		g := randomGraph(t, r)
		want := [2]lab.Image{l.Draw(g, "to color", side), l.Draw(g, "to height", side)}
		exported := l.DrawExported(g)
		check := func(step string) {
			l.Forget()
			if !same(l.Draw(g, "to color", side), want[0]) || !same(l.Draw(g, "to height", side), want[1]) {
				t.Fatalf("seed %d: after %s the picture differs\n%s", seed, step, g.Marshal())
			}
		}
		var id string
		for range 3 {
			g, id = groupAtRandom(r, g)
			check("grouping")
		}
		g = reopened(t, g.Marshal())
		check("reopening")
		if lab.Differing(l.DrawExported(g), exported, 1e-5) > 0 {
			t.Errorf("seed %d: the exported shader differs\n%s", seed, g.Marshal())
		}
		if len(grouping.UsedBy(g, g.Groups[2].Nodes)) > 0 {
			nested++
		}
		// From here on the picture is that of a group with a seed, typed or wired.
		g = lab.Set(g, id, "seed", 5)
		if seed%2 == 0 {
			g.Node(id).Inputs["seed"] = graph.Wire{Node: "k"}
		}
		want = [2]lab.Image{l.Draw(g.Clone(), "to color", side), l.Draw(g, "to height", side)}
		for i := 0; i < len(g.Nodes); i++ {
			if apart, _, err := grouping.Ungroup(g, g.Nodes[i].ID); err == nil {
				g, i = reopened(t, grouping.Prune(apart).Marshal()), -1
				check("ungrouping")
			}
		}
		if len(g.Groups) > 0 {
			t.Errorf("seed %d: groups are left\n%s", seed, g.Marshal())
		}
	}
	if nested < 4 {
		t.Errorf("only %d of the graphs had a group within a group", nested)
	}
}

func TestAGroupKeepsTheLooksOfItsOwnVersion(t *testing.T) {
	l := lab.New(t)
	old := lab.Graph(t, lab.Node("b", "bricks", `"cells": [3, 3]`, "")+output("color", "b"))
	g, typ := grouping.Import(file(t, "", lab.Node("b", "bricks", `"cells": [3, 3]`, "")+output("color", "b")), "old wall", old)
	g = reopened(t, g.With(&graph.Node{ID: "wall", Type: typ}).Marshal())
	if wall := l.Draw(g, "wall", side); !same(wall, l.Draw(old, "", side)) || same(wall, l.Draw(g, "b", side)) {
		t.Error("a version 1 file does not draw as it did when it is used as a group")
	}
}
