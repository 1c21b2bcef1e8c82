package ui

import (
	"fmt"
	"image"

	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// SizeBox edits a picture's width and height, and offers the usual sizes.
type SizeBox struct {
	sides [2]NumberField
	usual Button
	// size is the latest, since a side may be entered long after its typing began.
	size image.Point
}

// SizeText returns a size as the editor writes it.
func SizeText(size image.Point) string { return fmt.Sprintf("%d × %d", size.X, size.Y) }

// Layout draws the box in r, and calls set with each new size.
func (s *SizeBox) Layout(gtx layout.Context, h *Host, r image.Rectangle, size image.Point, steps UndoGroup, set func(image.Point)) {
	s.size = size
	s.usual.Icon, s.usual.Emphasis, s.usual.Hint = theme.ChevronDown, Quiet, "Usual sizes"
	box := CutRight(&r, r.Dy())
	usualClicked := s.usual.Layout(gtx, h, box)
	if usualClicked {
		var items []MenuItem
		for side := 128; side <= 8192; side *= 2 {
			square := image.Pt(side, side)
			items = append(items, MenuItem{Label: SizeText(square), Checked: square == size, Run: func() { set(square) }})
		}
		h.Menu(s.usual.Area.Window(gtx, h, box.Union(r)), items)
	}
	CutRight(&r, gtx.Dp(4))
	for i, name := range []string{"Width", "Height"} {
		side := []*int{&s.size.X, &s.size.Y}[i]
		s.sides[i].Layout(gtx, h, Column(r, i, 2, gtx.Dp(theme.Gap)), NumberModel{
			Name: name, Prefix: name[:1], Value: float64(*side), Slider: spec.Range{Min: 1, Max: 4096}, Whole: true, Undo: steps,
			Set: func(x float64) error {
				pixels, _, err := graph.Number(x).AsSize()
				if err == nil {
					*side = pixels
					set(s.size)
				}
				return err
			},
		})
		if s.sides[i].Area.Hot() {
			h.Hint(name + " in pixels. A size that is not square stretches the same picture. Drag, or click to type.")
		}
	}
}
