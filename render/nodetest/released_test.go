package nodetest

import (
	"bytes"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// released holds graphs as a release saved them, each beside the pictures of its
// outputs. Files are only ever added: every later release must open and match them.
const released = "testdata/released"

// usesSineHash reports whether a node's picture depends on the GPU's sine.
func usesSineHash(n *graph.Node) bool {
	t := nodes.Of(n)
	return t.Exempt[spec.AnyGPU] != "" && slices.ContainsFunc(t.Inputs, func(in spec.Input) bool { return strings.Contains(in.Value(n).Text, "sine") })
}

// specimen returns a graph with an output for a node as it comes, and under each choice and toggle.
func specimen(t *spec.Node) *graph.Graph {
	g := nodes.Sample(t)
	if len(t.Outputs) == 0 {
		return g
	}
	g.Nodes = slices.DeleteFunc(g.Nodes, func(n *graph.Node) bool { return n.ID == "node" || n.ID == "result" })
	shown := subjectsOf(t)
	if t.Group != nil {
		// A group's file holds numbers that its defaults may hide.
		shown = append(shown, shown[0].slid(0.3), shown[0].slid(0.8))
	}
	for _, s := range shown {
		if n := s.g.Node("node").Clone(); !usesSineHash(n) {
			n.ID = strings.NewReplacer(".", " ", "=", " ", `"`, "").Replace(s.about)
			g.Nodes = append(g.Nodes, n, &graph.Node{
				ID: "shows " + n.ID, Type: "output", Inputs: map[string]graph.Wire{"color": {Node: n.ID, Port: graph.ParseWire(s.target).Port}},
			})
		}
	}
	return g
}

// changedSpecimen returns a graph that shows what a node draws in this version, in the ways
// in which earlier ones differed: at odd counts, on normals, and shrunk.
func changedSpecimen(t *testing.T, typ *spec.Node) *graph.Graph {
	g := specimen(typ)
	for _, n := range g.Nodes {
		for _, in := range typ.Inputs {
			if n.Type == typ.Type && in.Type == spec.Vec2 && in.Whole {
				n.Params[in.ID] = graph.Numbers(3, 5)
			}
		}
	}
	first := g.Node(typ.Type + " " + typ.Outputs[0].ID)
	shown := lab.Node("shrunk", "transform", `"rotation": 30, "scale": [0.3, 0.5]`, fmt.Sprintf(`"source": %q`, first.ID)) +
		lab.Node("shows shrunk", "output", "", `"color": "shrunk"`)
	if in := typ.Input("source"); in != nil && in.Type == spec.Any {
		shown += lab.Node("hills", "perlin", `"cells": 2`, "") + lab.Node("normals", "normal_map", `"strength": 0.5`, `"source": "hills"`) +
			lab.Node("of normals", typ.Type, "", `"source": "normals"`) + lab.Node("shows normals", "output", "", `"color": "of normals"`)
	}
	return lab.With(t, g, shown)
}

// keptFiles returns, by name, how to make each file that should be kept for a node. One
// whose picture depends on the version, as every filter's does, has a file for this version too.
func keptFiles(t *testing.T, typ *spec.Node) map[string]func() *graph.Graph {
	files := map[string]func() *graph.Graph{typ.Type + ".loom": func() *graph.Graph { return specimen(typ) }}
	if typ.Filter != nil || nodes.LibraryOf(&graph.Graph{Compatibility: graph.Version - 1}).Lookup(typ.Type) != typ {
		files[fmt.Sprintf("%s.v%d.loom", typ.Type, graph.Version)] = func() *graph.Graph { return changedSpecimen(t, typ) }
	}
	return files
}

func everyOutput(l *lab.Lab, g *graph.Graph, side int) *image.NRGBA {
	var pictures []*image.NRGBA
	for _, out := range nodes.Outputs(g) {
		pictures = append(pictures, l.Draw(g, out.Node, side).NRGBA())
	}
	return strip(pictures...)
}

func TestReleasedGraphsOpenWholeAndLookTheSame(t *testing.T) {
	l := lab.New(t)
	l.Time = 0.6
	for _, n := range nodes.All() {
		for name, build := range keptFiles(t, n) {
			path := filepath.Join(released, name)
			if _, err := os.Stat(path); err != nil && *update {
				keep(t, path, build().Marshal())
			} else if err != nil {
				t.Errorf("%s is not kept for later releases: run make docs", name)
			}
		}
	}
	paths, _ := filepath.Glob(released + "/*.loom")
	for _, path := range paths {
		if kind, _, _ := strings.Cut(filepath.Base(path), "."); !chosen(kind) {
			continue
		}
		g, problems := graph.Open(path)
		if g != nil {
			g = nodes.Clean(g)
			problems = append(problems, shaders.Check(g)...)
		}
		if len(problems) > 0 {
			t.Fatal(problems)
		}
		// A version 1 file gains the two settings that keep its look, and nothing else changes.
		saved, _ := os.ReadFile(path)
		migration := strings.NewReplacer(`"version": 1,`, `"version": 2,`, `"nodes": [`, "\"sampling\": \"exact\",\n  \"compatibility\": 1,\n  \"nodes\": [")
		if bytes.Contains(saved, []byte(`"version": 1,`)) {
			saved = []byte(migration.Replace(string(saved)))
		}
		if again, _ := graph.Parse(path, g.Marshal()); !bytes.Equal(g.Marshal(), saved) || again.Sampling != g.Sampling || again.Compatibility != g.Compatibility {
			t.Errorf("%s is not saved back as it was", path)
		}
		picture, got := strings.TrimSuffix(path, "loom")+"png", everyOutput(l, g, 32)
		if _, err := os.Stat(picture); err != nil && *update {
			keep(t, picture, encodePNG(t, got))
		}
		for _, i := range unlike(t, got, picture) {
			t.Errorf("%s: %q no longer looks as it did", path, nodes.Outputs(g)[i].Node)
		}
	}
}

// A file leaves defaults out, so they are part of the format, with the ids and limits.
func TestReleasedPortsKeepTheirDefaultsAndTakeWhatTheyTook(t *testing.T) {
	path := filepath.Join(released, "ports.txt")
	data, _ := os.ReadFile(path)
	kept := string(data)
	for line := range strings.Lines(kept) {
		words := strings.Split(strings.TrimSpace(line), "\t")
		kind, id, _ := strings.Cut(words[0], ".")
		if n := nodes.Lookup(kind); n == nil || n.Input(id) == nil || n.Input(id).Default.String() != words[1] {
			t.Errorf("%s is gone, or its default is no longer %s", words[0], words[1])
			continue
		}
		for _, word := range words[2:] {
			if _, err := nodes.Lookup(kind).Input(id).Clean(graph.Text(word)); err != nil {
				t.Errorf("%s: %v", words[0], err)
			}
		}
	}
	for _, n := range nodes.All() {
		for _, in := range n.Inputs {
			if strings.Contains("\n"+kept, "\n"+n.Type+"."+in.ID+"\t") {
				continue
			}
			words := append([]string{n.Type + "." + in.ID, in.Default.String()}, in.ChoiceIDs()...)
			if in.Kind <= spec.KindSeed {
				words = append(words, fmt.Sprint(graph.Number(in.Limit.Min)), fmt.Sprint(graph.Number(in.Limit.Max)))
			}
			if kept += strings.Join(words, "\t") + "\n"; !*update {
				t.Errorf("%s is not kept for later releases: run make docs", words[0])
			}
		}
	}
	if *update {
		keep(t, path, []byte(kept))
	}
}

// A graph can change its looks, and must then still be whole.
func TestEveryVersionHasTheSamePortsAndFunctions(t *testing.T) {
	for version := 1; version < graph.Version; version++ {
		old := nodes.LibraryOf(&graph.Graph{Compatibility: version})
		for _, n := range nodes.All() {
			then := old.Lookup(n.Type)
			sameInputs := slices.EqualFunc(then.Inputs, n.Inputs, func(a, b spec.Input) bool { return a.ID == b.ID && a.Default.Equal(b.Default) })
			sameOutputs := slices.EqualFunc(then.Outputs, n.Outputs, func(a, b spec.Output) bool { return a.ID == b.ID && a.Type == b.Type })
			if !sameInputs || !sameOutputs || then.GLSL != n.GLSL {
				t.Errorf("%s has other ports or GLSL in version %d", n.Type, version)
			}
		}
	}
}
