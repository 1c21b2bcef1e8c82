package app

import (
	"image"
	"path/filepath"
	"strings"
	"testing"

	"gioui.org/io/key"

	"noiseloom/app/internal/preview"
	"noiseloom/app/internal/uitest"
	"noiseloom/internal/material"
	"noiseloom/nodes"
	"noiseloom/shaders"
)

func (s *session) wantOutputs(want string) {
	s.t.Helper()
	var names []string
	for _, out := range nodes.Outputs(s.doc.Whole()) {
		names = append(names, out.Name)
	}
	equal(s.t, "the outputs", strings.Join(names, ", "), want)
}

// addFrom drops a wire from a port on empty canvas, and adds what a query finds.
func (s *session) addFrom(port, query string) {
	s.t.Helper()
	s.dragTo(s.port(port), s.Find("Canvas").Min.Add(image.Pt(300, 20)))
	s.enter(query)
	s.press("Home")
}

func TestRenamingAnOutputOrANumberNamesIt(t *testing.T) {
	s := start(t, sketch+`, {"id": "second", "type": "output", "label": "normal", "params": {"name": "color_3"}, "position": [640, 330]},
{"id": "k", "type": "number", "position": [0, 330]}`)
	equal(t, "the title of a mislabelled output", s.doc.Title(s.node("second")), "color_3")
	rename := func(id, title string) {
		s.ClickAt(s.head(id))
		s.press("F2")
		s.enter(title)
	}
	rename("second", "color")
	s.ExpectStatus(`there is an output "color" already`)
	rename("second", "Ambient Occlusion")
	s.wantOutputs("color, ao")
	s.doc.UpdateLooks()
	rename("second", "Metalness")
	s.wantOutputs("color, Metalness")
	equal(t, "the map", s.doc.MapOf("second"), "metallic")
	s.Choose("Map", "Height")
	s.wantOutputs("color, height")
	rename("k", "wear")
	equal(t, "the parameter", nodes.Parameters(s.doc.Whole())[0].Name, "wear")
	s.Enter("Name", "age")
	equal(t, "the number's title", s.doc.Title(s.node("k")), "age")
}

func TestNewOutputGuessesItsMap(t *testing.T) {
	s := start(t, sketch+`, {"id": "bumps", "type": "normal_map", "position": [0, 330], "inputs": {"source": "noise.out"}},
{"id": "shade", "type": "ambient_occlusion", "position": [420, 330]}, {"id": "spots", "type": "perlin", "position": [640, 330]}`)
	for _, port := range []string{"bumps.out", "spots.out", "shade.out", "noise.out", "ramp.out"} {
		s.addFrom(port, "output")
	}
	s.wantOutputs("color, normal, height, ao, roughness, emission")
	s.press("Ctrl+Z")
	s.wantOutputs("color, normal, height, ao, roughness")
	s.addFrom("ramp.out", "metallic")
	s.wantOutputs("color, normal, height, ao, roughness, metallic")
}

func TestOutputAddedAloneIsNamedByItsFirstWire(t *testing.T) {
	s := start(t, sketch+`, {"id": "shade", "type": "ambient_occlusion", "position": [420, 330]}`)
	s.Move(s.at(700, 340))
	s.press("Space")
	s.enter("output")
	s.dragTo(s.port("shade.out"), s.port("output.color"))
	s.wantOutputs("color, ao")
}

func TestPreviewShowsTheSelectedNodeWhileTheOutputIsEmpty(t *testing.T) {
	s := start(t, `{"id": "result", "type": "output", "position": [640, 0]}, {"id": "noise", "type": "perlin", "position": [0, 0]},
{"id": "second", "type": "output", "params": {"name": "height"}, "position": [640, 330], "inputs": {"color": "noise"}}`)
	s.Expect("Nothing is wired to the Output yet")
	s.ClickAt(s.head("noise"))
	equal(t, "the target", s.easel.requests["preview"].Targets[0], "noise")
	s.dragTo(s.port("noise.out"), s.port("result.color"))
	equal(t, "the target", s.easel.requests["preview"].Targets[0], "")
}

func TestBlankGraphOffersAMaterial(t *testing.T) {
	s := start(t, sketch)
	s.press("3")
	s.press("Ctrl+N")
	equal(t, "the tab", s.preview.Tab(), preview.Flat)
	s.Click("Start from a Material")
	s.wantOutputs("color, normal, roughness, height, ao")
	equal(t, "the problems", len(shaders.Check(s.doc.Whole())), 0)
	equal(t, "the tab", s.preview.Tab(), preview.Scene)
}

func TestWarningGoesOnceTheValueIsPutRight(t *testing.T) {
	s := start(t, sketch)
	s.ClickAt(s.head("warp"))
	for _, mend := range []func(){func() { s.Enter("Strength", "0.2") }, func() { s.Enter("Strength", "0.2") }, func() { s.press("Ctrl+Z") }} {
		s.Enter("Strength", "much")
		s.ExpectStatus("Strength stays")
		mend()
		if text, warning := s.Host.Status(); warning {
			t.Fatalf("the status line still warns: %s", text)
		}
	}
}

func TestMultiplyFromTheSearchChangesNothing(t *testing.T) {
	s := start(t, sketch)
	s.addFrom("noise.out", "multiply")
	equal(t, "b", s.node("math").Params["b"].Number, 1)
}

// restart opens another editor on the same settings, with no file named.
func (s *session) restart() *session {
	next := &session{Window: uitest.New(s.t, 1280, 720), t: s.t, easel: newEasel(), dir: s.dir}
	next.open(next.easel, "")
	return next
}

func TestStartOpensTheLastFileOrElseAMaterial(t *testing.T) {
	s := start(t, sketch)
	equal(t, "the file", s.restart().doc.Path(), s.doc.Path())
	uitest.Write(t, s.doc.Path(), "{")
	first := s.restart()
	first.ExpectStatus("The last file was not opened")
	equal(t, "the tab", first.preview.Tab(), preview.Scene)
	if maps := material.MapsOf(first.doc.Whole()); len(maps) < 4 {
		t.Errorf("the first graph has only the maps %v", maps)
	}
}

func TestDamagedSettingsAreToldAndLeftAlone(t *testing.T) {
	s := start(t, sketch)
	const damaged = "{\n\"libraryFolders\": [/art]}"
	path := uitest.Write(t, filepath.Join(s.settings.Dir(), "settings.json"), damaged)
	next := s.restart()
	next.Expect("line 2")
	next.Key(key.NameReturn, 0)
	next.press("T")
	equal(t, "the file", uitest.Read(t, path), damaged)
	s.restart().Click("Start Afresh")
	equal(t, "the old file", uitest.Read(t, path+".damaged"), damaged)
}
