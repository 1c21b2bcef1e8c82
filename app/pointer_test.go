package app

import (
	"image"
	"testing"
	"time"

	"gioui.org/io/key"
	"gioui.org/io/pointer"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/settings"
	"noiseloom/graph"
)

func TestAddBySearch(t *testing.T) {
	for name, open := range map[string]func(s *session, at image.Point){
		"Space":        func(s *session, _ image.Point) { s.press("Space") },
		"Shift+A":      func(s *session, _ image.Point) { s.press("Shift+A") },
		"right-click":  (*session).RightClick,
		"double-click": (*session).DoubleClick,
	} {
		t.Run(name, func(t *testing.T) {
			s := start(t, sketch)
			at := s.at(560, 300)
			s.Move(at)
			open(s, at)
			s.enter("voronoi")
			s.wantSelected("worley")
			equal(t, "the middle of the new node's title", s.head("worley"), at.Sub(image.Pt(0, 4)))
			s.wantOneStep()
		})
	}
}

func TestSearchByArrowsAndByClick(t *testing.T) {
	s := start(t, sketch)
	s.press("Space")
	for _, k := range []key.Name{key.NameDownArrow, key.NameDownArrow, key.NameUpArrow, key.NameReturn} {
		s.Key(k, 0)
	}
	s.wantSelected("worley")

	s.press("Space")
	s.Type("multip")
	s.Click("Multiply")
	equal(t, "the op", s.node("math").Params["op"].Text, "multiply")
	if s.doc.Bounds(s.node("math")).Overlaps(s.doc.Bounds(s.node("worley"))) {
		t.Error("the second node hides the first")
	}

	s.press("Space")
	s.enter("qqqq")
	s.Expect("Nothing by that name")
	s.press("Esc")
	equal(t, "the nodes", len(s.doc.Graph().Nodes), 6)
	s.wantSelected("math")
}

func TestLibrary(t *testing.T) {
	s := start(t, sketch)
	s.dragTo(s.Middle("Add Worley"), s.at(560, 300))
	equal(t, "the dropped node", s.node("worley").Position, graph.Point{X: 560 - 66, Y: 300 - 14})
	s.wantOneStep()

	s.dragTo(s.Middle("Add Worley"), s.Middle("Export"))
	s.wantUnchanged()

	s.Click("Add Worley")
	s.wantSelected("worley")
	s.wantOneStep()

	s.Click("Noise nodes")
	equal(t, "a row of a closed category", s.Has("Add Worley"), false)
	s.Click("Fractal nodes")
	s.dragTo(s.Middle("Add Fractal"), s.firstWire())
	s.wantWires("noise.out>fractal.source", "fractal.out>ramp.in", rampToResult)
	s.wantOneStep()

	s.Enter("Search nodes", "colorize")
	s.wantSelected("gradient_map")
}

func TestSelect(t *testing.T) {
	s := start(t, sketch)
	s.ClickAt(s.head("noise"))
	s.wantSelected("noise")
	s.Modifiers = key.ModShift
	s.ClickAt(s.head("warp"))
	s.wantSelected("noise warp")
	equal(t, "the active node", s.doc.Active(), "warp")
	s.ClickAt(s.head("noise"))
	s.wantSelected("warp")
	s.dragTo(s.at(700, 260), s.at(500, 100))
	s.wantSelected("ramp result warp")
	s.Modifiers = 0
	s.ClickAt(s.head("ramp"))
	s.wantSelected("ramp")
	s.dragTo(s.at(-30, -30), s.at(210, 340))
	s.wantSelected("noise warp")
	s.ClickAt(s.at(600, 400))
	s.wantSelected("")
	s.wantUnchanged()
}

func TestMoveTakesTheSelectionAlongAtAnyZoomAndScale(t *testing.T) {
	for _, scale := range []float32{1, 2} {
		s := start(t, sketch)
		s.Scale, s.Size = scale, s.Size.Mul(int(scale))
		s.Settle()
		s.canvas.ZoomBy(0.5)
		s.doc.Select("noise", "ramp")
		s.Drag(s.head("ramp"), image.Pt(40, -20).Mul(int(scale)))
		equal(t, "the node in hand", s.node("ramp").Position, graph.Point{X: 500, Y: -40})
		equal(t, "the other selected node", s.node("noise").Position, graph.Point{X: 80, Y: -40})
		equal(t, "a node that is not selected", s.node("result").Position, graph.Point{X: 640})
		s.wantOneStep()
	}
}

func TestDragPastTheEdgePansAndKeepsTheNodeInHand(t *testing.T) {
	s := start(t, sketch)
	origin, outside := s.at(0, 0), image.Pt(s.Find("Canvas").Max.X+50, s.head("warp").Y)
	s.Hold(s.head("warp"), outside.Sub(s.head("warp")))
	for range 10 {
		s.Wait(time.Second)
	}
	s.Release()
	if moved := origin.X - s.at(0, 0).X; moved < 200 {
		t.Errorf("the view moved by %d pixels", moved)
	}
	if off := s.head("warp").Sub(outside); !off.In(image.Rect(-1, -1, 2, 2)) {
		t.Errorf("the node lies %v from the pointer", off)
	}
	equal(t, "another frame after the drop", s.Frame(), false)
}

