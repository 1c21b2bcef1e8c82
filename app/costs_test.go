package app

import (
	"image"
	"image/color"
	"testing"
	"time"

	"noiseloom/app/internal/theme"
	"noiseloom/render"
)

func TestNodeCostsAreShownAsSharesOfTheTime(t *testing.T) {
	s := startGreen(t, sketch)
	s.easel.answer = func(slot, _ string, p *render.Picture) {
		if slot == "costs" {
			*p = render.Picture{Costs: []render.Cost{
				{Node: "noise", Drawing: 30 * time.Millisecond, Compiling: 1500 * time.Millisecond}, {Node: "ramp", Drawing: 10 * time.Millisecond},
			}}
		}
	}
	// bar returns how many pixels of a node's bar are not its empty track, and their colour.
	bar := func(id string) (length int, tint color.RGBA) {
		img, r := s.screenshot(), s.doc.Geometry(s.node(id)).Thumbnail().Moved(s.node(id).Position)
		start := s.at(r.Min.X+9, r.Min.Y+24)
		tint = img.RGBAAt(start.X, start.Y)
		length = 2
		for img.RGBAAt(start.X+length, start.Y) == tint {
			length++
		}
		return length + 2, tint
	}
	s.press("C")
	s.Expect("40 ms in all at 512 × 512 · Slowest: Perlin, 75%")
	s.Move(s.head("noise"))
	s.ExpectStatus("Perlin takes 75% of the time: 30 ms to draw, and 1.5 s once to compile.")
	slow, tint := bar("noise")
	quick, _ := bar("ramp")
	if tint != color.RGBA(theme.Hot) || slow < 3*quick-6 || slow > 3*quick+6 {
		t.Errorf("the bars are %d and %d long, and the first is %v", slow, quick, tint)
	}
	_, tint = bar("warp")
	equal(t, "a node that no output uses", tint, color.RGBA(green))

	s.ClickAt(s.head("noise"))
	timed := s.doc.Graph()
	s.Hold(s.Middle("Seed"), image.Pt(40, 0))
	equal(t, "the graph being timed during a drag", s.easel.requests["costs"].Graph, timed)
	s.Expect("Timing the nodes…")
	s.Release()
	equal(t, "the graph being timed after it", s.easel.requests["costs"].Graph, s.doc.Graph())

	s.press("C")
	_, tint = bar("noise")
	equal(t, "the thumbnail with the view off", tint, color.RGBA(green))
}

func TestTheRendererNamesTheSlowestNode(t *testing.T) {
	s := startReal(t, `
		{"id": "plain", "type": "perlin"},
		{"id": "heavy", "type": "fractal", "label": "Heavy", "params": {"octaves": 12}, "inputs": {"source": "plain"}},
		{"id": "tone", "type": "invert", "inputs": {"source": "heavy"}},
		{"id": "result", "type": "output", "inputs": {"color": "tone"}}`)
	s.press("C")
	s.Until("the costs", func() bool { return s.Shows("Slowest: ") })
	equal(t, "the fractal or its source as the slowest", s.Shows("Slowest: Heavy") || s.Shows("Slowest: Perlin"), true)
}
