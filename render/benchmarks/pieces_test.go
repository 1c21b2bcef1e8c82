package benchmarks

import (
	"testing"

	"noiseloom/render/internal/lab"
)

// Each time includes drawing the mask, and the Distance has the radius that it comes with.
func BenchmarkFigureFloodFill(b *testing.B) {
	l := lab.New(b)
	for name, mask := range map[string]string{
		"bricks": lab.Node("mask", "bricks", "", ""),
		"spiral": lab.Node("mask", "code", `"code": "sin(TAU * 60.0 * length(uv - 0.5) + atan(uv.y - 0.5, uv.x - 0.5)) + 0.5", "result": "float"`, ""),
	} {
		after := func(kind string, side, runs int) float64 {
			return redraw(l, b, lab.Auto(lab.Graph(b, mask+lab.Node("node", kind, "", `"source": "mask"`))), side, runs)
		}
		large := after("flood_fill", 2048, 15)
		b.ReportMetric(large/after("flood_fill", 512, 15), name+"-2048/512")
		b.ReportMetric(large/after("distance", 2048, 3), name+"/distance")
	}
}

// Each is the distance output at 2048², against a Distance filter on a Shape.
func BenchmarkFigureDrawing(b *testing.B) {
	l := lab.New(b)
	filter := redraw(l, b, lab.Auto(lab.Graph(b, lab.Node("mask", "shape", "", "")+lab.Node("node", "distance", "", `"source": "mask"`))), 2048, 2)
	for _, kind := range []string{"text", "path", "svg"} {
		g := lab.Auto(lab.Graph(b, lab.Node("drawn", kind, "", "")+lab.Node("node", "reroute", "", `"in": "drawn.distance"`)))
		b.ReportMetric(redraw(l, b, g, 2048, 2)/filter, kind+"/distance")
	}
}

func BenchmarkFigureManyStamps(b *testing.B) {
	l := lab.New(b)
	g := lab.Auto(lab.Graph(b, lab.Node("p", "perlin", "", "")+lab.Node("disc", "shape", "", "")+
		lab.Node("stamp", "warp", "", `"source": "disc", "by": "p.rgba"`)+lab.Node("node", "scatter", "", `"source": "stamp", "size_map": "p"`)))
	b.ReportMetric(redraw(l, b, lab.Set(g, "node", "cells", 100), 1024, 5)/redraw(l, b, lab.Set(g, "node", "cells", 10), 1024, 5), "10000/100")
}
