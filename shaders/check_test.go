package shaders

import (
	"bytes"
	"fmt"
	"image"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/internal/glsl"
	"noiseloom/nodes"
)

func problemsOf(text string) graph.Problems {
	g, problems := graph.Parse("a.loom", []byte(text))
	if g != nil {
		problems = append(problems, Check(nodes.Clean(g))...)
	}
	return problems
}

// withNodes returns a file whose third line holds the nodes, after a Perlin "p" and its output.
func withNodes(list string) string {
	return "{\"version\": 1, \"nodes\": [\n" + `{"id": "p", "type": "perlin"}, {"id": "out", "type": "output", "inputs": {"color": "p"}},` + "\n" + list + "\n]}"
}

func nestedFractals(depth int) string {
	list := `{"id": "f0", "type": "perlin"},`
	for i := 1; i <= depth; i++ {
		list += fmt.Sprintf(`{"id": "f%d", "type": "fractal", "params": {"octaves": 16}, "inputs": {"source": "f%d"}},`, i, i-1)
	}
	return withNodes(list + fmt.Sprintf(`{"id": "deep", "type": "output", "inputs": {"color": "f%d"}}`, depth))
}

func TestEveryFaultNamesItsPlaceAndCause(t *testing.T) {
	node := func(kind, rest string) string { return withNodes(`{"id": "n", "type": "` + kind + `", ` + rest + `}`) }
	const here = `a.loom:3: node "n": `
	for text, want := range map[string]string{
		"":                        "a.loom: the file is empty",
		"\ufeff \r\n":             "a.loom: the file is empty",
		"\x89PNG\r\n\x1a\n....":   "a.loom: this is a PNG image, not a Noiseloom graph",
		"<?xml?><package/>":       "not a Noiseloom graph",
		"shopping list":           "a.loom:1: this is not a Noiseloom graph",
		"[1, 2]":                  "not a Noiseloom graph",
		withNodes("")[:70]:        "a.loom:2: the file ends too early: it was cut short",
		withNodes("")[:69]:        "a.loom:2: the file ends too early: it was cut short",
		`{"version": 1, "a": tr`:  "cut short",
		`{"nodes": []}`:           `a.loom:1: the key "version" is missing`,
		`{"version": 7}`:          "format version 7, and this Noiseloom reads up to version 2",
		`{"version": 1}`:          "a.loom: the graph has no output",
		`{"version":1,"size":0}`:  "from 1 to 16384",
		`{"version":1,"sise":10}`: `unknown key "sise" (did you mean "size"?)`,

		`{"type": "graph", "nodes": [], "connections": []}`: "another tool's graph, such as Material Maker's",
		`{"m_SGVersion": 3} {"m_Type": "x"}`:                "Unity's Shader Graph",
		`{"version": 1, "size": [16385, 2]}`:                "a side of 16385 is past the limit",

		node("perlim", ""):                          here + `no node type "perlim" (did you mean "perlin"?)`,
		node("voronoi", ""):                         `(did you mean "worley"?)`,
		node("perlin", `"params": {"sead": 1}`):     here + `no input "sead" (did you mean "seed"?)`,
		node("perlin", `"inputs": {"vu": "p"}`):     here + `no input "vu" (did you mean "uv"?)`,
		node("perlin", `"inputs": {"uv": "p.rgb"}`): here + `input "uv" is wired to nowhere: node "p" has no output "rgb" (did you mean "rgba"?)`,
		node("perlin", `"inputs": {"uv": "P"}`):     here + `input "uv" is wired to nowhere: no node "P" (did you mean "p"?)`,
		node("perlin", `"inputs": {"uv": "out"}`):   `node "out" has no outputs`,
		node("perlin", `"inputs": {"seed": "p"}`):   here + `input "seed" cannot be wired`,
		node("perlin", `"inputs": {"uv": 0.5}`):     `constants go in "params"`,
		node("perlin", `"parms": {}`):               here + `unknown key "parms" (did you mean "params"?)`,

		node("perlin", `"params": {"curve": "qubic"}`):         here + `curve: no choice "qubic" (did you mean "cubic"?)`,
		node("perlin", `"params": {"seed": 1, "Seed": 2}`):     here + `the key "Seed" is given twice (first on line 3)`,
		node("perlin", `"params": {"seed": 1.5}`):              here + "seed: 1.5 is not a whole number",
		node("perlin", `"params": {"seed": null}`):             here + "seed: null is not a number",
		node("perlin", `"params": {"tile": "maybe"}`):          here + `tile: "maybe" is not true or false`,
		node("perlin", `"params": {"cells": [1, 2, 3]}`):       here + "cells: [1, 2, 3] is not one number or [x, y]",
		node("perlin", `"params": {"cells": "4,8"}`):           here + `cells: "4,8" is ambiguous: write [4, 8] for two numbers, or 4.8 for one`,
		node("fractal", `"params": {"octaves": 17}`):           here + "octaves: 17 is past the limit: it must be from 1 to 16",
		node("number", `"params": {"value": "1,000"}`):         "ambiguous",
		node("number", `"params": {"value": 1e999}`):           "too large",
		node("number", `"params": {"value": 0,5}`):             `write a decimal comma as 0.5 or "0,5" (in or after node "n")`,
		node("color", `"params": {"value": "#12345"}`):         here + `value: "#12345" is not a colour`,
		node("image", `"params": {"file": "art\wood.png"}`):    `write a backslash in a path as \\ or /`,
		node("image", `"params": {"file": "art\new.png"}`):     `write a backslash as \\ or /`,
		node("gradient_map", `"params": {"stops": []}`):        "one or more stops",
		node("gradient_map", `"params": {"stops": [{"a":0}]}`): `stops: stop 1: unknown key "a" (did you mean "at"?)`,
		node("code", `"params": {"code": "1.0 +"}`):            here + "code: ",

		withNodes(`{"id": "p", "type": "uv"}`):        `a.loom:3: node "p": two nodes have this id (the first is on line 2)`,
		withNodes(`{"id": "a.b", "type": "uv"}`):      `an id cannot hold "." or "="`,
		withNodes(`{"type": "uv"}`):                   `a.loom:3: a node needs an "id"`,
		withNodes(`{"id": "\u001b[2J", "type": "?"}`): `node "\x1b[2J"`,
		withNodes(`{"id": "a", "type": "invert", "inputs": {"source": "b"}}, {"id": "b", "type": "reroute", "inputs": {"in": "a"}}`): `a.loom:3: node "a": the wires form a loop: "a" → "b" → "a"`,

		strings.Repeat("[", 65):                             "deeper than the limit of 64",
		strings.Repeat(" ", graph.MaxBytes+1):               "larger than the limit of 16 MiB",
		withNodes(strings.Repeat("{},", graph.MaxNodes-1)):  "more nodes than the limit of 5000",
		"[" + strings.Repeat("0,", graph.MaxValues+1) + "]": "more values than the limit",
		nestedFractals(8):                                   `node "f4": one pixel would take 69905 node evaluations or more, and the limit is 50000`,
	} {
		if got := problemsOf(text).Error(); !strings.Contains(got, want) {
			t.Errorf("%.200q\n got: %s\nwant: %s", text, got, want)
		}
	}
	if problems := problemsOf(nestedFractals(3)); len(problems) > 0 {
		t.Error(problems)
	}
}

