package nodetest

import (
	"fmt"
	"image"
	"math"
	"slices"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// builtInGroups returns the subjects of each built-in group, the first output as it comes first.
func builtInGroups() (groups [][]subject) {
	for _, t := range nodes.All() {
		if t.Group != nil && chosen(t.Type) {
			groups = append(groups, subjectsOf(t))
		}
	}
	return groups
}

// sliders returns the numbers of the subject that have no wire.
func (s subject) sliders() []spec.Input {
	return slices.DeleteFunc(slices.Clone(s.Inputs), func(in spec.Input) bool {
		_, wired := s.g.Node("node").Inputs[in.ID]
		return wired || in.Kind > spec.KindSeed || in.Type >= spec.Color
	})
}

// along returns the value some share of the way along a slider.
func along(in spec.Input, share float64) graph.Value {
	x := in.Slider.Min + share*(in.Slider.Max-in.Slider.Min)
	if in.Whole {
		x = math.Round(x)
	}
	return graph.Number(math.Round(x*1e4) / 1e4)
}

// slid returns the subject with every slider some share of the way along.
func (s subject) slid(share float64) subject {
	about := fmt.Sprintf("%s slid %.0f", s.about, 100*share)
	for _, in := range s.sliders() {
		s = s.with(in.ID, along(in, share))
	}
	s.about = about
	return s
}

// otherMaps returns a subject for each map but the colour, if the subject is a material.
func (s subject) otherMaps(t *testing.T) (maps []subject) {
	if s.Outputs[0].Kind != spec.KindMaterial {
		return nil
	}
	for _, name := range []string{"normal", "roughness", "metallic", "height"} {
		m := s.through(t, "material_maps", "")
		m.target, m.about = m.target+"."+name, m.about+" "+name
		maps = append(maps, m)
	}
	return maps
}

func TestEveryGroupTiles(t *testing.T) {
	l := lab.New(t)
	for _, all := range builtInGroups() {
		for _, s := range append(append(all, all[0].otherMaps(t)...), all[0].slid(0.13), all[0].slid(0.37)) {
			if s = s.touched(); !s.tiles() {
				continue
			}
			if fault := l.TilingFault(s.g, s.target, 64); fault != "" {
				t.Errorf("%s: %s", s.about, fault)
			}
		}
	}
}

// A slider that changes no output is one that was left unwired.
func TestEveryGroupAnswersEachSliderWithFiniteValues(t *testing.T) {
	l := lab.New(t)
	for _, all := range builtInGroups() {
		answered := map[string]bool{"seed": true}
		for _, s := range append(all, all[0].otherMaps(t)...) {
			s = s.touched()
			usual := l.Draw(s.g, s.target, 64)
			for _, in := range s.sliders() {
				for _, share := range []float64{0, 1} {
					end := s.with(in.ID, along(in, share))
					got := l.Draw(end.g, end.target, 64)
					if !allFinite(got) {
						t.Errorf("%s gives NaN or infinity", end.about)
					}
					answered[in.ID] = answered[in.ID] || lab.Apart(got, usual) > 1e-5
				}
			}
		}
		for id, changed := range answered {
			if !changed {
				t.Errorf("%s.%s changes nothing", all[0].Type, id)
			}
		}
	}
}

func isRandom(t *spec.Node) bool {
	if t.Group == nil {
		return t.Input("seed") != nil
	}
	return slices.ContainsFunc(t.Group.Nodes, func(n *graph.Node) bool { return isRandom(nodes.Of(n)) })
}

func TestEveryGroupWithARandomNodeAnswersItsSeed(t *testing.T) {
	l := lab.New(t)
	for _, all := range builtInGroups() {
		s := all[0].touched()
		other := s.with("seed", graph.Number(1))
		if apart := lab.Apart(l.Draw(s.g, s.target, 64), l.Draw(other.g, s.target, 64)); isRandom(s.Node) != (apart > 0.002) {
			t.Errorf("%s: another seed changes it by %.4f", s.about, apart)
		}
	}
}

func TestEveryGroupIsTheSameAtEverySize(t *testing.T) {
	l := lab.New(t)
	for _, all := range builtInGroups() {
		s := all[0].touched()
		small, large := l.Draw(s.g, s.target, 128).Clamped().Shrunk(8), l.Draw(s.g, s.target, 384).Clamped().Shrunk(24)
		if apart := lab.Apart(small, large); apart > 0.03 {
			t.Errorf("%s: a large picture scaled down differs from a small one by %.3f", s.about, apart)
		}
	}
}

// A group is made of nodes whose shaders are checked one by one, so it is enough that each target takes it.
func TestEveryGroupReachesEveryTarget(t *testing.T) {
	for _, all := range builtInGroups() {
		for _, target := range shaders.Targets() {
			// Shadertoy cannot load the picture of a filter.
			if target == "shadertoy" && slices.ContainsFunc(all[0].Group.Nodes, func(n *graph.Node) bool { return nodes.Of(n).Filter != nil }) {
				continue
			}
			if _, err := shaders.Export(lab.Auto(all[0].g), shaders.ExportOptions{Target: target, Preview: true}, nil); err != nil {
				t.Errorf("%s, for %s: %v", all[0].Type, target, err)
			}
		}
	}
}

func TestBuiltInGroupsAreTidyAndDocumented(t *testing.T) {
	const mostUnframed = 12
	for _, all := range builtInGroups() {
		g := all[0].Group
		var taken []image.Rectangle
		for _, n := range g.Nodes {
			box := image.Rect(0, 0, 150, 60).Add(image.Pt(int(n.Position.X), int(n.Position.Y)))
			if !n.Placed || slices.ContainsFunc(taken, box.Overlaps) {
				t.Errorf("%s: %s has no place of its own", g.ID, n.ID)
			}
			taken = append(taken, box)
			if len(g.Nodes) > mostUnframed && !inTitledFrame(n, g.Frames) {
				t.Errorf("%s: %s lies in no titled frame", g.ID, n.ID)
			}
			if kind := nodes.Of(n); kind.Has(spec.IsParameter) && n.Params["name"].Text != "" && n.Params["doc"].Text == "" || kind.Has(spec.IsOutput) && n.Label == "" {
				t.Errorf("%s: the port %s does not say what it is for", g.ID, n.ID)
			}
		}
	}
}

var _ = addOwnTests("clouds")

func TestCloudsAreAFractalOfPerlinNoise(t *testing.T) {
	l := lab.New(t)
	g := lab.Graph(t, lab.Node("clouds", "clouds", `"cells": [3, 5], "detail": 4, "roughness": 0.7`, "")+
		lab.Node("p", "perlin", `"cells": [3, 5]`, "")+lab.Node("f", "fractal", `"octaves": 4, "gain": 0.7`, `"source": "p"`))
	if apart := lab.Apart(l.Draw(g, "clouds", 32), l.Draw(g, "f", 32)); apart > 1e-5 {
		t.Errorf("they are %v apart", apart)
	}
}
