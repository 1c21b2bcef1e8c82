package app

import (
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gioui.org/io/key"

	"noiseloom/app/internal/settings"
	"noiseloom/app/internal/shelf"
	"noiseloom/app/internal/uitest"
	"noiseloom/graph"
)

// spots returns a library file with so many cells across.
func spots(cells int) string {
	return fmt.Sprintf(`{"version": 2, "label": "Spots", "doc": "Round marks.", "nodes": [
		{"id": "noise", "type": "worley", "params": {"cells": [%d, 4]}},
		{"id": "out", "type": "output", "inputs": {"color": "noise"}}]}`, cells)
}

func (s *session) libraryFile(name string) string {
	return filepath.Join(s.settings.LibraryDir(), name+shelf.Extension)
}

// shelve writes a file of the library, and waits until the editor has read it.
func (s *session) shelve(name, text string) {
	s.t.Helper()
	want := shelf.Read(uitest.Write(s.t, s.libraryFile(name), text))
	s.groups.Shelf().Scan([]string{s.settings.LibraryDir()})
	s.Until("the library", func() bool {
		return slices.ContainsFunc(s.groups.Shelf().Files(), func(f *shelf.LibraryFile) bool { return f.Path == want.Path && f.Origin == want.Origin })
	})
}

func (s *session) wantSpots(cells float64) {
	s.t.Helper()
	equal(s.t, "the cells of the graph's copy", s.doc.Whole().Group("spots").Nodes[0].Params["cells"].List[0].Number, cells)
}

func TestAGroupGoesThroughTheLibraryIntoANewGraph(t *testing.T) {
	s := start(t, sketch)
	s.dragTo(s.at(-20, -20), s.head("ramp"))
	s.press("Ctrl+G")
	s.press("Tab")
	s.ClickAt(s.head("noise"))
	s.Click("Make Cells a parameter")
	s.press("Ctrl+Shift+L")
	s.enter("Marble")
	s.press("Ctrl+N")
	s.Click("Don't Save")

	s.Move(s.at(-600, 0))
	s.press("Space")
	s.Type("marble")
	s.Expect("my library")
	s.Key(key.NameReturn, 0)
	s.Enter("Seed", "1")
	s.dragTo(s.Middle("Add Marble"), s.at(-300, 0))
	s.Enter("Seed", "2")
	s.Enter("Cells x", "3")
	s.wantGroups("Marble")
	equal(t, "the seeds", [2]float64{s.node("marble").Params["seed"].Number, s.node("marble_2").Params["seed"].Number}, [2]float64{1, 2})
	equal(t, "an update on offer", s.groups.Outdated(), false)
}

func TestACopyChangesOnlyWhenItIsUpdated(t *testing.T) {
	s := start(t, sketch)
	s.shelve("spots", spots(4))
	s.Click("Add Spots")
	equal(t, "an update on offer", s.Has("Update"), false)
	s.shelve("spots", spots(9))
	s.ExpectStatus("The library has a newer version of Spots")
	s.wantSpots(4)
	s.Click("Update")
	s.wantSpots(9)
	equal(t, "an update on offer", s.Has("Update"), false)
	s.press("Ctrl+Z")
	s.wantSpots(4)

	// Saving the older copy would replace the newer file.
	s.press("Ctrl+Shift+L")
	s.Click("Save")
	s.Expect("Replace spots.loom?")
	s.Click("Cancel")
	equal(t, "the file", uitest.Read(t, s.libraryFile("spots")), spots(9))
}

func TestAnUpdateMayHoldTheOlderVersionOfItself(t *testing.T) {
	s := start(t, sketch)
	s.shelve("spots", spots(4))
	s.Click("Add Spots")
	wrapper := s.doc.Whole().WithNodes([]*graph.Node{s.node("spots"), {ID: "out", Type: "output", Inputs: map[string]graph.Wire{"color": {Node: "spots"}}}})
	s.shelve("spots", string(wrapper.Marshal()))
	s.Click("Update")
	equal(t, "the groups", len(s.doc.Whole().Groups), 2)
	equal(t, "the problems", len(s.doc.Problems("spots")), 0)
}

