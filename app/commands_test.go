package app

import (
	"errors"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gioui.org/io/key"

	"noiseloom/app/internal/command"
	"noiseloom/app/internal/document"
	"noiseloom/app/internal/preview"
	"noiseloom/graph"
)

// trial runs a command, by calling do, and checks what came of it. The node "ramp" is selected.
type trial func(s *session, do func())

func shows(words string) trial {
	return func(s *session, do func()) {
		equal(s.t, "an open dialog", s.Host.Modal(), false)
		do()
		equal(s.t, "an open dialog", s.Host.Modal(), true)
		s.Expect(words)
	}
}

func leavesWires(wires ...string) trial {
	return func(s *session, do func()) {
		do()
		s.wantWires(wires...)
		s.wantOneStep()
	}
}

func zoomsTo(from, to float64) trial {
	return func(s *session, do func()) {
		s.canvas.ZoomBy(from)
		do()
		equal(s.t, "the zoom", s.canvas.Zoom(), to)
	}
}

func showsTab(tab preview.Tab) trial {
	return func(s *session, do func()) {
		s.preview.ShowTab((tab + 1) % 4)
		do()
		equal(s.t, "the tab", s.preview.Tab(), tab)
	}
}

func togglesPanel(part string) trial {
	return func(s *session, do func()) {
		for _, want := range []bool{false, true} {
			do()
			equal(s.t, part, s.Has(part), want)
		}
	}
}

func (s *session) wantClipboard(id string) {
	s.t.Helper()
	_, text, _ := s.Router.WriteClipboard()
	if g, problems := graph.Parse("", text); len(problems) > 0 || len(g.Nodes) != 1 || g.Node(id) == nil {
		s.t.Fatalf("the clipboard holds %q", text)
	}
}

func (s *session) wantCentred(r document.Rect) {
	s.t.Helper()
	if off := s.canvas.InWindow(r.Center()).Sub(s.Middle("Canvas")); !off.In(image.Rect(-1, -1, 2, 2)) {
		s.t.Fatalf("%v is off the middle by %v", r, off)
	}
}

