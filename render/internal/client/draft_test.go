//go:build unix

package client

import (
	"bytes"
	"image"
	"sync/atomic"
	"testing"
	"time"

	"noiseloom/graph"
	"noiseloom/render/internal/lab"
)

func TestEachStepOfADragHasItsOwnDraftAndAnEditElsewhereHasNone(t *testing.T) {
	const side = 1024
	w, cold := watch(t, time.Minute), watch(t, time.Minute)
	g := lab.With(t, lab.Fractals(t, 12, 0), lab.Node("apart", "number", "", ""))
	step := func(i int) *graph.Graph {
		stepped := g
		for _, n := range g.Nodes {
			if n.Type == "fractal" {
				stepped = lab.Set(stepped, n.ID, "gain", 0.3+float64(i)/20)
			}
		}
		return stepped
	}
	var draft atomic.Pointer[image.NRGBA]
	w.look.Store(new(func() {
		if p := w.client.Picture("main", ""); p.Coarse && !p.Stale {
			draft.Store(p.Image)
		}
	}))
	for i := range 4 {
		draft.Store(nil)
		finished := w.show(preview(step(i), side))
		coarse := draft.Load()
		if coarse == nil {
			t.Fatalf("step %d had no draft", i)
		}
		for _, got := range []*image.NRGBA{coarse, finished.Image} {
			if want := cold.show(preview(step(i), got.Rect.Dx())); !bytes.Equal(got.Pix, want.Image.Pix) {
				t.Errorf("step %d: the picture that is %d wide differs from one that was asked for at that size", i, got.Rect.Dx())
			}
		}
	}
	draft.Store(nil)
	before := w.client.Picture("main", "").Image
	if after := w.show(preview(lab.Set(step(3), "apart", "value", 7), side)); after.Image != before || draft.Load() != nil {
		t.Error("an edit that the picture does not depend on drew it again")
	}
}
