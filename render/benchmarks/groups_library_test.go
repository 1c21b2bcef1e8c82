package benchmarks

import (
	"testing"

	"noiseloom/nodes"
	"noiseloom/render/internal/lab"
)

// BenchmarkFigureBuiltInGroups draws the first output of each built-in group, against a six-octave fractal.
func BenchmarkFigureBuiltInGroups(b *testing.B) {
	l := lab.New(b)
	fractal := redraw(l, b, lab.Graph(b, lab.Node("p", "perlin", "", "")+lab.Node("node", "fractal", `"octaves": 6`, `"source": "p"`)), 1024, 9)
	for _, t := range nodes.All() {
		if t.Group != nil {
			b.ReportMetric(redraw(l, b, lab.Auto(nodes.Sample(t)), 1024, 3)/fractal, t.Type+"/fractal")
		}
	}
}