var trials = map[string]trial{
	"New": func(s *session, do func()) {
		do()
		equal(s.t, "the file and the nodes", s.doc.Path() == "" && len(s.doc.Graph().Nodes) == 1, true)
		equal(s.t, "room at the output's left", s.port("output.color").X > s.Middle("Canvas").X+200, true)
		s.Expect("Press Space to add a node")
	},
	"Open…":       shows("Open a Graph"),
	"Open Recent": shows("Clear the List"),
	"Examples…":   shows("Examples"),
	"Save": func(s *session, do func()) {
		s.press("M")
		s.Expect("work.loom •")
		do()
		g, _ := graph.Open(s.doc.Path())
		equal(s.t, "the saved bypass", g.Node("ramp").Bypass, true)
		equal(s.t, "the unsaved mark", s.Shows("•"), false)
	},
	"Save As…":      shows("Save the Graph"),
	"Export…":       shows("Export"),
	"Repeat Export": shows("Export"),
	"Quit": func(s *session, do func()) {
		s.press("M")
		for _, answer := range []string{"Cancel", "Don't Save"} {
			do()
			equal(s.t, "quitting before the answer", s.quitting, false)
			s.Click(answer)
		}
		equal(s.t, "quitting", s.quitting, true)
	},
	"Undo": func(s *session, do func()) {
		s.press("Delete")
		do()
		s.wantUnchanged()
		s.wantSelected("ramp")
	},
	"Redo": func(s *session, do func()) {
		s.press("Delete")
		s.press("Ctrl+Z")
		leavesWires()(s, do)
	},
	"Cut": func(s *session, do func()) {
		leavesWires()(s, do)
		s.wantClipboard("ramp")
	},
	"Copy": func(s *session, do func()) {
		do()
		s.wantClipboard("ramp")
		s.wantUnchanged()
	},
	"Paste": func(s *session, do func()) {
		do()
		s.Paste(`{"version": 1, "nodes": [{"id": "noise", "type": "worley"}, {"id": "f", "type": "fractal", "inputs": {"source": "noise.out"}}]}`)
		s.wantSelected("noise_2 f")
		s.wantWires(noiseToRamp, rampToResult, "noise_2.out>f.source")
		s.wantOneStep()
		do()
		s.Paste("Dear Sir")
		s.ExpectStatus("Nothing pasted: the clipboard does not hold a graph")
		s.wantUnchanged()
	},
	"Duplicate": func(s *session, do func()) {
		do()
		s.wantWires(noiseToRamp, rampToResult, "noise.out>ramp_2.in")
		equal(s.t, "the copy over the node", s.doc.Bounds(s.node("ramp_2")).Overlaps(s.doc.Bounds(s.node("ramp"))), false)
		s.wantOneStep()
	},
	"Delete":   leavesWires(),
	"Dissolve": leavesWires("noise.out>result.color"),
	"Select All": func(s *session, do func()) {
		do()
		s.wantSelected("noise ramp result warp")
	},
	"Select None": func(s *session, do func()) {
		do()
		s.wantSelected("")
	},
	"Add Node…": shows("Add a node"),
	"Preview Node": func(s *session, do func()) {
		for _, want := range []string{"ramp", ""} {
			do()
			equal(s.t, "the preview's target", s.easel.requests["preview"].Targets[0], want)
		}
	},
	"Bypass": func(s *session, do func()) {
		for _, want := range []bool{true, false} {
			do()
			equal(s.t, "the bypass that is rendered", s.easel.requests["preview"].Graph.Node("ramp").Bypass, want)
		}
	},
	"Rename": func(s *session, do func()) {
		do()
		s.Type("Never mind")
		s.press("Esc")
		do()
		s.enter("Embers")
		equal(s.t, "the label", s.node("ramp").Label, "Embers")
		s.wantOneStep()
	},
	"Put in a Frame": func(s *session, do func()) {
		do()
		s.enter("Paint")
		equal(s.t, "the title", s.doc.Graph().Frames[0].Title, "Paint")
	},
	"Lay Out Graph": func(s *session, do func()) {
		do()
		equal(s.t, "the step between columns", s.node("ramp").Position.X-s.node("noise").Position.X, s.node("result").Position.X-s.node("ramp").Position.X)
		s.wantOneStep()
	},
	"Variations…": shows("Variations"),
	"Fit Selection": func(s *session, do func()) {
		do()
		s.wantCentred(s.doc.Bounds(s.node("ramp")))
	},
	"Fit Graph": func(s *session, do func()) {
		s.Wheel(s.head("noise"), -280)
		do()
		s.wantCentred(s.doc.Bounds(s.node("noise")).Union(s.doc.Bounds(s.node("result"))).Union(s.doc.Bounds(s.node("warp"))))
	},
	"Zoom In":       zoomsTo(1, 1.25),
	"Zoom Out":      zoomsTo(1, 0.8),
	"Actual Size":   zoomsTo(0.3, 1),
	"2D Preview":    showsTab(preview.Flat),
	"Tiled Preview": showsTab(preview.Tiled),
	"3D Preview":    showsTab(preview.Scene),
	"Shader Code":   showsTab(preview.Code),
	"Play or Pause": func(s *session, do func()) {
		s.dragTo(s.port("ramp.in"), s.at(300, 250))
		s.dragTo(s.port("ramp.in"), s.at(300, 250))
		s.enter("time")
		for _, want := range []bool{true, false} {
			do()
			equal(s.t, "playing", s.preview.Playing(), want)
		}
	},
	"Node Costs": func(s *session, do func()) {
		for _, want := range []bool{true, false} {
			do()
			equal(s.t, "a request for a profile", s.easel.requests["costs"].Profile, want)
		}
	},
	"Library Panel":         togglesPanel("Search nodes"),
	"Preview and Inspector": togglesPanel("Tiled"),
	"Two Fingers Pan": func(s *session, do func()) {
		do()
		s.Wheel(s.head("noise"), 100)
		equal(s.t, "the zoom after scrolling", s.canvas.Zoom(), 1)
	},
	"New Material": func(s *session, do func()) {
		do()
		s.wantOutputs("color, normal, roughness, height, ao")
	},
	"Export on Save": func(s *session, do func()) {
		shows("On every save")(s, do)
		equal(s.t, "the setting", s.doc.ExportSettings().OnSave, true)
	},
	"Find a Command…":   shows("Ctrl+N"),
	"Keys and Gestures": shows("Ctrl+right-drag"),
	"About Noiseloom": func(s *session, do func()) {
		s.easel.status.Driver = "a test easel"
		shows("drawn by a test easel")(s, do)
	},
}

