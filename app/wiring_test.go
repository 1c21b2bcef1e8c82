package app

import (
	"image"
	"testing"

	"gioui.org/io/key"
	"gioui.org/io/pointer"

	"noiseloom/graph"
	"noiseloom/nodes"
)

const (
	noiseToRamp  = "noise.out>ramp.in"
	rampToResult = "ramp.out>result.color"
)

func (s *session) firstWire() image.Point { return between(s.port("noise.out"), s.port("ramp.in")) }

func TestWire(t *testing.T) {
	for name, c := range map[string]struct {
		from, to string
		slip     image.Point
		input    string
	}{
		"from the output":      {"noise.out", "warp.by", image.Point{}, "by"},
		"from the input":       {"warp.by", "noise.out", image.Point{}, "by"},
		"snaps to a near port": {"noise.out", "warp.by", image.Pt(-18, 8), "by"},
		"onto a port's label":  {"noise.out", "warp.by", image.Pt(60, 0), "by"},
		"onto the picture":     {"noise.out", "warp.by", image.Pt(60, 80), "source"},
	} {
		t.Run(name, func(t *testing.T) {
			s := start(t, sketch)
			s.dragTo(s.port(c.from), s.port(c.to).Add(c.slip))
			s.wantWires(noiseToRamp, rampToResult, "noise.out>warp."+c.input)
			s.wantOneStep()
		})
	}
}

func TestWireReplacesTheOneThatWasThere(t *testing.T) {
	s := start(t, sketch)
	s.dragTo(s.port("warp.out"), s.port("ramp.in"))
	s.wantWires("warp.out>ramp.in", rampToResult)
}

func TestLoopIsRefusedWithTheReason(t *testing.T) {
	s := start(t, sketch)
	s.Hold(s.port("ramp.out"), s.port("noise.uv").Sub(s.port("ramp.out")))
	s.Expect("would make a loop: Perlin already feeds Gradient Map")
	s.Release()
	s.ExpectStatus("Not wired: that would make a loop")
	s.wantUnchanged()
}

func TestRefusedMoveOfAWireLeavesItPluggedIn(t *testing.T) {
	s := start(t, sketch)
	s.dragTo(s.port("result.color"), s.port("noise.uv"))
	s.wantUnchanged()
}

func TestUnplugAndReplug(t *testing.T) {
	s := start(t, sketch)
	s.Drag(s.port("ramp.in"), image.Pt(-20, 4))
	s.wantWires(rampToResult)
	equal(t, "a search after unplugging", s.Host.Modal(), false)
	s.wantOneStep()

	s.dragTo(s.port("ramp.in"), s.port("warp.source"))
	s.wantWires("noise.out>warp.source", rampToResult)
	s.wantOneStep()

	s.Drag(s.port("ramp.in"), image.Pt(-6, 0))
	s.wantUnchanged()
}

func TestWireDroppedOnEmptyCanvasAddsANode(t *testing.T) {
	s := start(t, sketch)
	end := s.at(600, 400)
	s.dragTo(s.port("warp.out"), end)
	s.enter("colorize")
	s.wantWires(noiseToRamp, rampToResult, "warp.out>gradient_map.in")
	equal(t, "the new node's input", s.port("gradient_map.in"), end)
	s.wantOneStep()

	s.dragTo(s.port("warp.by"), s.at(140, 420))
	s.enter("voronoi")
	s.wantWires(noiseToRamp, rampToResult, "worley.out>warp.by")

	s.dragTo(s.port("warp.source"), s.at(100, 300))
	s.Type("output")
	equal(t, "a node with no output among the sources", s.Shows(nodes.Lookup("output").Doc[:20]), false)
}

func TestNodeDroppedOnAWireGoesIntoIt(t *testing.T) {
	s := start(t, sketch)
	s.dragTo(s.head("warp"), s.firstWire().Add(image.Pt(60, 0)))
	s.wantWires("noise.out>warp.source", "warp.out>ramp.in", rampToResult)
	if warp, ramp := s.doc.Bounds(s.node("warp")), s.doc.Bounds(s.node("ramp")); warp.Max.X+20 > ramp.Min.X {
		t.Errorf("no room was made: %v and %v", warp, ramp)
	}
	s.wantOneStep()
}

