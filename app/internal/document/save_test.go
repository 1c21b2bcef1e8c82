package document

import (
	"bytes"
	"math"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// awkwardEdit makes an edit of a kind that could spoil a file: to the inputs that
// a Code node declares, or with text and numbers from the edge of what a field takes.
func awkwardEdit(d *Document, r *rand.Rand) {
	if d.Node("code") == nil {
		_, _ = d.Add(&graph.Node{Type: "code"}, graph.Point{})
	}
	texts := []string{"", " ", "a.b=c", "*/ // \"", "\x00\x1a", "\xff\xfe", "line\r\nbreak", "\u2028\ufeff", "nodes"}
	n := pick(r, []*graph.Node{d.Node("code"), pick(r, d.Graph().Nodes)})
	if len(d.TypeOf(n).Inputs) == 0 {
		return
	}
	in := pick(r, d.TypeOf(n).Inputs)
	far := graph.Point{X: pick(r, []float64{-1e300, 3e7}), Y: 1e9}
	pick(r, []func(){
		func() {
			names := []string{pick(r, []string{"bend", "Bend", "color BEND", "name"}), pick(r, []string{"bands", "vec2 Bands", "Code", "x y z", ""})}
			d.SetParam("code", "inputs", graph.Text(strings.Join(names, ", ")))
		},
		func() {
			v := pick(r, []graph.Value{graph.Text(pick(r, texts)), graph.Number(r.Float64()), graph.Number(pick(r, []float64{math.NaN(), math.Inf(1), 1e300, 5e-324}))})
			// As in the inspector, a value must pass its input's check.
			if clean, err := in.Clean(v); err == nil {
				d.SetParam(n.ID, in.ID, clean)
			}
		},
		func() {
			if from, ok := d.FirstOutput(pick(r, d.Graph().Nodes)); ok && in.Kind == spec.KindValue {
				_ = d.Wire(from, InputRef{n.ID, in.ID})
			}
		},
		func() { d.TogglePort(n.ID, in.ID) },
		func() { d.Rename(n.ID, pick(r, texts)) },
		func() { d.RenameFrame(0, pick(r, texts)) },
		func() { d.Move(d.WithFrameContents(), far) },
		func() { d.ResizeFrame(0, far) },
		d.Undo,
	})()
}

func TestWhateverIsEditedSavesAndOpensAgain(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.loom")
	for seed := range uint64(12) {
		d, r := open(t, chain), rand.New(rand.NewPCG(seed, 7))
		for step := range 300 {
			pick(r, []func(*Document, *rand.Rand){randomEdit, awkwardEdit, awkwardEdit})(d, r)
			if _, err := d.Graph().Encode(); err != nil {
				t.Fatalf("seed %d, step %d: %v", seed, step, err)
			}
		}
		if err := d.Graph().Save(path); err != nil {
			t.Fatal(err)
		}
		back, problems := graph.Open(path)
		if len(problems) > 0 || !bytes.Equal(back.Marshal(), d.Graph().Marshal()) {
			t.Fatalf("seed %d: %v in\n%s", seed, problems, d.Graph().Marshal())
		}
	}
}
