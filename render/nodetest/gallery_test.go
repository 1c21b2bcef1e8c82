package nodetest

import (
	"math"
	"slices"
	"strings"
	"testing"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/render"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

func example(t *testing.T, name string) *graph.Graph {
	t.Helper()
	g, problems := assets.Open("example:" + name)
	if g != nil {
		problems = append(problems, shaders.Check(g)...)
	}
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	return g
}

func inTitledFrame(n *graph.Node, frames []graph.Frame) bool {
	return slices.ContainsFunc(frames, func(f graph.Frame) bool {
		x, y := n.Position.X-f.Position.X, n.Position.Y-f.Position.Y
		return n.Placed && f.Title != "" && min(x, y) > 0 && x < f.Size.X && y < f.Size.Y
	})
}

func TestEveryExampleIsTidyAndHoldsItsPicture(t *testing.T) {
	l := lab.New(t)
	if len(assets.Examples()) < 36 {
		t.Errorf("there are only %d examples", len(assets.Examples()))
	}
	for _, e := range assets.Examples() {
		g, parameters := example(t, e.Name), 0
		for _, n := range g.Nodes {
			if n.Type != "output" && n.Params["name"].Text != "" {
				parameters++
			}
			if !inTitledFrame(n, g.Frames) {
				t.Errorf("%s: %s lies in no titled frame", e.Name, n.ID)
			}
		}
		if parameters < 2 {
			t.Errorf("%s has %d named parameters", e.Name, parameters)
		}
		// The lessons use the sine hash, and are held to their formulas instead.
		if !slices.ContainsFunc(nodes.Expand(g).Nodes, usesSineHash) {
			holdTo(t, everyOutput(l, g, 48), "testdata/examples/"+e.Name+".png")
		}
	}
}

func TestTheExamplesTileAndLoop(t *testing.T) {
	l := lab.New(t)
	for _, e := range assets.Examples() {
		g := nodes.Expand(example(t, e.Name))
		for _, out := range nodes.Outputs(g) {
			if strings.HasPrefix(e.Doc, "Lesson") || e.Name == "julia" {
				break
			}
			if fault := l.TilingFault(g, out.Node, 128); fault != "" {
				t.Errorf("%s: %s: %s", e.Name, out.Name, fault)
			}
			if !render.Seamless(l.Draw(g, out.Node, 256).NRGBA()) {
				t.Errorf("%s: %s has a seam", e.Name, out.Name)
			}
		}
		if strings.Contains(e.Doc, "looping") != (g.Loop > 0) {
			t.Errorf("%s has a loop of %v", e.Name, g.Loop)
		}
		if g.Loop > 0 {
			at := func(share float64) lab.Image {
				l.Time = share * g.Loop
				defer func() { l.Time = 0 }()
				return l.Draw(g, "", 96)
			}
			if end, middle := lab.Apart(at(0), at(1)), lab.Apart(at(0), at(0.4)); end > 0.001 || middle < 0.02 {
				t.Errorf("%s: its end differs from its start by %.4f, and its middle by %.4f", e.Name, end, middle)
			}
		}
	}
}

func TestTheLessonsDrawTheirFormulas(t *testing.T) {
	line, plane := sineHashes(t, "q.x"), sineHashes(t, "dot(q, vec2(127.1, 311.7))")
	n := func(x float64) float64 {
		return lerp(line(int(math.Floor(x)), 0), line(int(math.Floor(x))+1, 0), curves["cubic"](fract(x)))
	}
	const now = 1.3
	l := lab.New(t)
	l.Time = now
	for name, want := range map[string]func(u, v float64) [4]float64{
		"streaks":   func(u, v float64) [4]float64 { return grey(n(20*u + 30*v)) },
		"tv-static": func(u, v float64) [4]float64 { return grey(plane(int(20*u)+6, int(20*v)+6)) },
	} {
		if got := l.Draw(example(t, name), "", side); lab.Differing(got, lab.Paint(got.Size, want), exact) > 0 {
			t.Errorf("%s differs from its formula", name)
		}
	}
	two := func(x float64) float64 { return 0.6*n(2*x+now) + 0.2*n(5*x-0.7*now) - 0.3 }
	for name, curve := range map[string]func(x float64) float64{
		"noise-wave": two, "three-layer-wave": func(x float64) float64 { return two(x) + 0.1*n(11*x+0.3*now) },
		"wobbly-sine": func(x float64) float64 { return 0.7 * math.Sin(x+2*n(3*x+now)) },
	} {
		got := l.Draw(example(t, name), "", 400)
		for u := 0.5 / 400; u < 0.7; u += 7.0 / 400 {
			if c := got.At(u, (curve(8*u)+1)/2); math.Abs(c[0]-0.4)+math.Abs(c[1]-0.9)+math.Abs(c[2]-0.8) > 0.05 {
				t.Errorf("%s is %.2f on its curve at u = %.3f", name, c, u)
			}
		}
	}
	got, f := l.Draw(example(t, "waveforms"), "", 1000), fract(4*0.3005+0.25*now)
	for row, signal := range []float64{n(12*0.3005 + 0.25*now), truth(f < 0.5), 1 - math.Abs(2*f-1), f, 0.5 + 0.5*math.Sin(2*math.Pi*f)} {
		if c := got.At(0.3005, (float64(row)+0.2+0.6*signal)/5); max(c[0], c[1], c[2]) < 0.8 {
			t.Errorf("row %d of waveforms is %.2f on its curve", row, c)
		}
	}
}
