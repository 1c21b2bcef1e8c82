package nodetest

import (
	"flag"
	"fmt"
	"image"
	"iter"
	"math"
	"slices"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/render"
	"noiseloom/render/internal/lab"
)

// subject is one node of the library in its sample graph, with one output chosen.
type subject struct {
	*spec.Node
	g      *graph.Graph
	target string
	// about names the node and what was changed.
	about string
}

func (s subject) with(id string, v graph.Value) subject {
	n := s.g.Node("node").With(id, v)
	delete(n.Inputs, id)
	s.Node = nodes.Of(n)
	s.g, s.about = s.g.With(n), fmt.Sprintf("%s %s=%v", s.about, id, v)
	return s
}

// through returns the subject seen through another node, as its source.
func (s subject) through(t *testing.T, kind, params string) subject {
	id := fmt.Sprint("through", len(s.g.Nodes))
	s.g, s.target = s.g.With(lab.Graph(t, lab.Node(id, kind, params, fmt.Sprintf(`"source": %q`, s.target))).Nodes[0]), id
	return s
}

func (s subject) used(in spec.Input) bool {
	return in.Used == nil || in.Used(s.SettingsOf(s.g.Node("node")))
}
func (s subject) bound(rule spec.Rule) bool { return s.Exempt[rule] == "" }
func (s subject) tiles() bool {
	settings := s.SettingsOf(s.g.Node("node"))
	return (s.Input("tile") == nil || settings.Flag("tile")) && (s.Input("edge") == nil || settings.Choice("edge") == "wrap")
}

// antialiased reports whether the subject promises smooth edges. Coordinates and hues
// wrap round by their nature, and a blend of the two sides would be wrong.
func (s subject) antialiased() bool {
	return s.bound(spec.Antialiased) && s.target != "node.uv" && s.Type != "uv" && !s.fromPart() && (s.Input("antialias") == nil || s.SettingsOf(s.g.Node("node")).Flag("antialias"))
}

// fromPart reports whether the subject only reads out what its node has found, such as which stamp lies on top.
func (s subject) fromPart() bool { return len(s.Parts) > 0 && s.target != "node."+s.Outputs[0].ID }

var only = flag.String("nodes", "", "test only these types of node, with commas between them")

// chosen reports whether a type of node is among those that are being tested.
func chosen(kind string) bool { return *only == "" || slices.Contains(strings.Split(*only, ","), kind) }

// subjects yields the subjects of every node but the built-in groups, which cost more to draw and have sweeps of their own.
func subjects(yield func(subject) bool) {
	for _, t := range nodes.All() {
		if t.Group != nil || !chosen(t.Type) {
			continue
		}
		for _, s := range subjectsOf(t) {
			if !yield(s) {
				return
			}
		}
	}
}

// subjectsOf returns every output of a node, as it comes and under each choice and toggle.
func subjectsOf(t *spec.Node) (all []subject) {
	g := nodes.Sample(t)
	n := g.Node("node").Clone()
	clear(n.Params)
	t = nodes.Of(n)
	for _, out := range t.Outputs {
		s := subject{t, g.With(n), "node." + out.ID, t.Type + "." + out.ID}
		all = append(all, s)
		for _, in := range t.Inputs {
			var others []graph.Value
			for _, choice := range in.Choices {
				others = append(others, graph.Text(choice.ID))
			}
			if in.Kind == spec.KindToggle {
				others = append(others, graph.Bool(!in.Default.Bool))
			}
			for _, v := range others {
				// A node's outputs share its parts, so one of those that are read out is enough to try the choices on.
				if !v.Equal(in.Default) && (!s.fromPart() || out.ID == "uv") {
					all = append(all, s.with(in.ID, v))
				}
			}
		}
	}
	return all
}

// ends yields the subject with each number in turn at the ends of a range.
func (s subject) ends(span func(spec.Input) spec.Range) iter.Seq[subject] {
	return func(yield func(subject) bool) {
		for _, in := range s.Inputs {
			if _, wired := s.g.Node("node").Inputs[in.ID]; in.Kind > spec.KindSeed || wired || !s.used(in) || in.Follows != "" {
				continue
			}
			if !yield(s.with(in.ID, graph.Number(span(in).Min))) || !yield(s.with(in.ID, graph.Number(span(in).Max))) {
				return
			}
		}
	}
}

func slider(in spec.Input) spec.Range { return in.Slider }
func limit(in spec.Input) spec.Range  { return in.Limit }

