package engine_test

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// The pools leave out the sine hashes, which no rule covers, and nodes so steep that a last bit shows.
var (
	generators = []string{"perlin", "value_noise", "worley", "uv", "time", "number", "wave", "simplex", "bricks", "color"}
	samplers   = []string{"fractal", "fractal", "transform", "warp", "slope_warp", "make_seamless", "twirl", "emboss", "scatter"}
	others     = []string{"mix", "mix", "math", "gradient_map", "combine", "split", "blend", "auto_levels", "blur", "curve", "reroute"}
)

func pick[T string | spec.Option | spec.Output | spec.Input | *graph.Node](r *rand.Rand, list []T) T {
	return list[r.IntN(len(list))]
}

// randomValue returns a gentle setting for an input.
func randomValue(r *rand.Rand, in spec.Input) (graph.Value, bool) {
	switch {
	case in.ID == "op":
		return graph.Text(pick(r, []string{"add", "multiply", "max", "sin", "abs", "average"})), true
	case in.ID == "mode" && len(in.Choices) > 20:
		return graph.Text(pick(r, []string{"normal", "screen", "overlay"})), true
	case in.Kind == spec.KindChoice:
		return graph.Text(pick(r, in.Choices).ID), true
	case in.Kind == spec.KindToggle:
		return graph.Bool(r.IntN(2) == 0), true
	case in.Kind == spec.KindCount:
		return graph.Number(min(float64(1+r.IntN(3)), in.Limit.Max)), true
	case in.Kind > spec.KindSeed || in.Follows != "":
		return graph.Value{}, false
	}
	x := in.Slider.Min + (0.1+0.2*r.Float64())*(in.Slider.Max-in.Slider.Min)
	if in.Whole {
		x = math.Ceil(x / 2)
	}
	return graph.Number(x), true
}

func randomWire(r *rand.Rand, earlier []*graph.Node) graph.Wire {
	// Recent nodes are likelier, which makes for deep nesting.
	from := earlier[max(len(earlier)-1-r.IntN(3)*r.IntN(3), 0)]
	return graph.Wire{Node: from.ID, Port: pick(r, nodes.Lookup(from.Type).Outputs).ID}
}

// randomGraph returns a graph whose last node is "last", light enough to draw in one pass.
func randomGraph(r *rand.Rand) *graph.Graph {
	for {
		g := graph.New()
		for i := range 8 {
			t := nodes.Lookup(pick(r, [][]string{generators, generators, samplers, others, samplers, others, others, samplers}[i]))
			n := (&graph.Node{ID: fmt.Sprint("n", i), Type: t.Type}).Clone()
			for _, in := range t.Inputs {
				if v, ok := randomValue(r, in); ok && r.IntN(2) == 0 {
					n.Params[in.ID] = v
				}
				if i > 0 && in.Wirable() && (in.Main && in.Follows == "" || r.IntN(12) == 0 && !in.Whole && in.ID != "radius") {
					n.Inputs[in.ID] = randomWire(r, g.Nodes)
				}
			}
			g.Nodes = append(g.Nodes, n)
		}
		g.Nodes[7].ID = "last"
		p := shaders.Compile(g, nil).Plan([]string{"last"}, shaders.Options{Budget: shaders.OnePass(), Whole: size, Resolution: size})[0]
		if p.Problem == nil && p.Pass.Shader().Work < 1500 {
			return g
		}
	}
}

var size = image.Pt(48, 44)

func TestEveryPlanGivesTheSamePicture(t *testing.T) {
	l := lab.New(t)
	l.Time = 0.7
	varied := 0
	for seed := range uint64(30) {
		g := randomGraph(rand.New(rand.NewPCG(seed, 1)))
		draw := func(budget shaders.Budget, tilePixels int) lab.Image {
			l.Forget()
			l.Budget, l.TilePixels = budget, tilePixels
			return l.DrawSize(g, "last", size)
		}
		want := draw(shaders.OnePass(), 1<<18)
		for plan, got := range map[string]lab.Image{
			"a pass a node": draw(shaders.Budget{}, 1<<18), "the planner's choice": draw(shaders.Balanced(), 1<<18),
			"thumbnails": draw(shaders.EachNode(), 1<<18), "tiles": draw(shaders.Balanced(), 500),
		} {
			if share := lab.Differing(got, want, 1.0/1024); share > 0.001 {
				t.Errorf("seed %d: %s differs from one pass on %.2f%% of the pixels\n%s", seed, plan, 100*share, g.Marshal())
			}
		}
		if lab.Sharpness(want) > 1e-4 {
			varied++
		}
	}
	if varied < 20 {
		t.Errorf("only %d of the pictures were more than a flat colour", varied)
	}
}

func TestAWarmCacheGivesWhatAColdStartDoes(t *testing.T) {
	for _, budget := range []string{"512", "0"} {
		t.Run(budget+" MB", func(t *testing.T) {
			t.Setenv("NOISELOOM_CACHE_MB", budget)
			l := lab.New(t)
			for seed := range uint64(8) {
				r := rand.New(rand.NewPCG(seed, 2))
				g := randomGraph(r)
				l.Budget = []shaders.Budget{shaders.Balanced(), {}}[seed%2]
				var graphs []*graph.Graph
				var warm []lab.Image
				for step := range 14 {
					g, l.Time = randomEdit(r, g), float64(step/3)
					l.NextRound()
					graphs, warm = append(graphs, g), append(warm, l.DrawSize(g, "last", size))
				}
				for step, g := range graphs {
					l.Forget()
					l.Time = float64(step / 3)
					if share := lab.Differing(warm[step], l.DrawSize(g, "last", size), 1.0/1024); share > 0.001 {
						t.Errorf("seed %d, edit %d: %.2f%% of the pixels are stale\n%s", seed, step, 100*share, g.Marshal())
					}
				}
			}
		})
	}
}

func randomEdit(r *rand.Rand, g *graph.Graph) *graph.Graph {
	i := r.IntN(len(g.Nodes))
	n := g.Nodes[i].Clone()
	if inputs := nodes.Lookup(n.Type).Inputs; len(inputs) > 0 {
		in := pick(r, inputs)
		if _, wired := n.Inputs[in.ID]; wired && !in.Sampled {
			n.Inputs[in.ID] = randomWire(r, g.Nodes[:i])
		} else if v, ok := randomValue(r, in); ok {
			n.Params[in.ID] = v
		}
	}
	n.Bypass = n.Bypass != (r.IntN(10) == 0)
	return g.With(n)
}
