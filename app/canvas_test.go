package app

import (
	"fmt"
	"image"
	"strconv"
	"strings"
	"testing"
	"time"

	"gioui.org/io/key"

	"noiseloom/app/internal/document"
	"noiseloom/graph"
)

// arranges selects three nodes of one size at odd places, and checks where a command leaves them.
func arranges(want string) trial {
	return func(s *session, do func()) {
		var list []*graph.Node
		for i, at := range []graph.Point{{X: 0, Y: 0}, {X: 200, Y: 900}, {X: 600, Y: 300}} {
			list = append(list, &graph.Node{ID: strconv.Itoa(i), Type: "perlin", Position: at, Placed: true})
		}
		s.doc.Reset(s.doc.Graph().WithNodes(list), "")
		s.press("Ctrl+A")
		do()
		var got []graph.Point
		for _, n := range s.doc.Graph().Nodes {
			got = append(got, n.Position)
		}
		equal(s.t, "the places", fmt.Sprint(got), want)
		s.wantOneStep()
	}
}

var canvasTrials = map[string]trial{
	"Align Left":    arranges("[{0 0} {0 900} {0 300}]"),
	"Align Centers": arranges("[{300 0} {300 900} {300 300}]"),
	"Align Right":   arranges("[{600 0} {600 900} {600 300}]"),
	"Align Top":     arranges("[{0 0} {200 0} {600 0}]"),
	"Align Middles": arranges("[{0 450} {200 450} {600 450}]"),
	"Align Bottom":  arranges("[{0 900} {200 900} {600 900}]"),
	"Space Across":  arranges("[{0 0} {300 900} {600 300}]"),
	"Space Down":    arranges("[{0 0} {200 900} {600 450}]"),
	"Jump Long Wires": func(s *session, do func()) {
		s.doc.Move(new(document.Selection).With("noise"), graph.Point{X: -400})
		do()
		s.wantWires("noise.out>reroute.in", "reroute.out>ramp.in", "ramp.out>result.color")
		equal(s.t, "the jump's name", s.node("reroute").Label, "Perlin")
	},
	"Add Note": func(s *session, do func()) {
		do()
		s.Type("Wet\nstone")
		s.press("Esc")
		equal(s.t, "the note", s.doc.Graph().Frames[0].Note, "Wet\nstone")
	},
	"Wire To…": func(s *session, do func()) {
		do()
		s.enter("warp source")
		s.wantWires("noise.out>ramp.in", "ramp.out>result.color", "ramp.out>warp.source")
	},
	"Find Node…": func(s *session, do func()) {
		do()
		s.enter("warp")
		s.wantSelected("warp")
		middle := s.doc.Bounds(s.node("warp")).Center()
		equal(s.t, "the node being in the middle", s.at(middle.X, middle.Y).Sub(s.Middle("Canvas")).In(image.Rect(-2, -2, 3, 3)), true)
	},
	"Pin the Picture": func(s *session, do func()) {
		for _, want := range []bool{true, false} {
			do()
			equal(s.t, "the wipe", s.Has("Wipe"), want)
		}
	},
	"Minimap": func(s *session, do func()) {
		s.canvas.ZoomBy(3)
		togglesMinimap := func(want bool) {
			do()
			equal(s.t, "the minimap", s.Has("Minimap"), want)
		}
		togglesMinimap(false)
		togglesMinimap(true)
	},
}

func TestAligningLeavesNoNodeOnAnother(t *testing.T) {
	s := start(t, sketch)
	s.press("Ctrl+A")
	s.Choose("Arrange menu", "Align Left")
	for i, a := range s.doc.Graph().Nodes {
		for _, b := range s.doc.Graph().Nodes[:i] {
			equal(t, a.ID+" covering "+b.ID, s.doc.Bounds(a).Overlaps(s.doc.Bounds(b)), false)
		}
	}
}

func TestJumpIsMadeRenamedAndCutByItsTag(t *testing.T) {
	s := start(t, sketch)
	s.RightClick(between(s.port("noise.out"), s.port("ramp.in")))
	s.Click("Make a Named Jump")
	s.press("F2")
	s.enter("height")
	tag := s.port("ramp.in").Sub(image.Pt(30, 0))
	s.Move(tag)
	s.Wait(2 * time.Second)
	s.ExpectStatus("from height to Gradient Map")
	s.RightClick(tag)
	s.Click("Unplug")
	s.wantWires("noise.out>reroute.in", "ramp.out>result.color")
}

