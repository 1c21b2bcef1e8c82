package grouptest

import (
	"fmt"
	"image"
	"runtime"
	"slices"
	"testing"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/internal/grouping"
	"noiseloom/internal/warning"
	"noiseloom/nodes"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// An example against the same one with its nodes two groups deep, from planning to every map's pixels.
func BenchmarkFigureGrouped(b *testing.B) {
	l := lab.New(b)
	for _, name := range []string{"bricks", "lava"} {
		plain, _ := assets.Open("example:" + name)
		plain = nodes.Clean(plain)
		grouped := plain
		for range 2 {
			var ids []string
			for _, n := range grouped.Nodes {
				ids = append(ids, n.ID)
			}
			var err error
			grouped, _, err = grouping.Group(grouped, ids, "All")
			if err != nil {
				b.Fatal(err)
			}
		}
		maps := func(g *graph.Graph) (pictures []lab.Image) {
			// New nodes are expanded afresh, as after an edit.
			g = g.With(g.Nodes[0].Clone())
			l.Forget()
			for _, out := range nodes.Outputs(g) {
				pictures = append(pictures, l.DrawSize(g, out.Node, image.Pt(512, 512)))
			}
			return pictures
		}
		if !slices.EqualFunc(maps(plain), maps(grouped), same) {
			b.Fatalf("grouping changed the pixels of %s", name)
		}
		b.ReportMetric(lab.Median(11, func(int) float64 {
			return lab.Seconds(func() { maps(grouped) }) / lab.Seconds(func() { maps(plain) })
		}), name+"-grouped/plain")
	}
}

// instances returns a file with a chain of nodes that each use one group of 20.
func instances(count int) []byte {
	inner := lab.Node("in", "input", `"name": "source"`, "") + lab.Node("k", "number", `"name": "amount"`, "") + lab.Node("m0", "invert", "", `"source": "in"`)
	for i := 1; i <= 8; i++ {
		inner += lab.Node(fmt.Sprint("p", i), "perlin", fmt.Sprintf(`"seed": %d`, i), "") +
			lab.Node(fmt.Sprint("m", i), "mix", "", fmt.Sprintf(`"a": "m%d", "b": "p%d", "t": "k"`, i-1, i))
	}
	list := lab.Node("n0", "perlin", "", "")
	for i := 1; i <= count; i++ {
		list += lab.Node(fmt.Sprint("n", i), "group:twenty", fmt.Sprintf(`"seed": %d`, i), fmt.Sprintf(`"source": "n%d"`, i-1))
	}
	return []byte(`{"version": 2, "groups": {"twenty": {"nodes": [` + inner + output("out", "m8") + `]}}, "nodes": [` + list + output("color", fmt.Sprint("n", count)) + `]}`)
}

// check does what "noiseloom check" does, some times over. It returns the problems, and the seconds and all the megabytes allocated each time.
func check(data []byte, times int) (problems graph.Problems, seconds, megabytes float64) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	seconds = lab.Seconds(func() {
		for range times {
			var g *graph.Graph
			g, problems = graph.Parse("a.loom", data)
			g = nodes.Clean(g)
			problems = slices.Concat(problems, shaders.Check(g), warning.Find(g))
		}
	})
	runtime.ReadMemStats(&after)
	return problems, seconds / float64(times), float64(after.TotalAlloc-before.TotalAlloc) / (1 << 20) / float64(times)
}

func BenchmarkFigureInstances(b *testing.B) {
	few, many := instances(20), instances(200)
	var seconds, memory float64
	b.ReportMetric(lab.Median(21, func(int) float64 {
		// A single small run would end before the collector started, and so not pay for its garbage.
		_, fewSeconds, fewMegabytes := check(few, 10)
		problems, manySeconds, manyMegabytes := check(many, 1)
		if len(problems) > 0 {
			b.Fatal(problems)
		}
		seconds, memory = manySeconds, manyMegabytes/fewMegabytes
		return manySeconds / fewSeconds
	}), "time-200/20")
	b.ReportMetric(memory, "memory-200/20")
	b.ReportMetric(1000*seconds, "ms-200")
}

func BenchmarkFigureGroupRefusals(b *testing.B) {
	group := func(id int, list string) string {
		return fmt.Sprintf(`"g%d": {"nodes": [%s]},`, id, list+output("out", "n"))
	}
	var ring string
	for i := range 1000 {
		ring += group(i, lab.Node("n", fmt.Sprint("group:g", (i+1)%1000), "", ""))
	}
	var slowest, largest float64
	for _, groups := range []string{
		group(0, lab.Node("n", "group:g0", "", "")), ring, group(0, lab.Node("n", "group:absent", "", "")), doubling(30),
		group(0, lab.Node("n", "number", `"name": "size"`, "")+lab.Node("m", "number", `"name": "size"`, "")),
	} {
		problems, seconds, megabytes := check([]byte(`{"version": 2, "groups": {`+groups+`}, "nodes": [`+lab.Node("a", "group:g0", "", "")+output("color", "a")+`]}`), 1)
		if len(problems) == 0 {
			b.Fatalf("this was not refused: %.200s", groups)
		}
		slowest, largest = max(slowest, seconds), max(largest, megabytes)
	}
	b.ReportMetric(1000*slowest, "ms-slowest")
	b.ReportMetric(largest, "MB-largest")
}