// touched returns the subject with every number set, as after the first step of any drag.
func (s subject) touched() subject {
	about := s.about
	for _, in := range s.Inputs {
		if _, wired := s.g.Node("node").Inputs[in.ID]; in.Kind <= spec.KindSeed && !wired && in.Follows == "" {
			s = s.with(in.ID, in.Value(s.g.Node("node")))
		}
	}
	s.about = about
	return s
}

func TestEveryNodeIsDescribed(t *testing.T) {
	if len(nodes.All()) < 70 {
		t.Errorf("the library has only %d nodes", len(nodes.All()))
	}
	for _, n := range nodes.All() {
		if n.Label == "" || n.Doc == "" || len(n.Synonyms) == 0 || !slices.Contains(spec.Categories(), n.Category) {
			t.Errorf("%s lacks a label, doc, synonym or category", n.Type)
		}
		for _, in := range n.Inputs {
			if in.Label == "" || in.Doc == "" {
				t.Errorf("%s.%s lacks a label or tooltip", n.Type, in.ID)
			}
			if _, err := in.Clean(in.Default); err != nil {
				t.Errorf("%s.%s: the default: %v", n.Type, in.ID, err)
			}
			if in.Kind <= spec.KindSeed && (in.Slider.Min >= in.Slider.Max || in.Slider.Min < in.Limit.Min || in.Slider.Max > in.Limit.Max) {
				t.Errorf("%s.%s: the slider %v does not lie within the limit %v", n.Type, in.ID, in.Slider, in.Limit)
			}
		}
		for _, out := range n.Outputs {
			if out.Label == "" || out.Doc == "" {
				t.Errorf("%s.%s lacks a label or tooltip", n.Type, out.ID)
			}
		}
		if tile := n.Input("tile"); n.Input("uv") != nil && n.Exempt[spec.Seamless] == "" && (tile == nil || !tile.Default.Bool) {
			t.Errorf("the generator %s needs tile, on by default", n.Type)
		}
	}
}

func allFinite(m lab.Image) bool {
	return !slices.ContainsFunc(m.Values, func(x float32) bool { return math.IsNaN(float64(x)) || math.IsInf(float64(x), 0) })
}

func TestEverySettingGivesFiniteValuesFromTheSamePrograms(t *testing.T) {
	l := lab.New(t)
	finite := func(s subject) {
		if !allFinite(l.Draw(s.g, s.target, 15)) {
			t.Errorf("%s gives NaN or infinity", s.about)
		}
	}
	for s := range subjects {
		s = s.touched()
		finite(s)
		before := l.Programs
		for end := range s.ends(slider) {
			finite(end)
		}
		for end := range s.ends(limit) {
			finite(end)
		}
		if l.Programs != before {
			t.Errorf("%s: dragging its numbers compiled %d programs", s.about, l.Programs-before)
		}
	}
}

func TestEveryNodeTiles(t *testing.T) {
	l := lab.New(t)
	for s := range subjects {
		if !s.bound(spec.Seamless) || !s.tiles() {
			continue
		}
		s = s.touched()
		for _, s := range append(slices.Collect(s.ends(slider)), s) {
			here, over := s.through(t, "transform", `"offset": [0.0013, 0.0029]`), s.through(t, "transform", `"offset": [1.0013, -0.9971]`)
			if share := lab.Differing(clamped(l.Draw(here.g, here.target, 32)), clamped(l.Draw(over.g, over.target, 32)), 0.02); share > 0.02 {
				t.Errorf("%s: one tile over, %.0f%% of the pixels differ", s.about, 100*share)
			}
		}
		// The sample's checker has an edge on the border, which a twirl leaves as the only straight one.
		g := s.g.With(&graph.Node{ID: "squares", Type: "perlin"})
		if fault := l.TilingFault(g, s.target, 64); fault != "" {
			t.Errorf("%s: %s", s.about, fault)
		}
		if !render.Seamless(l.Draw(g, s.target, 128).NRGBA()) {
			t.Errorf("%s has a seam", s.about)
		}
	}
}

func TestRandomGeneratorsStayFreshAndSeamlessUnderAFractal(t *testing.T) {
	l := lab.New(t)
	for s := range subjects {
		// A filter works on a picture of one tile, and so is no generator.
		if s.Input("seed") == nil || s.Filter != nil || !s.bound(spec.Seamless) || !s.tiles() || s.about != s.Type+"."+s.Outputs[0].ID && s.about != s.Type+".random" {
			continue
		}
		twice := s.through(t, "fractal", `"octaves": 1, "frequency": 2`)
		draw := func(offset string) lab.Image {
			moved := twice.through(t, "transform", `"offset": `+offset)
			return l.Draw(moved.g, moved.target, 128)
		}
		here := draw("[0.0013, 0.0029]")
		if lab.Differing(here, draw("[1.0013, 1.0029]"), 0.02) > 0.02 {
			t.Errorf("%s does not tile under a fractal", s.about)
		}
		reseeded := s.with("seed", graph.Number(1))
		random := lab.Apart(l.Draw(s.g, s.target, 64), l.Draw(reseeded.g, s.target, 64)) > 0
		if random && lab.Apart(here, draw("[0.5013, 0.5029]")) < 0.002 {
			t.Errorf("%s repeats its tile under a fractal", s.about)
		}
	}
}

