package document

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/nodes"
)

// tangle returns unplaced nodes that each read two of the few before them.
func tangle(count int, r *rand.Rand) string {
	list := []string{`{"id": "n0", "type": "perlin"}`}
	for i := 1; i < count-1; i++ {
		list = append(list, fmt.Sprintf(`{"id": "n%d", "type": "mix", "params": {"t": 0.25}, "inputs": {"a": "n%d", "b": "n%d"}}`, i, max(i-1-r.IntN(3), 0), max(i-1-r.IntN(9), 0)))
	}
	return strings.Join(append(list, fmt.Sprintf(`{"id": "end", "type": "output", "inputs": {"color": "n%d"}}`, count-2)), ",\n")
}

func wantNoOverlap(t *testing.T, g *graph.Graph) {
	t.Helper()
	boxes := make([]Rect, len(g.Nodes))
	for i, n := range g.Nodes {
		boxes[i] = boundsOf(nodes.LibraryOf(g).Of(n), n)
		if j := slices.IndexFunc(boxes[:i], boxes[i].Overlaps); j >= 0 || !n.Placed {
			t.Fatalf("%s is not placed, or covers node %d", n.ID, j)
		}
	}
}

func TestLayoutRunsLeftToRightWithoutOverlap(t *testing.T) {
	for seed, count := range []int{2, 5, 20, 60, 200, graph.MaxNodes} {
		d := open(t, tangle(count, rand.New(rand.NewPCG(uint64(seed), 0))))
		wantNoOverlap(t, d.Graph())
		for _, n := range d.Graph().Nodes {
			for _, w := range n.Inputs {
				if d.Bounds(d.Node(w.Node)).Max.X >= n.Position.X {
					t.Fatalf("with %d nodes, the wire from %s to %s runs backwards", count, w, n.ID)
				}
			}
		}
	}
}

func TestLayoutKeepsAChainLevelAndWiresUncrossed(t *testing.T) {
	d := open(t, chain+`, {"id": "y", "type": "uv"}, {"id": "x", "type": "time"}, {"id": "m", "type": "mix", "inputs": {"a": "x", "b": "y"}}`)
	if c, last := d.Node("c").Position, d.Node("d").Position; c.Y != last.Y {
		t.Errorf("the chain ends %v, %v", c, last)
	}
	if x, y := d.Node("x").Position, d.Node("y").Position; x.Y >= y.Y {
		t.Errorf("the source of the upper port is at %v, and of the lower at %v", x, y)
	}
}

func TestOpeningMovesOnlyNodesWithNoPosition(t *testing.T) {
	d := open(t, chain+`, {"id": "fixed", "type": "uv", "position": [10.5, 20]}`)
	wantNoOverlap(t, d.Graph())
	if d.Node("fixed").Position != (graph.Point{X: 10.5, Y: 20}) {
		t.Errorf("a placed node moved to %v", d.Node("fixed").Position)
	}
}

func TestLayoutKeepsNodesInTheirFrames(t *testing.T) {
	d := open(t, chain)
	d.Select("b")
	d.FrameSelection()
	d.SetSelection(d.Selection().With("c"))
	d.FrameSelection()
	d.Move(d.WithFrameContents(), graph.Point{X: -300, Y: 900})
	d.LayOut()
	wantNoOverlap(t, d.Graph())
	for i, want := range []string{"b", "bc"} {
		got := ""
		for _, n := range d.Graph().Nodes {
			if FrameBounds(d.Graph().Frames[i]).Overlaps(d.Bounds(n)) {
				got += n.ID
			}
		}
		if got != want {
			t.Errorf("frame %d holds %q, want %q", i, got, want)
		}
	}
}

func TestExamplesAreTidy(t *testing.T) {
	for _, example := range assets.Examples() {
		t.Run(example.Name, func(t *testing.T) {
			g, _ := assets.Open("example:" + example.Name)
			d := New()
			d.Reset(g, "")
			wantTidy(t, d)
		})
	}
}

// wantTidy checks the level that a document shows, and every one of the graph's own groups below it.
func wantTidy(t *testing.T, d *Document) {
	t.Helper()
	wantNoOverlap(t, d.Graph())
	for _, f := range d.Graph().Frames {
		frame := FrameBounds(f)
		inside := frame
		inside.Min.Y += HeaderHeight
		for _, n := range d.Graph().Nodes {
			if frame.Overlaps(d.Bounds(n)) && !inside.Holds(d.Bounds(n)) {
				t.Errorf("%s at %v crosses the edge or title of %q at %v", n.ID, d.Bounds(n), f.Title, frame)
			}
		}
	}
	for _, n := range d.Graph().Nodes {
		if IsOwnGroup(d.TypeOf(n)) {
			d.Enter(n.ID)
			wantTidy(t, d)
			d.Leave()
		}
	}
}

// BenchmarkFigureLargeGraph opens, checks, lays out and saves 5,000 nodes, against 500.
func BenchmarkFigureLargeGraph(b *testing.B) {
	counts, dir := []int{500, 5000}, b.TempDir()
	path := func(count int) string { return filepath.Join(dir, fmt.Sprint(count, ".loom")) }
	for _, count := range counts {
		if err := os.WriteFile(path(count), []byte(`{"version": 1, "nodes": [`+tangle(count, rand.New(rand.NewPCG(1, 0)))+`]}`), 0o600); err != nil {
			b.Fatal(err)
		}
	}
	var seconds, bytes [2][]float64
	for range 15 {
		for i, count := range counts {
			var before, after runtime.MemStats
			// Each run starts as a new process does, with no memory in hand.
			debug.FreeOSMemory()
			runtime.ReadMemStats(&before)
			start, d := time.Now(), New()
			g, problems := graph.Open(path(count))
			if len(problems) > 0 {
				b.Fatal(problems)
			}
			d.Reset(g, "")
			if len(d.Problems("end")) > 0 {
				b.Fatal(d.Problems("end"))
			}
			if err := d.Graph().Save(filepath.Join(dir, "saved.loom")); err != nil {
				b.Fatal(err)
			}
			seconds[i] = append(seconds[i], time.Since(start).Seconds())
			runtime.ReadMemStats(&after)
			bytes[i] = append(bytes[i], float64(after.TotalAlloc-before.TotalAlloc))
		}
	}
	median := func(xs []float64) float64 { return slices.Sorted(slices.Values(xs))[len(xs)/2] }
	b.ReportMetric(median(seconds[1])/median(seconds[0]), "ratio")
	b.ReportMetric(median(bytes[1])/median(bytes[0]), "memory-ratio")
	b.ReportMetric(1000*median(seconds[1]), "ms")
}
