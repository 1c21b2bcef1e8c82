package app

import (
	"fmt"
	"strings"
	"testing"

	"noiseloom/graph"
)

// weathered returns bricks, "b", that are warped and worn down again in each of some stages.
func weathered(stages int) string {
	list, last := []string{`{"id": "b", "type": "bricks"}`}, "b.height"
	for i := 1; i <= stages; i++ {
		list = append(list, strings.NewReplacer("#", fmt.Sprint(i), "LAST", last).Replace(`
			{"id": "p#", "type": "perlin", "params": {"seed": #, "cells": [6, 6]}},
			{"id": "f#", "type": "fractal", "params": {"octaves": 5}, "inputs": {"source": "p#"}},
			{"id": "w#", "type": "slope_warp", "params": {"strength": 0.002}, "inputs": {"source": "LAST", "slope": "f#"}},
			{"id": "e#", "type": "edge_detect", "inputs": {"source": "w#"}},
			{"id": "h#", "type": "blend", "params": {"mode": "subtract", "opacity": 0.1}, "inputs": {"backdrop": "w#", "source": "e#"}}`))
		last = fmt.Sprint("h", i)
	}
	return strings.Join(list, ",") + strings.ReplaceAll(`,
		{"id": "n", "type": "normal_map", "inputs": {"source": "LAST"}},
		{"id": "normal", "type": "output", "params": {"name": "normal"}, "inputs": {"color": "n"}},
		{"id": "height", "type": "output", "params": {"name": "height"}, "inputs": {"color": "LAST"}}`, "LAST", last)
}

// weatheredGraph returns those bricks with automatic sampling.
func weatheredGraph(t testing.TB, stages int) *graph.Graph {
	g, problems := graph.Parse("", []byte(`{"version": 2, "nodes": [`+weathered(stages)+`]}`))
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	return g
}

// wantSettings checks the graph that is drawn, and that saving it would keep its settings.
func (s *session) wantSettings(sampling graph.Sampling, compatibility int) {
	s.t.Helper()
	back, _ := graph.Parse("", s.doc.Graph().Marshal())
	for _, g := range []*graph.Graph{s.easel.requests["preview"].Graph, s.easel.requests["thumbnails"].Graph, back} {
		equal(s.t, "the sampling", g.Sampling, sampling)
		equal(s.t, "the version whose looks are kept", max(g.Compatibility, 1), compatibility)
	}
}

func TestNewGraphsSampleAutomatically(t *testing.T) {
	s := start(t, sketch)
	s.press("Ctrl+N")
	s.wantSettings(graph.SampleAuto, 2)
	equal(t, "an offer to update the looks", s.Has("Update"), false)
	s.Choose("Sampling", "Exact")
	s.wantSettings(graph.SampleExact, 2)
	s.wantOneStep()
}

func TestAnOldGraphCanTakeTheNewSettingsOneByOne(t *testing.T) {
	s := start(t, sketch)
	s.Choose("Sampling", "Exact")
	s.wantUnchanged()
	s.Choose("Sampling", "Automatic")
	s.wantSettings(graph.SampleAuto, 1)
	s.wantOneStep()
	s.wantSettings(graph.SampleExactIfAble, 1)
	s.Click("Update")
	s.wantSettings(graph.SampleExact, 2)
	s.wantOneStep()
	s.Expect("As in version 1")
}

func TestASlowOldGraphIsOfferedAutomaticSampling(t *testing.T) {
	s := startReal(t, weathered(3))
	offered := func() bool { return s.Has("Sample Automatically") }
	s.Until("the offer", offered)
	s.Expect("makes this graph slow")
	s.Expect("times faster")
	s.Click("Sample Automatically")
	equal(t, "the sampling", s.doc.Graph().Sampling, graph.SampleAuto)
	equal(t, "the offer once it is taken", offered(), false)
	s.wantOneStep()
	s.press("3")
	s.Until("the offer in 3D", offered)
	s.Click("Keep exact sampling")
	equal(t, "the offer once it is declined", offered(), false)
	s.wantUnchanged()
}

func TestARefusedExactGraphIsOfferedAutomaticSampling(t *testing.T) {
	s := startReal(t, weathered(6)+`, {"id": "odd", "type": "hologram"}`)
	s.Click("Update")
	s.Until("the refusal", func() bool { return s.Shows("has a problem") })
	s.Click("Sample Automatically")
	s.Until("the picture", func() bool { return s.Has("Picture") })

	// Sampling cannot mend every problem.
	s.press("Ctrl+Z")
	s.doc.TogglePreview("odd")
	s.Until("the other problem", func() bool { return s.Shows("hologram has a problem") })
	equal(t, "an offer", s.Has("Sample Automatically"), false)
}
