package app

import (
	"image"
	"slices"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/warning"
	"noiseloom/render"
)

const loopsSlot = "loop probes"

// loopWatch has the renderer find the Code nodes whose loops reach their limit, and tells the document.
type loopWatch struct {
	// of is the graph that the probes were made from.
	of     *graph.Graph
	probes []warning.LoopProbe
}

// update asks after any edit but the steps of a drag, and reports whether the answer has changed.
func (w *loopWatch) update(doc *document.Document, renderer ui.Renderer) bool {
	if g := doc.Whole(); g != w.of && (!doc.Editing() || doc.Settled() == g) {
		probed, probes := warning.LoopProbes(g)
		request := render.Request{Graph: probed, Size: image.Pt(warning.ProbeSide, warning.ProbeSide), Priority: render.Background}
		for _, probe := range probes {
			request.Targets = append(request.Targets, probe.Target)
		}
		if len(probes) > 0 {
			renderer.Want(loopsSlot, request)
		} else if len(w.probes) > 0 {
			renderer.Drop(loopsSlot)
		}
		w.of, w.probes = g, probes
	}
	var found graph.Problems
	for _, probe := range w.probes {
		if img := renderer.Picture(loopsSlot, probe.Target).Image; img != nil && hasWhite(img) {
			found = append(found, probe.Warning)
		}
	}
	return doc.SetDrawnWarnings(found)
}

func hasWhite(img *image.NRGBA) bool {
	for pixel := range slices.Chunk(img.Pix, 4) {
		if pixel[0] > 127 {
			return true
		}
	}
	return false
}
