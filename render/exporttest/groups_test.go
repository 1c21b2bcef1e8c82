package exporttest

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/render"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// withGroups reads a version 2 graph of the tests' size, whose one output shows the node "last".
func withGroups(t testing.TB, groups, list string) *graph.Graph {
	t.Helper()
	g, problems := graph.Parse("test.loom", []byte(`{"version": 2, "size": [128, 64], "groups": {`+groups+`}, "nodes": [`+list+lab.Output("color", "", "last")+`]}`))
	if g != nil {
		g = nodes.Clean(g)
		problems = append(problems, shaders.Check(g)...)
	}
	if err := problems.Err(); err != nil {
		t.Fatal(err)
	}
	return g
}

// adjust gives a shot's parameters new values, in the way that its target asks for. Inline
// holds pairs of old and new text, for the targets whose values stand in the source.
func adjust(s *shot, uniforms map[string][]float64, inline ...string) {
	switch s.target {
	case "shadertoy", "hlsl", "wgsl":
		s.source = strings.NewReplacer(inline...).Replace(s.source)
	case "glsl-es":
		s.source = strings.Replace(s.source, "\n", "\n#define NOISELOOM_UNIFORMS\n", 1)
		fallthrough
	default:
		s.Uniforms = uniforms
	}
}

// The vectors follow numbers of either parity, so each rule for packing a buffer is met.
var vectors = lab.Node("a", "vector", `"name": "shift", "kind": "xy", "value": [0.11, 0.21], "doc": "How far */ it moves"`, "") +
	lab.Node("n", "number", `"name": "lift", "value": 0.0625, "min": -2, "max": 3`, "") +
	lab.Node("b", "vector", `"name": "lean", "value": [0.12, 0.22, 0.32]`, "") +
	lab.Node("c", "vector", `"name": "slide", "kind": "xy", "value": [0.13, 0.23]`, "") +
	lab.Node("k", "number", `"name": "steps", "kind": "count", "value": 7, "min": 1, "max": 9`, "") +
	lab.Node("d", "vector", `"name": "grid", "kind": "cells", "value": [17, 19], "min": 1, "max": 32`, "") +
	lab.Node("last", "code", `"inputs": "vec2 d, k, vec3 c, vec2 e, vec3 b, n, vec2 a", "code": "vec3(a.x + e.y + c.z, b.z + c.x + n, a.y + (k + d.y - d.x) / 100.)"`,
		`"a": "a.xy", "n": "n", "b": "b", "e": "b.xy", "c": "c", "k": "k", "d": "d.xy"`)

func TestVectorsAndCountsStayAdjustable(t *testing.T) {
	b, g := newBatch(t), withGroups(t, "", vectors)
	b.everywhere(g, plain(0.33, 0.5125, 0.3), "the defaults")
	for _, target := range drawn(shaders.Targets()...) {
		s := b.export(g, target, false)
		adjust(s, map[string][]float64{"shift": {0.4, 0.5}, "lean": {0, 0.3, 0.1}, "slide": {0.6, 0}, "grid": {2, 15}, "lift": {0.0625}, "steps": {7}},
			"0.11, 0.21", "0.4, 0.5", "0.12, 0.22, 0.32", "0.0, 0.3, 0.1", "0.13, 0.23", "0.6, 0.0", "17.0, 19.0", "2.0, 15.0")
		b.expect(s, plain(0.7, 0.7625, 0.7), "new values")
	}
	b.run()
}

func TestParametersKeepTheirOrderRangeAndDoc(t *testing.T) {
	g := withGroups(t, "", vectors)
	for _, target := range drawn(shaders.Targets()...) {
		e, err := shaders.Export(g, shaders.ExportOptions{Target: target}, nil)
		if err != nil {
			t.Fatal(err)
		}
		if names := regexp.MustCompile(`\b(shift|lift|lean|slide|steps|grid)\b`).FindAllString(e.Source, 6); strings.Join(names, " ") != "shift lift lean slide steps grid" {
			t.Errorf("%s lists them as %v", target, names)
		}
		wanted := []string{"How far * / it moves. From -1 to 1.", "From -2 to 3.", "Whole numbers from 1 to 32."}
		if target == "godot" {
			wanted = append(wanted, "/** From -2 to 3. */\nuniform float lift : hint_range(-2.0, 3.0) = 0.0625;", "steps : hint_range(1.0, 9.0, 1.0)")
		}
		for _, text := range wanted {
			if !strings.Contains(e.Source, text) {
				t.Errorf("%s lacks %q", target, text)
			}
		}
	}
}

var (
	layered = `"layered": {"nodes": [` + lab.Node("d", "number", `"name": "detail", "kind": "count", "value": 2`, "") + lab.Node("p", "perlin", `"cells": 2`, "") +
		lab.Node("f", "fractal", "", `"source": "p", "octaves": "d"`) + lab.Output("height", "", "f") + `]},`
	twoLayers = layered + `"two": {"nodes": [` + lab.Node("d", "number", `"name": "detail", "kind": "count"`, "") + lab.Node("x", "group:layered", "", `"detail": "d"`) +
		lab.Node("y", "group:layered", `"seed": 5`, "") + lab.Node("m", "mix", "", `"a": "x", "b": "y.height"`) + lab.Output("out", "", "m") + `]},`
)

