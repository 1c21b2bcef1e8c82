package app

import (
	"slices"
	"strings"
	"testing"

	"noiseloom/app/internal/document"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

func (s *session) wantParameters(want string) {
	s.t.Helper()
	var names []string
	for _, p := range s.doc.Parameters() {
		names = append(names, p.Name)
	}
	equal(s.t, "the list of parameters", strings.Join(names, " "), want)
}

func TestEveryKindOfInputBecomesAParameterInOneClick(t *testing.T) {
	// control is a part of the control that the graph's inspector must have for it.
	for _, c := range []struct{ node, input, name, control string }{
		{"warp", "strength", "strength", "strength"},
		{"fractal", "octaves", "octaves", "octaves"},
		{"perlin", "seed", "pattern", "Roll a new pattern"},
		{"perlin", "cells", "cells", "cells y"},
		{"material", "color", "color", "color"},
		{"perlin", "tile", "tile", "tile"},
		{"worley", "feature", "feature", "feature"},
		{"gradient_map", "stops", "stops", "Stop position"},
		{"curve", "points", "points", "Point In"},
		{"image", "file", "file", "Choose…"},
		{"warp", "source", "source", "source"},
	} {
		t.Run(c.node+"."+c.input, func(t *testing.T) {
			s := startFile(t, `{"version": 2, "nodes": [{"id": "n", "type": "`+c.node+`"}]}`)
			in := s.doc.TypeOf(s.node("n")).Input(c.input)
			s.ClickAt(s.head("n"))
			s.Click("Make " + in.Label + " a parameter")
			s.wantParameters(c.name)
			p := s.doc.Parameters()[0]
			equal(t, "the wire", s.node("n").Inputs[c.input].Node, p.Node)
			equal(t, "the doc", p.Input.Doc, in.Doc)
			equal(t, "the value", p.Input.Default.Equal(in.Default), true)
			if in.Kind <= spec.KindSeed && in.Type < spec.Color {
				equal(t, "the range", p.Input.Slider, in.Slider)
			}
			sameOption := func(a, b spec.Option) bool { return a.ID == b.ID && a.Label == b.Label }
			equal(t, "the answers", slices.EqualFunc(p.Input.Choices, in.Choices, sameOption), true)
			equal(t, "an overlap", s.doc.Bounds(s.node(p.Node)).Overlaps(s.doc.Bounds(s.node("n"))), false)
			s.press("Esc")
			s.Find(c.control)
			s.wantOneStep()
		})
	}
}

const knobs = `{"version": 2, "nodes": [
	{"id": "gain", "type": "number", "params": {"name": "gain", "value": 0.4}},
	{"id": "tile", "type": "toggle", "params": {"name": "tile"}},
	{"id": "noise", "type": "perlin", "inputs": {"tile": "tile"}},
	{"id": "layers", "type": "fractal", "inputs": {"source": "noise", "gain": "gain"}},
	{"id": "sky", "type": "clouds"},
	{"id": "result", "type": "output", "inputs": {"color": "layers"}}]}`

func TestParametersAreOrderedRangedAndRemovedInTheList(t *testing.T) {
	s := startFile(t, knobs)
	s.Click("Details of gain")
	s.Click("Move up")
	s.wantUnchanged()
	s.Click("Move down")
	s.wantParameters("tile gain")
	s.Enter("Min", "0.2")
	s.Enter("Max", "3")
	equal(t, "the range", s.doc.Parameters()[1].Input.Slider, spec.Range{Min: 0.2, Max: 3})
	s.Click("Move up")
	s.wantParameters("gain tile")
	s.Click("Remove")
	s.wantParameters("tile")
	equal(t, "the value left behind", s.node("layers").Params["gain"].Number, 0.4)
	equal(t, "the wires left", len(s.node("layers").Inputs), 1)
}

func TestValuesAreSavedChosenAndDeleted(t *testing.T) {
	s := startFile(t, knobs)
	for _, set := range [][2]string{{"Soft", "0.2"}, {"Harsh", "0.9"}} {
		s.Enter("gain", set[1])
		s.Choose("Saved values", "Save These Values…")
		s.enter(set[0])
		s.Expect(set[0])
	}
	s.Click("tile")
	s.Expect("Custom")
	s.Click("Details of gain")
	s.Enter("Name", "grit")
	s.Choose("Saved values", "Soft")
	equal(t, "the renamed parameter", s.node("gain").Params["value"].Number, 0.2)
	equal(t, "the toggle", s.node("tile").Params["value"].Bool, true)
	s.Choose("Saved values", "Delete")
	s.Click(`Delete "Soft"`)
	s.press("Ctrl+S")
	sets := s.saved().ValueSets
	equal(t, "the saved sets", len(sets) == 1 && sets[0].Name == "Harsh", true)
}

func TestVariationsMoveTheParametersAndTheSeedsOfGroups(t *testing.T) {
	s := startFile(t, knobs)
	s.press("V")
	// changed lists the values that differ in any variation.
	changed := func() string {
		var names []string
		for slot, r := range s.easel.requests {
			for _, n := range r.Graph.Nodes {
				for id, v := range n.Params {
					if strings.HasPrefix(slot, "Variation") && !v.Equal(s.node(n.ID).Params[id]) {
						names = append(names, n.ID+"."+id)
					}
				}
			}
		}
		slices.Sort(names)
		return strings.Join(slices.Compact(names), " ")
	}
	equal(t, "what varies", strings.Replace(changed(), " tile.value", "", 1), "gain.value noise.seed sky.seed")
	s.Click("Named only")
	if all := changed(); !strings.Contains(all, "sky.roughness") || strings.Contains(all, "gain.max") {
		t.Fatalf("without the limit, %s vary", all)
	}
}

func TestVariationsInsideAGroupShowTheWholeGraph(t *testing.T) {
	s := startFile(t, twins)
	s.enterGroup("a")
	s.press("V")
	shown := s.easel.requests["Variation 3"].Graph
	s.Click("Variation 3")
	equal(t, "the adopted graph", s.doc.Whole().DrawsLike(shown), true)
	s.wantOneStep()
}

func TestWiresGoOnlyWhereTheirKindIsAccepted(t *testing.T) {
	s := startFile(t, `{"version": 2, "nodes": [
		{"id": "switch", "type": "toggle", "position": [0, 0]},
		{"id": "count", "type": "number", "position": [0, 200], "params": {"kind": "count", "value": 3}},
		{"id": "noise", "type": "perlin", "position": [300, 0]}]}`)
	s.ClickAt(s.head("noise"))
	s.Click("Tile port")
	s.Click("Seed port")
	s.dragTo(s.port("count.out"), s.port("noise.tile"))
	s.ExpectStatus("Tile takes a wire only from a toggle parameter")
	s.wantWires()
	s.dragTo(s.port("switch.out"), s.port("noise.tile"))
	s.dragTo(s.port("count.out"), s.port("noise.seed"))
	s.wantWires("switch.out>noise.tile", "count.out>noise.seed")
	equal(t, "the problems", len(s.doc.Problems("noise")), 0)
}

func TestAMaterialGivesItsMapsToThePreviewAndTheExport(t *testing.T) {
	s := startFile(t, strings.Replace(twins, `{"id": "grey", "type": "number", "position": [0, 0], "params": {"value": 0.8}}`,
		`{"id": "grey", "type": "material", "position": [0, 0], "params": {"roughness": 0.3, "height": 0.6}}`, 1))
	equal(t, "what comes out of the groups", s.doc.FlowOf(graph.Wire{Node: "b"}), document.Flow{Type: spec.Color, Kind: spec.KindMaterial})
	s.Move(between(s.port("a.out"), s.port("b.base")))
	s.ExpectStatus("A material, from Tone to Tone")
	equal(t, "the maps checked for seams", strings.Join(s.easel.requests["preview seams"].Targets, " "), "result result==roughness result==height")
	s.Choose("Showing", `Output "height"`)
	equal(t, "the preview's target", s.easel.requests["preview"].Targets[0], "result==height")
	s.Expect("height · RGB")

	s.enterGroup("b")
	equal(t, "what comes into the group", s.doc.FlowOf(graph.Wire{Node: "in"}).Kind, spec.KindMaterial)
	equal(t, "the preview's target inside", s.easel.requests["preview"].Targets[0], "result==height")
	s.press("Ctrl+Shift+E")
	s.Expect("work_roughness.png")
}
