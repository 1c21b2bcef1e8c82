package app

import "testing"

func TestASeamInAnyOutputIsToldShownAndWarnedOf(t *testing.T) {
	s := startReal(t, `
		{"id": "tiled", "type": "perlin"},
		{"id": "wall", "type": "perlin", "params": {"tile": false}},
		{"id": "color", "type": "output", "inputs": {"color": "tiled"}},
		{"id": "height", "type": "output", "params": {"name": "height"}, "inputs": {"color": "wall"}}`)
	s.Until("the verdict", func() bool { return s.Shows("Seams in height · 4 nodes") })
	s.press("2")
	equal(t, "a mark on the output that tiles", s.Has("Seam"), false)
	s.Choose("Showing", `Output "height"`)
	equal(t, "a mark on the one that does not", s.Has("Seam"), true)

	warned := func() bool { return s.Shows("Seams in height The Tiled preview shows where.") }
	s.press("Ctrl+Shift+E")
	s.Until("the export dialog's warning", warned)
	s.Click("height")
	equal(t, "a warning with that output left out", warned(), false)
	s.press("Esc")

	s.ClickAt(s.head("wall"))
	s.Wheel(s.Middle("Seed"), 1000)
	s.Click("Tile")
	s.Until("the new verdict", func() bool { return s.Shows("Seamless · 4 nodes") })
	equal(t, "a mark once it tiles", s.Has("Seam"), false)
}