func TestADamagedFileIsMarkedAndTheRestLoad(t *testing.T) {
	s := start(t, sketch)
	s.shelve("spots", spots(4))
	for name, text := range map[string]string{
		"torn":  spots(4)[:90],
		"mute":  `{"version": 2, "nodes": [{"id": "noise", "type": "worley"}]}`,
		"alien": strings.Replace(spots(4), "worley", "hologram", 1),
		"ring":  `{"version": 2, "groups": {"a": {"nodes": [{"id": "a", "type": "group:a"}]}}, "nodes": [{"id": "a", "type": "group:a"}]}`,
	} {
		s.shelve(name, text)
		s.Click("Add " + name)
		s.ExpectStatus(name + " was not added: ")
		s.press("Space")
		s.Type(name)
		s.Expect("damaged")
		s.press("Esc")
	}
	s.wantUnchanged()
	s.Click("Add Spots")
	s.wantSpots(4)
}

func TestEachFileIsListedWithItsOwnPicture(t *testing.T) {
	s := startReal(t, sketch)
	s.shelve("red", `{"version": 2, "nodes": [{"id": "out", "type": "output", "params": {"color": "#ff0000"}}]}`)
	s.shelve("blue", `{"version": 2, "nodes": [{"id": "out", "type": "output", "params": {"color": "#0000ff"}}]}`)
	s.Until("the pictures", func() bool {
		img := s.screenshot()
		at := func(name string) (r, b uint8) {
			p := image.Pt(s.Find(name).Min.X+36, s.Middle(name).Y)
			return img.RGBAAt(p.X, p.Y).R, img.RGBAAt(p.X, p.Y).B
		}
		red, _ := at("Add red")
		_, blue := at("Add blue")
		return red == 255 && blue == 255
	})
}

func TestFoldersAreAddedAndRemovedInTheirDialog(t *testing.T) {
	s := start(t, sketch)
	folder := filepath.Join(s.dir, "studio")
	uitest.Write(t, filepath.Join(folder, "stone", "spots.loom"), spots(4))
	s.Choose("Group menu", "Library Folders…")
	s.Enter("Folder to add", filepath.Join(s.dir, "nowhere"))
	s.Expect("There is no folder")
	s.Enter("Folder to add", folder)
	s.Until("the folder's file", func() bool { return s.Has("Add Spots") && s.Has("1 graph") })
	equal(t, "the saved setting", strings.Join(settings.LoadFrom(s.settings.Dir()).LibraryFolders, " "), folder)
	s.Click("Stop listing studio")
	s.Until("the file to go", func() bool { return !s.Has("Add Spots") })
	equal(t, "the saved setting", len(settings.LoadFrom(s.settings.Dir()).LibraryFolders), 0)
}

// BenchmarkFigureSearch times the key that opens the search, until its frames are laid out, with 500 library files against none.
func BenchmarkFigureSearch(b *testing.B) {
	const files, rounds = 500, 201
	empty := string(graph.New().Marshal())
	bare, full := startFile(b, empty), startFile(b, empty)
	for i := range files {
		uitest.Write(b, full.libraryFile(fmt.Sprint("spots_", i)), strings.Replace(spots(i%30+1), "Spots", fmt.Sprint("Spots ", i), 1))
	}
	full.Until("the library", func() bool { return len(full.groups.Shelf().Files()) == files })
	times := map[*session][]time.Duration{}
	for range rounds {
		for _, s := range []*session{bare, full} {
			began := time.Now()
			s.press("Space")
			times[s] = append(times[s], time.Since(began))
			equal(b, "an open search", s.Host.Modal(), true)
			s.press("Esc")
		}
	}
	middle := func(s *session) float64 { return slices.Sorted(slices.Values(times[s]))[rounds/2].Seconds() * 1000 }
	b.ReportMetric(middle(full)/middle(bare), "ratio")
	b.ReportMetric(middle(full), "ms")
}