func TestDoubleClickPreviewsANodeAndReturns(t *testing.T) {
	s := start(t, sketch)
	for _, want := range []string{"noise", ""} {
		s.DoubleClick(s.head("noise"))
		equal(t, "the preview's target", s.easel.requests["preview"].Targets[0], want)
	}
	s.wantUnchanged()
}

func TestPan(t *testing.T) {
	for button, modifiers := range map[pointer.Buttons]key.Modifiers{pointer.ButtonTertiary: 0, pointer.ButtonSecondary: 0, pointer.ButtonPrimary: key.ModAlt} {
		s := start(t, sketch)
		from, by := s.head("noise"), image.Pt(70, -30)
		s.Modifiers = modifiers
		s.Press(from, button)
		s.Move(from.Add(by))
		s.Release()
		equal(t, "the node on the screen", s.head("noise"), from.Add(by))
		equal(t, "a menu", s.Host.Modal(), false)
		s.wantUnchanged()
	}
}

func TestWheelZoomsAboutThePointerOrPans(t *testing.T) {
	s := start(t, sketch)
	at := s.port("ramp.in")
	s.Wheel(at, 280)
	equal(t, "the zoom", s.canvas.Zoom(), 0.5)
	equal(t, "the port under the pointer", s.port("ramp.in"), at)

	s.Choose("View menu", "Two Fingers Pan")
	s.Wheel(at, 30)
	equal(t, "the port after scrolling", s.port("ramp.in"), at.Sub(image.Pt(0, 30)))
	s.Modifiers = key.ModShortcut
	s.Wheel(at, -280)
	equal(t, "the zoom with Ctrl", s.canvas.Zoom(), 1)
}

func TestFrame(t *testing.T) {
	s := start(t, sketch)
	s.ClickAt(s.head("warp"))
	s.press("Ctrl+J")
	s.enter("Bend it")
	frame := func() graph.Frame { return s.doc.Graph().Frames[0] }
	if !document.FrameBounds(frame()).Holds(s.doc.Bounds(s.node("warp"))) || frame().Title != "Bend it" {
		t.Fatalf("the frame is %v", frame())
	}
	title := func() image.Point { return s.at(frame().Position.X+50, frame().Position.Y+15) }

	s.Drag(title(), image.Pt(100, 20))
	equal(t, "the node in the frame", s.node("warp").Position, graph.Point{X: 300, Y: 350})
	equal(t, "a node outside it", s.node("noise").Position, graph.Point{})

	size, corner := frame().Size, document.FrameBounds(frame()).Max
	s.Drag(s.at(corner.X-5, corner.Y-5), image.Pt(60, 40))
	equal(t, "the size", frame().Size, document.Add(size, graph.Point{X: 60, Y: 40}))

	s.DoubleClick(title())
	s.enter("Twist it")
	equal(t, "the title", frame().Title, "Twist it")

	s.RightClick(title())
	s.Choose("Color", "Teal")
	equal(t, "the color", frame().Color, "#4db6a5")

	s.press("Ctrl+D")
	equal(t, "the frames and nodes", [2]int{len(s.doc.Graph().Frames), len(s.doc.Graph().Nodes)}, [2]int{2, 5})
	s.press("Ctrl+Z")
	s.press("Delete")
	equal(t, "the frames and nodes", [2]int{len(s.doc.Graph().Frames), len(s.doc.Graph().Nodes)}, [2]int{0, 4})
}

func TestRightClickOnANodeListsItsCommands(t *testing.T) {
	s := start(t, sketch)
	s.RightClick(s.head("ramp"))
	equal(t, "a command that is not about the node", s.Has("Paste"), false)
	s.Click("Dissolve")
	s.wantWires("noise.out>result.color")
}

func TestPanelsResizeCollapseAndPersist(t *testing.T) {
	s := start(t, sketch)
	canvas := s.Find("Canvas")
	s.Drag(s.Middle("Library's edge"), image.Pt(60, 0))
	s.Drag(s.Middle("Inspector's edge"), image.Pt(-100, 0))
	edge := s.Middle("Preview's edge")
	s.Drag(edge, image.Pt(0, -200))
	if got := s.Find("Canvas"); got.Min.X != canvas.Min.X+60 || got.Max.X != canvas.Max.X-100 || s.Middle("Preview's edge").Y != edge.Y-200 {
		t.Fatalf("the canvas went from %v to %v", canvas, got)
	}
	wide := s.Find("Canvas")
	s.dragTo(s.Middle("Library's edge"), image.Pt(10, 400))
	equal(t, "the library", s.Has("Search nodes"), false)

	saved := settings.LoadFrom(s.settings.Dir())
	equal(t, "the saved library", saved.LibraryHidden, true)
	s.open(s.easel, s.doc.Path())
	s.Click("Show the library")
	equal(t, "the canvas in a new window", s.Find("Canvas"), wide)

	s.DoubleClick(s.Middle("Library's edge"))
	equal(t, "the canvas's left edge after a double click", s.Find("Canvas").Min.X, canvas.Min.X)
}
