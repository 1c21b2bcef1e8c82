package benchmarks

import (
	"fmt"
	"image"
	"slices"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/render"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// Automatic sampling against exact: the mean error of the height as a PNG holds it, and the share of its sharpness that is kept.
func BenchmarkFigureSamplingError(b *testing.B) {
	l := lab.New(b)
	for _, chain := range []struct {
		name   string
		stage  lab.ChainLink
		stages int
	}{{"chip", lab.Chip, 6}, {"weather", lab.Weather, 3}} {
		plain, last := lab.Chain(b, lab.Bricks, chain.stage, chain.stages), fmt.Sprint("h", chain.stages)
		report := func(view string, auto, exact lab.Image) {
			if view == "plain" {
				b.ReportMetric(lab.Apart(auto, exact), chain.name+"-unclamped-error")
			}
			auto, exact = auto.Clamped(), exact.Clamped()
			b.ReportMetric(lab.Apart(auto, exact), chain.name+"-"+view+"-error")
			b.ReportMetric(100*lab.Sharpness(auto)/lab.Sharpness(exact), chain.name+"-"+view+"-%sharp")
		}
		report("plain", l.Draw(plain, last, 512), l.Draw(lab.Exact(plain), last, 512))
		zoomed := lab.With(b, plain, lab.Node("zoom", "transform", `"scale": 8`, fmt.Sprintf(`"source": %q`, last)))
		report("zoomed", l.Draw(zoomed, "zoom", 512), l.Draw(lab.Exact(zoomed), "zoom", 512))

		// The 16 pixels along each of the four sides, as one picture.
		edges := func(m lab.Image) lab.Image {
			sides, ends := m.Crop(image.Rect(-16, 0, 16, 512)), m.Crop(image.Rect(0, -16, 512, 16))
			return lab.Paint(image.Pt(64, 512), func(u, v float64) [4]float64 {
				if u < 0.5 {
					return sides.At(2*u, v)
				}
				return ends.At(v, 2*u-1)
			})
		}
		open := lab.Chain(b, lab.Slope, chain.stage, chain.stages)
		report("edge", edges(l.Draw(open, last, 512)), edges(l.Draw(lab.Exact(open), last, 512)))
	}
}

// outputPasses returns the pass of each of a graph's outputs, at the preview's size.
func outputPasses(g *graph.Graph) (passes []*shaders.Pass) {
	var targets []string
	for _, out := range nodes.Outputs(g) {
		targets = append(targets, out.Node)
	}
	for _, p := range shaders.Compile(g, nil).Plan(targets, shaders.Options{Budget: shaders.Balanced(), Whole: previewSize, Resolution: previewSize}) {
		passes = append(passes, p.Pass)
	}
	return passes
}

func samePlan(g, h *graph.Graph) bool {
	return slices.EqualFunc(outputPasses(g), outputPasses(h), func(a, b *shaders.Pass) bool { return a.Key == b.Key })
}

// An edit at the start of a deep chain, until the finished sphere. It is set against
// drawing the maps in this process, with their programs compiled and no file written.
func BenchmarkFigureDeepScene(b *testing.B) {
	g, e, l := lab.Chain(b, lab.Bricks, lab.Weather, 24), newEditor(b), lab.New(b)
	e.scene = new(render.DefaultScene("sphere"))
	e.show(g)
	maps := func() {
		l.Forget()
		for _, p := range outputPasses(g) {
			if _, err := l.Engine.Draw(p, engine.Whole(previewSize, 0)); err != nil {
				b.Fatal(err)
			}
		}
	}
	maps()
	var finished float64
	b.ReportMetric(lab.Median(9, func(step int) float64 {
		finished = e.show(lab.Set(g, "b", "mortar", 0.02+float64(step)/1000))
		return finished / lab.Seconds(maps)
	}), "finished/maps")
	b.ReportMetric(1000*finished, "ms-finished")
}
