package exporttest

import (
	"slices"
	"testing"
	"time"

	"github.com/go-gl/gl/v4.1-core/gl"

	"noiseloom/render/internal/lab"
)

// BenchmarkFigureExportedFractal reports the exported shader's time to draw over the plain one's.
func BenchmarkFigureExportedFractal(b *testing.B) {
	g := parse(b, `{"id": "base", "type": "perlin"},
		{"id": "clouds", "type": "fractal", "params": {"octaves": 6}, "inputs": {"source": "base"}},
		{"id": "result", "type": "output", "inputs": {"color": "clouds"}}`)
	g.Width, g.Height = 1024, 1024
	exported := newBatch(b).export(g, "glsl", false)
	if err := exported.prepare(); err != nil {
		b.Fatal(err)
	}
	plain := *exported
	plain.source = lab.PlainFractal

	var ratios []float64
	withOpenGL(b, func() {
		fastest := func(s *shot) float64 {
			free, err := s.setUp()
			defer free()
			if err != nil {
				b.Fatal(err)
			}
			s.pixels = s.drawNow()
			var times []time.Duration
			for range 5 {
				start := time.Now()
				gl.DrawArrays(gl.TRIANGLES, 0, 3)
				gl.Finish()
				times = append(times, time.Since(start))
			}
			return slices.Min(times).Seconds()
		}
		for range 9 * b.N {
			ratios = append(ratios, fastest(exported)/fastest(&plain))
		}
	})
	if differ(exported.pixels, plain.pixels, 1) {
		b.Fatal("the two shaders draw different pictures")
	}
	slices.Sort(ratios)
	b.ReportMetric(ratios[len(ratios)/2], "ratio")
}
