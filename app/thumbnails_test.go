package app

import (
	"image"
	"image/color"
	"image/draw"
	"slices"
	"strings"
	"testing"
	"time"

	"gioui.org/gpu/headless"

	"noiseloom/app/internal/command"
	"noiseloom/app/internal/document"
	"noiseloom/app/internal/theme"
	"noiseloom/graph"
	"noiseloom/render"
)

var green = color.NRGBA{G: 200, A: 255}

// startGreen returns a session in which every picture is green.
func startGreen(t *testing.T, nodes string) *session {
	s := start(t, nodes)
	s.easel.blank = image.NewNRGBA(s.easel.blank.Rect)
	draw.Draw(s.easel.blank, s.easel.blank.Rect, image.NewUniform(green), image.Point{}, draw.Src)
	return s
}

func (s *session) screenshot() *image.RGBA {
	s.t.Helper()
	s.Settle()
	img := image.NewRGBA(image.Rectangle{Max: s.Size})
	w, err := headless.NewWindow(s.Size.X, s.Size.Y)
	if err != nil {
		s.t.Fatal(err)
	}
	defer w.Release()
	err = w.Frame(s.Ops())
	if err == nil {
		err = w.Screenshot(img)
	}
	if err != nil {
		s.t.Fatal(err)
	}
	return img
}

// looks says of each node, from the window's pixels, whether it is red or how much of its green thumbnail shows.
func (s *session) looks() string {
	img, looks := s.screenshot(), ""
	for _, n := range s.doc.Graph().Nodes {
		is := func(c color.NRGBA, place graph.Point) bool {
			at := s.canvas.InWindow(document.Add(n.Position, place))
			return img.RGBAAt(at.X, at.Y) == color.RGBA(c)
		}
		r := s.doc.Geometry(n).Thumbnail()
		switch corner := r.Grown(-3).Min; {
		case is(theme.ErrorFill, graph.Point{X: 100, Y: 4}):
			looks += "red "
		case is(theme.Field, corner):
			looks += "none "
		case !is(green, corner):
			looks += "dim "
		case !is(green, r.Grown(-10).Max):
			looks += "marked "
		default:
			looks += "current "
		}
	}
	return looks
}

func TestOnlyNodesInViewAreRendered(t *testing.T) {
	s := start(t, sketch)
	want := func(ids ...string) {
		t.Helper()
		if r := s.easel.requests["thumbnails"]; !slices.Equal(r.Targets, ids) || len(ids) > 0 && r.Priority != render.Thumbnail {
			t.Fatalf("the request is %+v, want %v", r, ids)
		}
	}
	want("noise", "ramp", "result", "warp")
	asked := s.easel.asked
	s.Drag(s.head("warp"), image.Pt(30, 30))
	s.doc.Rename("warp", "Bend")
	s.Wait(time.Minute)
	equal(t, "the requests after edits that change no picture", s.easel.asked, asked)

	s.Wheel(s.at(60, 60), -280)
	s.Wheel(s.at(60, 60), -280)
	want("noise")
	s.Wheel(s.at(60, 60), 280)
	for range 6 {
		s.Wheel(s.at(60, 60), 280)
	}
	want()
}

func TestOutdatedThumbnailsAreMarkedAndThenDimmed(t *testing.T) {
	s := startGreen(t, sketch)
	equal(t, "the nodes", s.looks(), "current current current current ")
	before := s.doc.Graph()
	s.easel.answer = func(slot, _ string, p *render.Picture) { p.Stale = s.easel.requests[slot].Graph != before }
	s.doc.SetParam("ramp", "interpolation", graph.Text("constant"))
	equal(t, "the nodes just after an edit", s.looks(), "current marked marked current ")
	s.Wait(time.Second)
	equal(t, "the nodes while the renderer is slow", s.looks(), "current dim dim current ")
	s.easel.answer = nil
	equal(t, "the nodes once it has answered", s.looks(), "current current current current ")
	s.easel.answer = func(_, _ string, p *render.Picture) { p.Stale = true }
	equal(t, "the nodes after a linked file has changed", s.looks(), "marked marked marked marked ")
}