func TestEveryCommandByKeyMenuAndPalette(t *testing.T) {
	for _, menu := range command.Menus() {
		for _, group := range menu.Groups {
			for _, c := range group {
				try := trials[c.Label]
				if try == nil {
					try = groupTrials[c.Label]
				}
				if try == nil {
					try = canvasTrials[c.Label]
				}
				if try == nil {
					t.Fatalf("the command %q has no trial", c.Label)
				}
				ways := map[string]func(s *session){
					"menu": func(s *session) { s.Choose(menu.Title+" menu", c.Title(s.target)) },
					"palette": func(s *session) {
						s.press("Ctrl+K")
						s.enter(c.Label)
					},
				}
				for _, k := range c.Keys {
					ways[string(k)] = func(s *session) { s.press(k) }
				}
				for name, way := range ways {
					t.Run(c.Label+" by "+name, func(t *testing.T) {
						s := start(t, sketch)
						s.ClickAt(s.head("ramp"))
						try(s, func() { way(s) })
					})
				}
			}
		}
	}
}

func TestOnlyFileCommandsFireWhileTyping(t *testing.T) {
	s := start(t, sketch)
	s.ClickAt(s.head("ramp"))
	s.Click("Search nodes")
	for _, c := range command.All() {
		for _, k := range c.Keys {
			if k != "Esc" && !c.WhileTyping {
				s.press(k)
			}
		}
	}
	s.press("Esc")
	s.wantUnchanged()
	s.wantSelected("ramp")
	equal(t, "an open dialog", s.Host.Modal() || s.quitting, false)
}

func TestMenusFollowThePointerAndTheArrows(t *testing.T) {
	s := start(t, sketch)
	s.Click("File menu")
	s.Move(s.Middle("Edit menu"))
	equal(t, "Edit in place of File", s.Has("Paste") && !s.Has("Save"), true)
	s.Key(key.NameRightArrow, 0)
	s.Expect("Put in a Frame")
	s.Click("Node menu")
	equal(t, "an open menu", s.Host.Modal(), false)
}

func TestExportShowsItsProgressAndCanBeCancelled(t *testing.T) {
	s := start(t, sketch)
	g := s.doc.Graph().Clone()
	g.Width, g.Height = graph.MaxSide, graph.MaxSide
	s.doc.Apply("Size", g)
	s.Click("Export")
	s.Click("Export")
	s.Expect("Exporting")
	s.Click("Cancel the export")
	s.Until("the export to end", func() bool { return !s.Shows("Exporting") })
	if written, _ := filepath.Glob(filepath.Join(s.dir, "*png*")); len(written) > 0 {
		t.Errorf("the cancelled export left %v", written)
	}
}

func TestRendererTroubleIsShown(t *testing.T) {
	s := start(t, sketch)
	s.easel.status.Restarts++
	s.Expect("The renderer stopped and was started again")
	s.easel.status.Err = errors.New("found only OpenGL 2.1")
	s.Expect("you can still edit and save: found only OpenGL 2.1")
}

func TestFirstStartHasAGraphInViewWithSlidersToDrag(t *testing.T) {
	s := (&session{t: t, dir: t.TempDir()}).restart()
	all, _ := document.Extent(s.doc.Graph(), nil)
	if seen := (image.Rectangle{Min: s.canvas.InWindow(all.Min), Max: s.canvas.InWindow(all.Max)}); !seen.In(s.Find("Canvas")) || s.files.Title() != "old-paving" {
		t.Errorf("%s lies at %v", s.files.Title(), seen)
	}
	first := slices.IndexFunc(s.doc.Graph().Nodes, func(n *graph.Node) bool { return n.Type == "number" })
	s.Drag(s.Middle(s.doc.Title(s.doc.Graph().Nodes[first])), image.Pt(30, 0))
	s.Expect("old-paving •")
}

func TestBadFileIsRefusedBeforeAnyWindow(t *testing.T) {
	path := filepath.Join(t.TempDir(), "empty.loom")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := Run(path); err == nil || !strings.Contains(err.Error(), "empty.loom") {
		t.Errorf("Run returned %v", err)
	}
}