func TestNoteIsFoundBySearchMovesAloneAndIsSaved(t *testing.T) {
	s := start(t, sketch)
	s.Move(s.at(500, 350))
	s.press("Space")
	s.enter("comment")
	s.Type(strings.Repeat("Mind the moss. ", 30))
	s.ClickAt(s.at(0, 500))
	before := s.doc.Graph().Frames[0]
	equal(t, "the note having grown", before.Size.Y > 200, true)
	s.doc.Move(new(document.Selection).With("warp"), document.Sub(before.Position, graph.Point{X: 200 - 80, Y: 330}))
	warp := s.node("warp").Position
	s.Drag(s.at(before.Position.X+30, before.Position.Y+100), image.Pt(0, 40))
	equal(t, "the note's place", s.doc.Graph().Frames[0].Position.Y, before.Position.Y+40)
	equal(t, "the place of the node on it", s.node("warp").Position, warp)
	back, _ := graph.Parse("", s.doc.Whole().Marshal())
	equal(t, "the saved note", back.Frames[0], s.doc.Graph().Frames[0])
	s.DoubleClick(s.at(before.Position.X+30, before.Position.Y+100))
	s.Key(key.NameDeleteBackward, 0)
	s.press("Esc")
	equal(t, "the notes left", len(s.doc.Graph().Frames), 0)
}

func TestFindGoesIntoAGroup(t *testing.T) {
	s := start(t, sketch)
	s.ClickAt(s.head("noise"))
	s.press("Ctrl+G")
	s.press("Ctrl+F")
	s.enter("perlin")
	equal(t, "being in the group", s.doc.InGroup(), true)
	s.wantSelected("noise")
}

func TestMinimapMovesTheView(t *testing.T) {
	s := start(t, sketch)
	equal(t, "a minimap of a graph that is all in view", s.Has("Minimap"), false)
	s.canvas.ZoomBy(3)
	box := s.Find("Minimap")
	before := s.head("result")
	s.Hold(s.Middle("Minimap"), image.Pt(-40, 0))
	s.press("Esc")
	s.Release()
	equal(t, "the view after an abandoned drag", s.head("result"), before)
	s.ClickAt(image.Pt(box.Max.X-box.Dx()/8, box.Min.Y+box.Dy()/8))
	equal(t, "the output being in view", s.head("result").In(s.Find("Canvas")), true)
	s.wantUnchanged()
}

func TestNumberIsDraggedOnItsNode(t *testing.T) {
	s := start(t, sketch+`, {"id": "k", "type": "number", "params": {"value": 1, "max": 4}, "position": [0, 330]}`)
	strip := s.doc.Geometry(s.node("k")).Thumbnail().Moved(s.node("k").Position).Center()
	s.Hold(s.at(strip.X, strip.Y), image.Pt(30, 0))
	s.press("Esc")
	s.Release()
	s.wantUnchanged()
	s.Drag(s.at(strip.X, strip.Y), image.Pt(100, 20))
	equal(t, "the value", s.node("k").Params["value"].Number, 3)
	equal(t, "the place", s.node("k").Position, graph.Point{Y: 330})
	s.wantOneStep()
	s.Enter("Value", "2*0.2")
	equal(t, "the value", s.node("k").Params["value"].Number, 0.4)
}

func TestArrowsWalkAndMoveNodes(t *testing.T) {
	s := start(t, sketch)
	s.ClickAt(s.head("noise"))
	for _, step := range []struct {
		arrow key.Name
		want  string
	}{{key.NameRightArrow, "ramp"}, {key.NameRightArrow, "result"}, {key.NameRightArrow, "result"}, {key.NameDownArrow, "warp"}} {
		s.Key(step.arrow, 0)
		s.wantSelected(step.want)
	}
	s.Key(key.NameLeftArrow, key.ModShift)
	equal(t, "the place", s.node("warp").Position, graph.Point{X: 180, Y: 330})
}