func TestEveryNodeIsTheSameAtEverySize(t *testing.T) {
	l := lab.New(t)
	for s := range subjects {
		if !s.bound(spec.AnySize) {
			continue
		}
		s = s.touched()
		small, large := l.Draw(s.g, s.target, 128), l.Draw(s.g, s.target, 384).Shrunk(3)
		if apart := lab.Apart(clamped(small).Shrunk(4), clamped(large).Shrunk(4)); apart > 0.03 {
			t.Errorf("%s: a large picture scaled down differs from a small one by %.3f", s.about, apart)
		}
	}
}

func clamped(m lab.Image) lab.Image { return m.Clamped() }

// An edge is antialiased if sliding the picture by a sliver of a pixel never makes a pixel jump.
func TestEveryEdgeIsAntialiased(t *testing.T) {
	l := lab.New(t)
	for s := range subjects {
		if !s.antialiased() {
			continue
		}
		s = s.touched()
		draw := func(offset float64) lab.Image {
			moved := s.through(t, "transform", fmt.Sprintf(`"offset": %v, "rotation": 7`, offset))
			return clamped(l.Draw(moved.g, moved.target, 128))
		}
		if share := lab.Differing(draw(0), draw(0.08/128), 0.4); share > 0.0005 {
			t.Errorf("%s: %.2f%% of the pixels jump", s.about, 100*share)
		}
	}
}

// The source is a red disc on see-through black, so whatever shows must stay red.
func TestNoNodeLeavesADarkFringe(t *testing.T) {
	l := lab.New(t)
	disc := lab.Graph(t, lab.Node("round", "shape", `"radius": 0.3`, "")+lab.Node("hard", "math", `"op": "step", "b": 0.5`, `"a": "round"`)+
		lab.Node("disc", "combine", "", `"x": "hard", "w": "hard"`))
	for s := range subjects {
		moves := s.Category == spec.Filters || s.Category == spec.Distort || s.Category == spec.Pattern || s.Type == "blend"
		if in := s.Input("source"); !moves || in == nil || in.Type != spec.Any || s.Output(s.target[5:]).Type != spec.Any {
			continue
		}
		n := s.g.Node("node").Clone()
		n.Inputs["source"] = graph.Wire{Node: "disc"}
		switch s.Type {
		case "blend":
			delete(n.Inputs, "backdrop")
			n.Params["backdrop"], n.Params["opacity"] = graph.Text("#00000000"), graph.Number(0.5)
		case "scatter":
			n.Params["brightness_variation"] = graph.Number(0)
		}
		g := s.g.With(n)
		g.Nodes = append(g.Nodes, disc.Nodes...)
		values, shown := l.Draw(g, s.target, 64).Values, 0
		for i := 0; i < len(values); i += 4 {
			if values[i+3] > 0.02 {
				if shown++; values[i] < 0.98 {
					t.Errorf("%s: a pixel of alpha %v has red %v", s.about, values[i+3], values[i])
					break
				}
			}
		}
		if shown == 0 {
			t.Errorf("%s shows nothing", s.about)
		}
	}
}

// A proof of opacity drops the alpha channel from a PNG, so it must never be wrong.
func TestOpacityIsOnlyClaimedWhereItHolds(t *testing.T) {
	l := lab.New(t)
	claims := 0
	for s := range subjects {
		variants := []subject{s.touched()}
		for _, in := range s.Inputs {
			if in.Kind == spec.KindValue && in.Type >= spec.Color && s.about == s.Type+"."+s.Outputs[0].ID {
				variants = append(variants, s.touched().with(in.ID, graph.Text("#33669980")))
			}
		}
		for _, s := range variants {
			if p := l.Plan(s.g, s.target, image.Pt(15, 15)); p.Opaque && p.Type == spec.Color {
				claims++
				values := l.Draw(s.g, s.target, 15).Values
				for i := 3; i < len(values); i += 4 {
					if math.Abs(float64(values[i])-1) > 1e-4 {
						t.Errorf("%s is called opaque, but has alpha %v", s.about, values[i])
						break
					}
				}
			}
		}
	}
	if claims < 50 && *only == "" {
		t.Errorf("only %d pictures were proved opaque", claims)
	}
}