func TestGroupsDrawTheirPNGInEveryTarget(t *testing.T) {
	b := newBatch(t)
	g := withGroups(t, twoLayers, lab.Node("n", "number", `"name": "layers", "kind": "count", "value": 3, "max": 6`, "")+lab.Node("s", "number", `"value": 4`, "")+
		lab.Node("nested", "group:two", "", `"detail": "n"`)+lab.Node("seeded", "group:two", "", `"seed": "s"`)+lab.Node("built in", "clouds", `"seed": 9, "detail": 2`, "")+
		lab.Node("last", "code", `"inputs": "r, g, b", "code": "vec3(r, g, b)"`, `"r": "nested", "g": "seeded", "b": "built in"`))
	b.everywhere(g, b.png(g, ""), "nested, seeded and built-in groups")
	// A count of the graph's reaches the loop of a node two groups down.
	more := b.png(lab.Set(g, "n", "value", 5), "")
	for _, target := range drawn(shaders.Targets()...) {
		s := b.export(g, target, false)
		adjust(s, map[string][]float64{"layers": {5}}, "layers = 3.0", "layers = 5.0", "seconds, 3.0", "seconds, 5.0")
		b.expect(s, more, "more octaves")
	}
	b.run()
}

func TestAMaterialOnOneWireReachesEveryTarget(t *testing.T) {
	b := newBatch(t)
	stone := `"stone": {"nodes": [` + lab.Node("h", "group:layered", "", "") + lab.Node("m", "material", `"color": "#998877", "roughness": 0.3`, `"height": "h"`) + lab.Output("out", "", "m") + `]}`
	g := withGroups(t, layered+stone, lab.Node("stone", "group:stone", `"seed": 1`, "")+lab.Node("moss", "material", `"color": "#336611", "height": 0.5, "roughness": 0.9`, "")+
		lab.Node("both", "material_blend", `"mode": "height", "softness": 0.2`, `"backdrop": "stone", "source": "moss"`)+lab.Node("last", "transform", `"rotation": 90`, `"source": "both"`))
	b.everywhere(g, b.png(g, ""), "its colour")
	outputs := nodes.Outputs(g)
	if len(outputs) != 3 {
		t.Fatalf("the maps are %v", outputs)
	}
	for _, out := range outputs {
		s := b.export(g, "unity", true)
		s.port = strings.ToUpper(out.Name[:1]) + out.Name[1:]
		b.expect(s, b.png(g, out.Node), out.Name)
	}
	for _, target := range drawn("godot", "threejs") {
		b.expect(b.export(g, target, true), nil, "lit")
	}
	b.run()
}

func TestTheExportSaysWhichParametersAreFrozen(t *testing.T) {
	inner := `"soft": {"nodes": [` + lab.Node("in", "input", `"name": "source"`, "") + lab.Node("r", "number", `"name": "radius"`, "") +
		lab.Node("blur", "blur", "", `"source": "in", "radius": "r"`) + lab.Output("out", "", "blur") + `]}`
	g := withGroups(t, inner, lab.Node("t", "toggle", `"name": "tiled"`, "")+lab.Node("idle", "toggle", `"name": "idle"`, "")+
		lab.Node("c", "choice", `"name": "ease", "options": "cubic, linear"`, "")+lab.Node("g", "gradient", `"name": "palette"`, "")+
		lab.Node("s", "number", `"name": "pattern", "kind": "seed"`, "")+lab.Node("twice", "math", `"op": "multiply", "b": 2`, `"a": "s"`)+
		lab.Node("r", "number", `"name": "softness", "value": 0.01`, "")+lab.Node("e", "number", `"name": "age"`, "")+lab.Node("k", "number", `"name": "gain"`, "")+
		lab.Node("p", "perlin", "", `"tile": "t", "curve": "c", "seed": "twice", "evolve": "e"`)+lab.Node("a", "group:soft", "", `"source": "p", "radius": "r"`)+
		lab.Node("scaled", "math", `"op": "multiply"`, `"a": "a", "b": "k"`)+lab.Node("paint", "gradient_map", "", `"in": "scaled", "stops": "g"`)+
		lab.Node("bumps", "normal_map", `"format": "directx"`, `"source": "scaled"`)+lab.Node("last", "material", "", `"color": "paint", "normal": "bumps"`))
	for _, material := range []bool{false, true} {
		report, err := render.Job{Graph: g, Path: t.TempDir() + "/x.gdshader", Shader: "godot", Material: material}.Run(t.Context(), nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, note := range []string{
			`node "a/blur" is baked to x_a_blur_map.png`,
			`these parameters are frozen, since they select code or pictures: "tiled", "ease", "palette"`,
			`these parameters are frozen where they give a seed, a count or a filter's setting: "pattern", "softness"`,
			`these parameters are frozen in what was baked or measured: "age"`,
		} {
			if !slices.Contains(report.Notes, note) {
				t.Errorf("no note says: %s\nThey are:\n%s", note, strings.Join(report.Notes, "\n"))
			}
		}
	}
}
