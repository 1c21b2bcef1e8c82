package benchmarks

import (
	"image"
	"os"
	"testing"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/render"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/gpu"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

func TestMain(m *testing.M) {
	render.ServeIfChild()
	os.Exit(m.Run())
}

var previewSize = image.Pt(512, 512)

// previewer asks for previews as the window does.
type previewer struct {
	*render.Client
	b       *testing.B
	changed chan struct{}
	scene   *render.Scene
	time    float64
}

func newEditor(b *testing.B) *previewer {
	e := &previewer{b: b, changed: make(chan struct{}, 1)}
	e.Client = render.Start(func() {
		select {
		case e.changed <- struct{}{}:
		default:
		}
	})
	b.Cleanup(e.Close)
	return e
}

// show returns the seconds from an edit to its finished picture.
func (e *previewer) show(g *graph.Graph) float64 {
	return lab.Seconds(func() {
		e.Want("main", render.Request{Graph: g, Targets: []string{""}, Size: previewSize, Scene: e.scene, Time: e.time})
		for e.Status().Busy {
			<-e.changed
		}
		if p := e.Picture("main", ""); p.Image == nil || p.Image.Rect.Size() != previewSize {
			e.b.Fatalf("%v, %v", p.Problem, e.Status().Err)
		}
	})
}

// drag returns the median time of a step.
func (e *previewer) drag(g *graph.Graph, id, param string) float64 {
	return lab.Median(101, func(step int) float64 { return e.show(lab.Set(g, id, param, 0.5+float64(step)/500)) })
}

func example(b *testing.B, name string) *graph.Graph {
	g, problems := assets.Open("example:" + name)
	if g == nil {
		b.Fatal(problems)
	}
	return g
}

// exportAlone returns the median time to draw a graph's exported shader, without reading it back.
func exportAlone(b *testing.B, g *graph.Graph) float64 {
	report, err := render.Job{Graph: g, Shader: "glsl"}.Run(b.Context(), nil)
	if err != nil {
		b.Fatal(err)
	}
	d, err := gpu.Open()
	if err != nil {
		b.Fatal(err)
	}
	defer d.Close()
	program, err := d.Compile(report.Source)
	if err != nil {
		b.Fatal(err)
	}
	target, err := d.NewTexture(gpu.Shape{Size: previewSize, Format: gpu.Byte4})
	if err != nil {
		b.Fatal(err)
	}
	defer target.Delete()
	d.Begin(program, gpu.Bindings{Resolution: previewSize}, target)
	return lab.Median(101, func(int) float64 { return lab.Seconds(func() { err = d.Draw(image.Rectangle{Max: previewSize}) }) })
}

// A slider edit is set against the graph as one shader: the preview's, whose
// numbers are uniforms, and the export's, whose constants the driver folds.
func BenchmarkFigureLavaSliders(b *testing.B) {
	g, e := example(b, "lava"), newEditor(b)
	folded, l := exportAlone(b, g), lab.New(b)
	l.Budget = shaders.OnePass()
	alone := lab.Median(101, func(step int) float64 {
		l.NextRound()
		pass := l.Plan(lab.Set(g, "heat", "value", 0.5+float64(step)/500), "", previewSize).Pass
		pass.Shader()
		return lab.Seconds(func() {
			if _, err := l.Show(pass, engine.Whole(previewSize, 0)); err != nil {
				b.Fatal(err)
			}
		})
	})
	slowest := 0.0
	for _, id := range []string{"heat", "irregularity", "roughness"} {
		seconds := e.drag(g, id, "value")
		b.ReportMetric(1000*seconds, "ms-"+id)
		slowest = max(slowest, seconds)
	}
	b.ReportMetric(slowest/alone, "slowest/alone")
	b.ReportMetric(slowest/folded, "slowest/exported")
}

func BenchmarkFigureEdits(b *testing.B) {
	e, large := newEditor(b), lab.Fractals(b, 20, 100)
	b.ReportMetric(e.drag(large, "last", "b")/e.drag(lab.Fractals(b, 2, 10), "last", "b"), "last-node-100/10")
	// Every mix and every cheap node lies downstream of the first one.
	b.ReportMetric(1000*e.drag(large, "last", "b"), "ms-last-node")
	first := e.drag(large, "p0", "evolve")
	b.ReportMetric(1000*first, "ms-first-node")
	b.ReportMetric(first/e.drag(lab.Fractals(b, 2, 10), "p0", "evolve"), "first-node-100/10")
	compiled := 0
	for _, drag := range [][2]string{{"p0", "evolve"}, {"f9", "octaves"}, {"m5", "t"}, {"p3", "seed"}} {
		e.show(lab.Set(large, drag[0], drag[1], 1))
		before := e.Status().Programs
		for step := 2.0; step <= 10; step++ {
			e.show(lab.Set(large, drag[0], drag[1], step))
		}
		compiled += e.Status().Programs - before
	}
	b.ReportMetric(float64(compiled), "programs-in-drags")
}

func BenchmarkFigureFramesAndTurns(b *testing.B) {
	e, fire := newEditor(b), example(b, "fire")
	e.show(fire)
	one := e.Status().Programs
	for frame := range 64 {
		e.time = float64(frame) / 30
		e.show(fire)
	}
	b.ReportMetric(float64(e.Status().Programs)/float64(one), "programs-64/1-frames")

	bricks := example(b, "bricks")
	e.scene = new(render.DefaultScene("sphere"))
	e.show(bricks)
	maps := 0
	b.ReportMetric(1000*lab.Median(11, func(int) float64 {
		e.scene.Yaw += 5
		before := e.Status().Passes
		seconds := e.show(bricks)
		// A turn draws the view, perhaps coarse first.
		maps += max(e.Status().Passes-before-2, 0)
		return seconds
	}), "ms-a-turn")
	b.ReportMetric(float64(maps), "maps-redrawn")
}

// redraw returns the median time to draw a node afresh, its programs compiled.
func redraw(l *lab.Lab, b *testing.B, g *graph.Graph, side, runs int) float64 {
	size := image.Pt(side, side)
	draw := func() {
		pass := l.Plan(g, "node", size).Pass
		if err := l.Sweep(engine.Whole(size, 0), func(tile engine.View) error {
			_, err := l.Engine.Draw(pass, tile)
			return err
		}); err != nil {
			b.Fatal(err)
		}
	}
	draw()
	return lab.Median(runs, func(int) float64 {
		l.Forget()
		return lab.Seconds(draw)
	})
}

func BenchmarkFigureGenerators(b *testing.B) {
	l := lab.New(b)
	perlin := redraw(l, b, lab.Graph(b, lab.Node("node", "perlin", "", "")), 1024, 9)
	b.ReportMetric(1000*perlin, "ms-perlin")
	for _, t := range nodes.All() {
		if t.Group == nil && (t.Category == spec.Noise || t.Category == spec.Fractal || t.Category == spec.Pattern) {
			g := nodes.Sample(t)
			n := g.Node("node").Clone()
			clear(n.Params)
			if t.Category == spec.Pattern {
				clear(n.Inputs) // What Scatter stamps is not its own cost.
			}
			if ratio := redraw(l, b, g.With(n), 1024, 3) / perlin; ratio > 4 {
				b.ReportMetric(ratio, t.Type+"/perlin")
			}
		}
	}
}

func BenchmarkFigureWideFilters(b *testing.B) {
	l := lab.New(b)
	for name, filter := range map[string][2]string{"blur": {"blur", ""}, "directional": {"blur", `"mode": "directional"`}, "distance": {"distance", ""}} {
		g := lab.Graph(b, lab.Node("p", "perlin", "", "")+lab.Node("node", filter[0], filter[1], `"source": "p"`))
		narrow := redraw(l, b, lab.Set(g, "node", "radius", 0.01), 2048, 3)
		b.ReportMetric(narrow, "s-"+name)
		b.ReportMetric(redraw(l, b, lab.Set(g, "node", "radius", 0.25), 2048, 3)/narrow, name+"-wide/narrow")
	}
}
