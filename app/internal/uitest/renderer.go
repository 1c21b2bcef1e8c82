package uitest

import (
	"image"
	"image/color"
	"reflect"
	"testing"

	"noiseloom/app/internal/document"
	"noiseloom/graph"
	"noiseloom/render"
)

// FakeRenderer stands in for a render.Client, and answers only when a test tells it to.
type FakeRenderer struct {
	Requests  map[string]render.Request
	Refreshes int
	Err       error
	pictures  map[string]render.Picture
}

// NewRenderer returns a renderer that has been asked nothing.
func NewRenderer() *FakeRenderer {
	return &FakeRenderer{Requests: map[string]render.Request{}, pictures: map[string]render.Picture{}}
}

// Want records a request. A new one makes the slot's picture stale.
func (r *FakeRenderer) Want(slot string, request render.Request) {
	if old := r.Requests[slot]; old.Graph != request.Graph || !reflect.DeepEqual(old, request) {
		p := r.pictures[slot]
		p.Stale = true
		r.Requests[slot], r.pictures[slot] = request, p
	}
}

// Picture returns the slot's latest answer.
func (r *FakeRenderer) Picture(slot, _ string) render.Picture { return r.pictures[slot] }

// Answer sets a slot's picture.
func (r *FakeRenderer) Answer(slot string, p render.Picture) { r.pictures[slot] = p }

// Drop forgets a slot.
func (r *FakeRenderer) Drop(slot string) {
	delete(r.Requests, slot)
	delete(r.pictures, slot)
}

// Refresh counts its calls.
func (r *FakeRenderer) Refresh() { r.Refreshes++ }

// Status reports Err.
func (r *FakeRenderer) Status() render.Status { return render.Status{Err: r.Err} }

// Image returns the picture that a function gives.
func Image(width, height int, at func(x, y int) color.NRGBA) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			img.SetNRGBA(x, y, at(x, y))
		}
	}
	return img
}

// Grey returns a small, plain picture.
func Grey() render.Picture {
	return render.Picture{Image: Image(8, 8, func(_, _ int) color.NRGBA { return color.NRGBA{R: 128, G: 128, B: 128, A: 255} })}
}

// Document returns a document that holds some nodes, written as in a file.
func Document(t testing.TB, nodes string) *document.Document {
	t.Helper()
	g, problems := graph.Parse("test.loom", []byte(`{"version": 1, "nodes": [`+nodes+`]}`))
	if g == nil {
		t.Fatal(problems)
	}
	doc := document.New()
	doc.Reset(g, "")
	return doc
}
