package benchmarks

import (
	"fmt"
	"path/filepath"
	"testing"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/render/internal/lab"
)

// maps returns the median seconds that it takes to export every output of a graph.
func (b bench) maps(g *graph.Graph) float64 {
	return lab.Median(3, func(int) float64 { return b.render(b.save("a.loom", g), "--size 512 -o {output}.png").seconds })
}

func BenchmarkFigureDepth(tb *testing.B) {
	b := newBench(tb)
	chip := b.maps(lab.Chain(b, lab.Bricks, lab.Chip, 24))
	b.ReportMetric(chip, "s-chip-24")
	b.ReportMetric(chip/b.maps(lab.Chain(b, lab.Bricks, lab.Chip, 6)), "chip-24/6")
	b.ReportMetric(b.maps(lab.Chain(b, lab.Bricks, lab.Weather, 24))/b.maps(lab.Chain(b, lab.Bricks, lab.Weather, 6)), "weather-24/6")
	b.ReportMetric(b.maps(lab.Chain(b, lab.Leaf, lab.Litter, 8))/b.maps(lab.Chain(b, lab.Leaf, lab.Litter, 2)), "litter-8/2")

	mixed := lab.Chain(b, lab.Node("h0", "number", "", ""), func(i int, last string) string {
		return lab.Clouds(i) + lab.Node(fmt.Sprint("h", i), "mix", "", fmt.Sprintf(`"a": %q, "b": "f%d"`, last, i))
	}, 24)
	b.ReportMetric(chip/lab.Median(3, func(int) float64 {
		return b.render(b.save("a.loom", mixed), "--size 512 --node height -o a.png").seconds
	}), "chip-24/its-fractals")

	peak := func(stages int) float64 {
		return b.render(b.save("a.loom", lab.Chain(b, lab.Bricks, lab.Weather, stages)), "--size 4096 -o {output}.png").megabytes
	}
	deep := peak(24)
	b.ReportMetric(deep, "MB-weather-24")
	b.ReportMetric(deep/peak(6), "memory-24/6")
}

// Chains of every other kind of sampler, on a source that tiles and on one that does not.
func BenchmarkFigureOtherChains(tb *testing.B) {
	b := newBench(tb)
	for _, chain := range []struct {
		name, start string
		stage       lab.ChainLink
	}{
		{"open-chip", lab.Slope, lab.Chip},
		{"offset", lab.Bricks, lab.Sampler("transform", `"offset": [0.%d, 0.3]`)},
		{"turn", lab.Slope, lab.Sampler("transform", `"rotation": %d, "scale": 1.1%d`)},
		{"zoom", lab.Bricks, lab.Sampler("transform", `"scale": 2.%d`)},
		{"tile", lab.Bricks, lab.Sampler("tile", `"count": 2`)},
		{"kaleidoscope", lab.Bricks, lab.Sampler("kaleidoscope", `"rotation": %d`)},
		{"seamless", lab.Slope, lab.Sampler("make_seamless", "")},
		{"threshold", lab.Bricks, lab.Sampler("threshold", "")},
		{"scatter", lab.Bricks, lab.Sampler("scatter", `"seed": %d`)},
	} {
		seconds := func(stages int) float64 {
			return b.render(b.save("a.loom", lab.Chain(b, chain.start, chain.stage, stages)), "--size 512 -o {output}.png").seconds
		}
		b.ReportMetric(seconds(24)/seconds(6), chain.name+"-24/6")
	}
}

// The example that gains least from automatic sampling. One that reads no picture has the same plan both ways.
func BenchmarkFigureExamplesSampled(tb *testing.B) {
	b := newBench(tb)
	for _, e := range assets.Examples() {
		if g := example(tb, e.Name); samePlan(g, lab.Exact(g)) {
			continue
		}
		b.ReportMetric(lab.Median(3, func(int) float64 {
			seconds := func(sampling string) float64 {
				return b.render("example:"+e.Name, "--size 512 -o {output}.png --sampling "+sampling).seconds
			}
			return seconds("auto") / seconds("exact")
		}), e.Name+"-auto/exact")
	}
}

// BenchmarkFigureExampleMaps exports all maps of each example, against a six-octave fractal.
func BenchmarkFigureExampleMaps(tb *testing.B) {
	const options = "--size 2048 -o {output}.png"
	b := newBench(tb)
	file := b.fractal()
	fractal, slowest := lab.Median(5, func(int) float64 { return b.render(file, options).seconds }), 0.0
	for _, e := range assets.Examples() {
		ratio := b.render("example:"+e.Name, options).seconds / fractal
		b.ReportMetric(ratio, e.Name+"/fractal")
		slowest = max(slowest, ratio)
	}
	b.ReportMetric(slowest, "slowest/fractal")
}

// firstRelease is the commit of the first release, which is built from the project's history.
const firstRelease = "e4d764e"

func BenchmarkFigurePebbles(tb *testing.B) {
	b := newBench(tb)
	released := filepath.Join(b.dir, "released")
	b.build("sh", "-c", `git -C ../.. archive --prefix=source/ "$0" | tar -xC "$1" && cd "$1/source" && go build -o "$2" ./cmd/noiseloom`, firstRelease, b.dir, released)
	b.ReportMetric(lab.Median(3, func(int) float64 {
		return b.render("example:pebbles", "--size 1024 -o {output}.png").seconds /
			b.runTo(0, released, "render", "example:pebbles", "--size", "1024", "-o", "{output}.png").seconds
	}), "now/released")
}
