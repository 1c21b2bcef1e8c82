package app

import (
	"slices"
	"testing"

	"gioui.org/io/key"

	"noiseloom/assets"
	"noiseloom/nodes/spec"
)

// hasFocus reports whether the ring is round the control with a name.
func (s *session) hasFocus(name string) bool {
	ring, shown := s.Lookup("Keyboard focus")
	box, there := s.Lookup(name)
	return shown && there && (ring.In(box.Inset(-3)) || box.In(ring)) && ring.Overlaps(box)
}

// tabTo presses Tab until a control has the focus.
func (s *session) tabTo(name string) {
	s.t.Helper()
	for range 120 {
		if s.hasFocus(name) {
			return
		}
		s.Key(key.NameTab, 0)
	}
	s.t.Fatalf("Tab never reaches %q among %q", name, s.Texts())
}

func TestDontSaveIsChosenByKeys(t *testing.T) {
	for _, keys := range [][]key.Name{{key.NameTab, key.NameReturn}, {key.NameLeftArrow, key.NameLeftArrow, key.NameSpace}} {
		s := start(t, sketch)
		s.ClickAt(s.head("warp"))
		s.press("Delete")
		s.press("Ctrl+N")
		for _, k := range keys {
			s.Key(k, 0)
		}
		equal(t, "the title", s.files.Title(), "Untitled")
		equal(t, "the keys being kept from the canvas", s.Host.OwnsKeyboard(), false)
	}
}

func TestTabVisitsEveryControlOfTheExportDialogInOrder(t *testing.T) {
	s := start(t, sketch)
	s.press("Ctrl+Shift+E")
	fields := []string{"Width", "Height", "Folder", "File name"}
	for _, name := range []string{"Pictures", "Model", "Shader", "Width", "Height", "Usual sizes", "Samples", "File type", "8 bits", "16 bits", "Embed graph", "Folder", "Browse…", "File name", "On every save", "Cancel", "Export", "Close", "Pictures"} {
		s.Key(key.NameTab, 0)
		if slices.Contains(fields, name) {
			equal(t, "typing in "+name, s.Host.Typing(), true)
		} else {
			equal(t, "the focus on "+name, s.hasFocus(name), true)
		}
	}
	s.Key(key.NameTab, key.ModShift)
	s.Key(key.NameSpace, 0)
	equal(t, "an open dialog", s.Host.Modal(), false)
}

func TestInspectorIsWorkedByKeys(t *testing.T) {
	s := start(t, `{"id": "cells", "type": "worley", "params": {"metric": "manhattan"}}`)
	s.Key(key.NameRightArrow, 0)
	s.Key(key.NameF6, 0)
	s.tabTo("Distance")
	box := s.Find("Distance")
	s.Key(key.NameReturn, 0)
	equal(t, "the list standing by its box", s.Find("Chebyshev").Min.X-box.Min.X < 20 && s.Find("Chebyshev").Max.X > box.Min.X, true)
	s.Key(key.NameDownArrow, 0)
	s.Key(key.NameReturn, 0)
	equal(t, "the choice after the current one", s.node("cells").Params["metric"].Text, "chebyshev")
	equal(t, "the focus being back", s.hasFocus("Distance"), true)
	s.press("Delete")
	s.Key(key.NameF10, key.ModShift)
	s.Key("R", 0)
	s.Key(key.NameReturn, 0)
	equal(t, "the values after a reset", len(s.node("cells").Params), 0)

	s.tabTo("Jitter port")
	s.Key(key.NameTab, 0)
	s.enter("0.5")
	s.Key(key.NameLeftArrow, 0)
	equal(t, "the jitter", s.node("cells").Params["jitter"].Number, 0.49)
	s.press("Esc")
	s.press("Delete")
	equal(t, "the nodes left", len(s.doc.Graph().Nodes), 0)
}

func TestGradientIsWorkedByKeys(t *testing.T) {
	s := start(t, sketch)
	s.ClickAt(s.head("ramp"))
	s.tabTo("Stops")
	s.Key(key.NameReturn, 0)
	s.Key(key.NameLeftArrow, 0)
	stops := spec.Stops(s.node("ramp").Params["stops"])
	equal(t, "the last stop having moved a little", len(stops) == 2 && stops[1].At < 1 && stops[1].At > 0.97, true)
	s.Key(key.NameF10, key.ModShift)
	s.Key("A", 0)
	s.Key(key.NameReturn, 0)
	equal(t, "the stops", len(spec.Stops(s.node("ramp").Params["stops"])), 3)
}

func TestKeysReachTheMenusTheLibraryAndTheGallery(t *testing.T) {
	s := start(t, sketch)
	s.Key(key.NameF10, 0)
	s.Key(key.NameLeftArrow, 0)
	s.Expect("About Noiseloom")
	s.Key(key.NameRightArrow, 0)
	s.Key("E", 0)
	s.Key(key.NameReturn, 0)
	s.Key(key.NameTab, 0)
	// The last example is out of view at first.
	for range assets.Examples()[1:] {
		s.Key(key.NameTab, 0)
	}
	s.Key(key.NameReturn, 0)
	equal(t, "the example", s.files.Title(), assets.Examples()[len(assets.Examples())-1].Name)
	before := len(s.doc.Graph().Nodes)
	for range 3 {
		s.Key(key.NameF6, 0)
	}
	equal(t, "the focus on the library", s.hasFocus("Search nodes"), true)
	s.tabTo("Add Perlin")
	s.Key(key.NameReturn, 0)
	equal(t, "the nodes", len(s.doc.Graph().Nodes), before+1)
}
