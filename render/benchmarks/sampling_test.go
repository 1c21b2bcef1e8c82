package benchmarks

import (
	"fmt"
	"image"
	"testing"

	"noiseloom/render/internal/lab"
)

// Automatic sampling against exact: the mean error of the height, and the share of its sharpness that is kept.
func BenchmarkFigureSamplingError(b *testing.B) {
	l := lab.New(b)
	for _, chain := range []struct {
		name   string
		stage  lab.Stage
		stages int
	}{{"chip", lab.Chip, 6}, {"weather", lab.Weather, 3}} {
		plain, last := lab.Chain(b, lab.Bricks, chain.stage, chain.stages), fmt.Sprint("h", chain.stages)
		report := func(view string, auto, exact lab.Image) {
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
