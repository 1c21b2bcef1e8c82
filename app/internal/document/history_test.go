package document

import (
	"bytes"
	"math/rand/v2"
	"runtime"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes"
)

func pick[T any](r *rand.Rand, items []T) T { return items[r.IntN(len(items))] }

// randomEdit makes any one edit. Refusals are part of the mix, so errors are dropped.
func randomEdit(d *Document, r *rand.Rand) {
	at := graph.Point{X: r.NormFloat64() * 500, Y: r.NormFloat64() * 500}
	all := d.Graph().Nodes
	if len(all) < 3 || len(all) < 40 && r.IntN(4) == 0 {
		_, _ = d.Add(&graph.Node{Type: pick(r, nodes.All()).Type}, at)
		return
	}
	n, other := pick(r, all), pick(r, all)
	into := InputRef{n.ID, d.MainInput(n)}
	exit, hasExit := d.FirstOutput(other)
	wire := func() {
		if hasExit && into.Input != "" {
			_ = d.Wire(exit, into)
		}
	}
	grow := func(edit func()) func() {
		if len(all) > 40 || len(d.Graph().Frames) > 8 {
			return func() {
				d.SetSelection(d.Selection().WithFrames(0))
				d.Delete()
			}
		}
		return edit
	}
	d.Select(n.ID, other.ID)
	pick(r, []func(){
		wire, wire, wire, wire, wire, d.Delete, d.Dissolve, d.ToggleBypass, d.LayOut,
		func() { d.Unplug(into.Node, into.Input) },
		func() { _ = d.Insert(other.ID, into) },
		func() { d.MakeRoom(n.ID) },
		func() { d.Move(d.WithFrameContents(), at) },
		func() { d.Rename(n.ID, pick(r, []string{"", "Moss", "苔", `"\`})) },
		func() { d.RenameFrame(r.IntN(3), "Rock") },
		func() { d.ColorFrame(r.IntN(3), "#336699") },
		func() { d.ResizeFrame(r.IntN(3), at) },
		func() {
			if into.Input != "" {
				pick(r, []func(node, input string){d.ResetParam, d.TogglePort, func(node, input string) { d.SetParam(node, input, graph.Number(r.Float64())) }})(n.ID, into.Input)
			}
		},
		grow(func() { d.FrameSelection() }),
		grow(func() { _ = d.Reroute(into, at) }),
		grow(func() { _ = d.Duplicate() }),
		grow(func() { _, _ = d.Paste(d.Copy(), at) }),
	})()
}

func wantSound(t *testing.T, d *Document) {
	t.Helper()
	g := d.Graph()
	if len(g.Index()) != len(g.Nodes) {
		t.Fatalf("two nodes have one id in\n%s", g.Marshal())
	}
	for _, n := range g.Nodes {
		for _, w := range n.Inputs {
			if d.Node(w.Node) == nil || d.Upstream(w.Node)[n.ID] {
				t.Fatalf("the wire from %s to %s leads nowhere or round in\n%s", w, n.ID, g.Marshal())
			}
		}
	}
}

func TestUndoAllAndRedoAllGiveTheSameFiles(t *testing.T) {
	for seed := range uint64(25) {
		d, r := open(t, chain), rand.New(rand.NewPCG(seed, 0))
		files := [][]byte{d.Graph().Marshal()}
		for range 120 {
			before := d.Graph()
			_ = d.Transaction("Edit", func() error {
				randomEdit(d, r)
				return nil
			})
			wantSound(t, d)
			if d.Graph() != before {
				files = append(files, d.Graph().Marshal())
			}
		}
		want := func(i int) {
			if got := d.Graph().Marshal(); !bytes.Equal(got, files[i]) {
				t.Fatalf("seed %d, step %d is\n%s\nwant\n%s", seed, i, got, files[i])
			}
		}
		for i := len(files) - 2; i >= 0; i-- {
			d.Undo()
			want(i)
		}
		if d.UndoLabel() != "" || d.Dirty() {
			t.Fatalf("seed %d: steps are left at the first file", seed)
		}
		for i := 1; i < len(files); i++ {
			d.Redo()
			want(i)
		}
		if g, problems := graph.Parse("", files[len(files)-1]); len(problems) > 0 || !bytes.Equal(g.Marshal(), files[len(files)-1]) {
			t.Fatalf("seed %d: the last file does not read back: %v", seed, problems)
		}
	}
}

func TestHistoryKeepsTheLatestSteps(t *testing.T) {
	d := open(t, chain)
	const edits = 3 * MaxSteps
	for i := range edits {
		d.SetParam("a", "seed", graph.Number(float64(i+1)))
	}
	for d.UndoLabel() != "" {
		d.Undo()
	}
	if undone := edits - int(d.Node("a").Params["seed"].Number); undone < 500 || undone != MaxSteps {
		t.Errorf("%d steps could be undone", undone)
	}
}

// BenchmarkFigureHistoryMemory compares the live heap after 10,000 edits of every
// kind with that after 2,500, when the history has just filled.
func BenchmarkFigureHistoryMemory(b *testing.B) {
	d, r := open(b, chain), rand.New(rand.NewPCG(1, 0))
	heapAfter := func(edits int) float64 {
		for range edits {
			randomEdit(d, r)
			_ = d.Problems("") // as each frame does
		}
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		runtime.KeepAlive(d)
		return float64(stats.HeapAlloc)
	}
	early := heapAfter(2500)
	b.ReportMetric(heapAfter(7500)/early, "ratio")
}