func TestFailedRenderTurnsItsNodeRedAndSaysWhy(t *testing.T) {
	s := startGreen(t, sketch)
	s.easel.answer = func(_, target string, p *render.Picture) {
		if target == "ramp" || target == "result" {
			*p = render.Picture{Problem: &graph.Problem{Node: "ramp", Message: "out of video memory"}}
		}
	}
	equal(t, "the nodes", s.looks(), "current red none current ")
	s.Move(s.head("ramp"))
	s.ExpectStatus("Gradient Map: out of video memory")
}

func TestUnknownPartsAreRedAndSurviveASave(t *testing.T) {
	s := startGreen(t, sketch+`, {"id": "x", "type": "hologram", "position": [420, 330], "inputs": {"beam": "warp.out"}},
		{"id": "y", "type": "perlin", "position": [640, 330], "params": {"sead": 3}}`)
	equal(t, "the nodes", s.looks(), "current current current current red red ")
	s.Wait(time.Minute)
	s.Move(s.head("y"))
	s.ExpectStatus(`did you mean "seed"?`)
	s.Drag(s.head("x"), image.Pt(10, 0))
	s.press("Ctrl+S")
	g, _ := graph.Open(s.doc.Path())
	if x := g.Node("x"); x.Position.X != 430 || x.Type != "hologram" || x.Inputs["beam"].Node != "warp" || g.Node("y").Params["sead"].Number != 3 {
		t.Errorf("the file holds\n%s", g.Marshal())
	}
}

func TestOutlandishFileCanBeUsedAndSaved(t *testing.T) {
	s := start(t, sketch+`, {"id": "far", "type": "mix", "position": [1e7, -1e7], "inputs": {"a": "noise"}},
		{"id": "other", "type": "mix", "position": [-1e7, 1e7], "inputs": {"a": "far", "b": "other"}},
		{"id": "wordy", "type": "reroute", "label": "`+strings.Repeat(`é\n`, 1e5)+`", "position": [0, 330], "inputs": {"x": "far"}}
		], "frames": [{"title": "Inside out", "position": [1e7, 300], "size": [1e7, -1e7], "color": "#123456"}`)
	equal(t, "the nodes", len(s.doc.Graph().Nodes), 7)
	for _, k := range []command.KeyChord{"Home", "F", "Ctrl+D", "Ctrl+J", "Home", "Ctrl+L"} {
		s.press("Ctrl+A")
		s.press(k)
		s.Drag(s.Middle("Canvas"), image.Pt(40, 40))
		if g, problems := graph.Parse("", s.doc.Graph().Marshal()); g == nil {
			t.Fatalf("after %s the graph cannot be read back: %v", k, problems)
		}
	}
	equal(t, "the nodes", len(s.doc.Graph().Nodes), 14)
}

func TestIdleWindowAsksForNothing(t *testing.T) {
	s := start(t, sketch)
	for _, at := range []image.Point{s.head("ramp"), s.port("ramp.in"), s.firstWire(), s.Middle("Add Worley"), s.Middle("Export")} {
		s.Move(at)
		s.Wait(time.Minute)
		again := s.Frame()
		if _, timer := s.Router.WakeupTime(); again || timer {
			t.Errorf("with the pointer at %v, another frame is wanted", at)
		}
	}
}

func TestADoubtfulColourMarksItsNodeAndStillDraws(t *testing.T) {
	const advice = "looks like a colour from 0 to 255, but channels run from 0 to 1: write \"#ff8000\""
	s := startGreen(t, `{"id": "tint", "type": "color", "position": [0, 0], "params": {"value": [255, 128, 0]}}`)
	marked := func() bool {
		at := s.at(111, 14)
		return s.screenshot().RGBAAt(at.X, at.Y) == color.RGBA(theme.Warning)
	}
	equal(t, "a mark in the title", marked(), true)
	equal(t, "the node's problems", len(s.doc.Problems("tint")), 0)
	s.ClickAt(s.head("tint"))
	s.ExpectStatus(advice)
	s.Click("Value")
	s.Expect(advice)
	s.Enter("Hex", "ff8000")
	s.press("Esc")
	equal(t, "a warning after the advice is taken", marked() || s.Shows(advice), false)
}