func TestUnusedNodesAreLeftOutAndSharedOnesComputedOnce(t *testing.T) {
	list := `{"id": "unused", "type": "worley"}, {"id": "m0", "type": "perlin"},`
	for i := 1; i <= 40; i++ {
		list += fmt.Sprintf(`{"id": "m%d", "type": "mix", "inputs": {"a": "m%d", "b": "m%[2]d"}},`, i, i-1)
	}
	g, _ := graph.Parse("", []byte(withNodes(list)))
	exported, err := Export(g, ExportOptions{Node: "m40"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if s := exported.Source; strings.Count(s, "make_perlin(") != 2 || strings.Count(s, "float m20 = ") != 1 || strings.Contains(s, "worley") {
		t.Errorf("got\n%s", s)
	}
}

func TestEveryPieceOfSharedCodeIsFound(t *testing.T) {
	found, err := glsl.Declarations(nodes.GLSL())
	rest := nodes.GLSL()
	for _, d := range found {
		rest = strings.Replace(rest, d.Source, "", 1)
	}
	if rest = strings.TrimSpace(rest); rest != "" {
		t.Errorf("this is not read as a function, constant or struct (%v):\n%s", err, rest)
	}
}

// FuzzGraph takes any bytes as far as they go: read, written back, checked, planned and exported.
func FuzzGraph(f *testing.F) {
	f.Add([]byte(nestedFractals(2)))
	for _, inner := range []string{"clouds", "group:inner", "group:outer", "material"} {
		f.Add([]byte(`{"version": 2, "label": "L", "doc": "D", "value_sets": {"Big": {"size": 3, "on": false}}, "groups": {
			"inner": {"compatibility": 1, "nodes": [{"id": "s", "type": "input", "params": {"name": "source"}}, {"id": "t", "type": "toggle", "params": {"name": "tile"}},
				{"id": "p", "type": "perlin", "inputs": {"tile": "t", "evolve": "s"}}, {"id": "o", "type": "output", "inputs": {"color": "p"}}]},
			"outer": {"nodes": [{"id": "k", "type": "number", "params": {"name": "detail", "kind": "count"}}, {"id": "i", "type": "` + inner + `"},
				{"id": "f", "type": "fractal", "inputs": {"source": "i", "octaves": "k"}}, {"id": "o", "type": "output", "params": {"name": "height"}, "inputs": {"color": "f"}}]}},
			"nodes": [{"id": "n", "type": "number", "params": {"name": "size", "value": 2}}, {"id": "t", "type": "toggle", "params": {"name": "on"}},
				{"id": "a", "type": "group:outer", "inputs": {"detail": "n", "seed": "n"}}, {"id": "b", "type": "group:inner", "inputs": {"source": "a.height", "tile": "t"}},
				{"id": "m", "type": "material", "inputs": {"height": "b"}}, {"id": "x", "type": "material_blend", "inputs": {"backdrop": "m", "source": "a"}},
				{"id": "o", "type": "output", "inputs": {"color": "x"}}]}`))
	}
	for _, t := range nodes.All() {
		g := nodes.Sample(t)
		for _, in := range t.Inputs {
			g = g.With(g.Node("node").With(in.ID, in.Value(g.Node("node"))))
		}
		f.Add(append([]byte("// A comment.\n"), g.Marshal()...))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		g, problems := graph.Parse("a.loom", data)
		if g == nil {
			if len(problems) == 0 {
				t.Fatal("no graph, and no reason")
			}
			return
		}
		g = nodes.Clean(g)
		g.Dir = t.Name()
		again, problems := graph.Parse("a.loom", g.Marshal())
		if again == nil || !bytes.Equal(nodes.Clean(again).Marshal(), g.Marshal()) {
			t.Fatalf("%v in\n%s", problems, g.Marshal())
		}
		sound := len(Check(g)) == 0
		size := image.Pt(8, 8)
		for _, n := range g.Nodes {
			if p := Compile(g, nil).Plan([]string{n.ID}, Options{Whole: size, Resolution: size})[0]; p.Pass != nil {
				p.Pass.Shader()
			}
		}
		if _, err := Export(g, ExportOptions{Preview: true}, nil); sound && err != nil && !strings.Contains(err.Error(), "baked") {
			t.Errorf("a sound graph does not export: %v", err)
		}
	})
}

// warps returns a file of some version in which each stage mixes the last with a warp of it, which doubles the exact cost.
func warps(head string, stages int) string {
	list := `{"id": "p", "type": "perlin"}, {"id": "h0", "type": "fractal", "inputs": {"source": "p"}},`
	for i := 1; i <= stages; i++ {
		list += fmt.Sprintf(`{"id": "w%d", "type": "warp", "inputs": {"source": "h%d", "by": "p"}},
			{"id": "h%[1]d", "type": "mix", "inputs": {"a": "h%[2]d", "b": "w%[1]d"}},`, i, i-1)
	}
	return fmt.Sprintf(`{%s, "nodes": [%s {"id": "out", "type": "output", "inputs": {"color": "h%d"}}]}`, head, list, stages)
}

func TestWhichGraphsAreSampledFromPictures(t *testing.T) {
	size := image.Pt(8, 8)
	for _, c := range []struct {
		head             string
		stages           int
		pictures, advice bool
	}{
		{`"version": 1`, 2, false, false}, {`"version": 1`, 8, false, true}, {`"version": 1`, 20, true, false},
		{`"version": 1, "sampling": "auto"`, 8, true, false}, {`"version": 2`, 8, true, false},
		{`"version": 2, "sampling": "exact"`, 8, false, true},
	} {
		g, _ := graph.Parse("a.loom", []byte(warps(c.head, c.stages)))
		saved, _ := graph.Parse("a.loom", g.Marshal())
		for _, g := range []*graph.Graph{g, saved} {
			// An early node follows the choice of the outputs, so that its thumbnail matches them.
			pictures := Compile(g, nil).Plan([]string{"", "h2"}, Options{Budget: Balanced(), Whole: size, Resolution: size})
			if p := pictures[0]; p.Problem != nil || p.Whole != c.pictures || pictures[1].Whole != c.pictures || (p.Advice != nil) != c.advice {
				t.Errorf("%s with %d stages: got %+v", c.head, c.stages, pictures)
			}
		}
	}
}

func TestWhatIsStillTooCostlyIsRefusedWithTheNodeAndTheRemedy(t *testing.T) {
	// Each octave needs a frame of its own, and so do the octaves of the fractal before it.
	octaves := strings.Replace(warps(`"version": 2`, 3), `"color": "h3"}}`, `"color": "o5"}}, {"id": "o0", "type": "reroute", "inputs": {"in": "h3"}}`+func() (list string) {
		for i := 1; i <= 5; i++ {
			list += fmt.Sprintf(`, {"id": "o%d", "type": "fractal", "params": {"octaves": 16}, "inputs": {"source": "o%d"}}`, i, i-1)
		}
		return list
	}(), 1)
	for text, wants := range map[string][]string{
		warps(`"version": 2, "sampling": "exact"`, 20):                        {`node "w`, "the limit is 50000", `sampling to "auto"`},
		strings.Replace(nestedFractals(8), `"version": 1`, `"version": 2`, 1): {`node "f4"`, "fewer octaves"},
		octaves: {`node "o3"`, "the limit is 50000", "fewer octaves"},
	} {
		for _, want := range wants {
			if got := problemsOf(text).Error(); !strings.Contains(got, want) {
				t.Errorf("got %q, want %q in it", got, want)
			}
		}
	}
}