func TestSearchOverAWireInsertsAllButGenerators(t *testing.T) {
	s := start(t, sketch)
	s.Move(s.firstWire())
	s.press("Space")
	s.enter("fractal")
	s.wantWires("noise.out>fractal.source", "fractal.out>ramp.in", rampToResult)
	s.wantOneStep()

	s.press("Space")
	s.enter("worley")
	s.dragTo(s.head("worley"), s.firstWire().Add(image.Pt(20, 0)))
	s.wantWires(noiseToRamp, rampToResult)
}

func TestWiredNodeDroppedOnAWireOnlyMoves(t *testing.T) {
	s := start(t, sketch)
	s.dragTo(s.head("result"), s.firstWire())
	s.wantWires(noiseToRamp, rampToResult)
}

func (s *session) holdKnife() {
	s.Modifiers = key.ModShortcut
	s.Press(s.at(280, -30), pointer.ButtonSecondary)
	for _, p := range []image.Point{s.at(280, 260), s.at(600, 260), s.at(600, -30)} {
		s.Move(p)
	}
}

func TestCut(t *testing.T) {
	s := start(t, sketch)
	s.holdKnife()
	s.Release()
	s.wantWires()
	s.wantOneStep()
}

func TestReroute(t *testing.T) {
	s := start(t, sketch)
	at := s.firstWire()
	s.DoubleClick(at)
	s.wantWires("noise.out>reroute.in", "reroute.out>ramp.in", rampToResult)
	equal(t, "the knot's middle", between(s.port("reroute.in"), s.port("reroute.out")), at)
	s.Drag(at, image.Pt(0, 80))
	equal(t, "the knot's middle after a drag", between(s.port("reroute.in"), s.port("reroute.out")), at.Add(image.Pt(0, 80)))
	s.dragTo(s.port("reroute.out"), s.port("warp.by"))
	equal(t, "the branch", s.node("warp").Inputs["by"], graph.Wire{Node: "reroute", Port: "out"})
}

func TestWireMenu(t *testing.T) {
	for row, want := range map[string][]string{
		"Unplug":       {rampToResult},
		"Reroute":      {"noise.out>reroute.in", "reroute.out>ramp.in", rampToResult},
		"Insert Node…": {"noise.out>fractal.source", "fractal.out>ramp.in", rampToResult},
	} {
		s := start(t, sketch)
		s.RightClick(s.firstWire())
		s.Click(row)
		if s.Host.Typing() {
			s.enter("fractal")
		}
		s.wantWires(want...)
		s.wantOneStep()
	}
}

func TestEscapeAbandonsEveryDrag(t *testing.T) {
	for name, hold := range map[string]func(s *session){
		"move":    func(s *session) { s.Hold(s.head("warp"), s.firstWire().Sub(s.head("warp"))) },
		"wire":    func(s *session) { s.Hold(s.port("noise.out"), s.port("warp.by").Sub(s.port("noise.out"))) },
		"unplug":  func(s *session) { s.Hold(s.port("ramp.in"), image.Pt(-80, 80)) },
		"cut":     (*session).holdKnife,
		"library": func(s *session) { s.Hold(s.Middle("Add Worley"), image.Pt(600, 500)) },
		"select":  func(s *session) { s.Hold(s.at(-10, -10), image.Pt(700, 100)) },
		"pan": func(s *session) {
			s.Press(s.at(300, 250), pointer.ButtonTertiary)
			s.Move(s.at(400, 300))
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := start(t, sketch)
			s.ClickAt(s.head("warp"))
			origin := s.at(0, 0)
			hold(s)
			s.Key(key.NameEscape, s.Modifiers)
			s.Move(s.at(310, 240))
			s.Release()
			s.wantUnchanged()
			s.wantSelected("warp")
			equal(t, "the view", s.at(0, 0), origin)
		})
	}
}
