package preview

import (
	"image"
	"math"
	"strings"
	"testing"

	"gioui.org/io/key"
	"gioui.org/io/pointer"

	"noiseloom/graph"
)

// selecting returns a preview with the node "n" selected.
func selecting(t *testing.T, node string) *fixture {
	f := look400(t, `{"id": "n", `+node+`}, {"id": "k", "type": "vector", "params": {"kind": "xy", "value": [0.25, 0.75]}},
		{"id": "noise", "type": "perlin"}, {"id": "out", "type": "output", "inputs": {"color": "n"}}`)
	f.doc.Select("n")
	f.Settle()
	return f
}

// expectValue compares an input of "n" with a value as the file spells it.
func (f *fixture) expectValue(t *testing.T, input, want string) {
	t.Helper()
	n := f.doc.Node("n")
	wanted, err := graph.ParseValue(want)
	if got := f.doc.TypeOf(n).Input(input).Value(n); err != nil || !got.Equal(wanted) {
		t.Errorf("%s of %s is %v, want %s", input, n.Type, got, want)
	}
}

// pointAt returns where a uv lies in the fitted picture.
func (f *fixture) pointAt(u, v float64) image.Point {
	return f.Find("Picture").Min.Add(image.Pt(int(math.Round(400*u)), int(math.Round(400*(1-v)))))
}

func TestEachHandleLiesOnItsValueAndIsOneUndoStep(t *testing.T) {
	// The picture is 400 pixels wide, and an angle's arm 56.
	for _, c := range []struct {
		node, handle string
		u, v         float64
		by           image.Point
		input, want  string
	}{
		{`"type": "shape"`, "Center", 0.5, 0.5, image.Pt(40, 80), "center", "[0.6, 0.3]"},
		{`"type": "shape"`, "Radius", 0.85, 0.5, image.Pt(-60, 30), "radius", "0.2"},
		{`"type": "shape"`, "Radius", 0.85, 0.5, image.Pt(-200, 0), "radius", "0"},
		{`"type": "shape", "params": {"shape": "box", "radius": 0.25, "rotation": 90}`, "Aspect", 0.25, 0.5, image.Pt(50, 0), "aspect", "0.5"},
		{`"type": "shape", "params": {"shape": "star"}`, "Rotation", 0.64, 0.5, image.Pt(0, -56), "rotation", "45"},
		{`"type": "shape", "inputs": {"center": "k.xy"}`, "Radius", 0.6, 0.75, image.Pt(20, 0), "radius", "0.4"},
		{`"type": "transform", "params": {"offset": [0.1, 0]}`, "Offset", 0.6, 0.5, image.Pt(-80, -40), "offset", "[-0.1, 0.1]"},
		{`"type": "transform", "params": {"rotation": 90}`, "Scale X", 0.5, 0.75, image.Pt(0, -50), "scale", "[1.5, 1]"},
		{`"type": "transform", "params": {"scale": [1, 0.5]}`, "Scale", 0.75, 0.625, image.Pt(-50, 25), "scale", "[0.5, 0.25]"},
		{`"type": "ramp", "params": {"size": 0.5, "angle": 180}`, "Size", 0.25, 0.5, image.Pt(-20, 0), "size", "0.6"},
		{`"type": "twirl"`, "Angle", 0.36, 0.5, image.Pt(0, 56), "angle", "225"},
		{`"type": "text"`, "Size", 0.5, 0.625, image.Pt(0, -30), "size", "0.4"},
		{`"type": "svg", "params": {"size": 0.8}`, "Size", 0.9, 0.5, image.Pt(-40, 0), "size", "0.6"},
		{`"type": "scatter_ring"`, "Radius", 0.5, 0.8, image.Pt(0, 40), "radius", "0.2"},
		{`"type": "scatter_ring"`, "Start", 0.5, 0.64, image.Pt(56, 0), "start", "45"},
		// At a zoom of 2 the picture is 1.5 wide, so pulling it a tenth to the right moves its middle 0.15 to the left.
		{`"type": "julia", "params": {"zoom": 2}`, "Center", 0.5, 0.5, image.Pt(40, 80), "center", "[-0.15, 0.3]"},
		{`"type": "mandelbrot", "params": {"zoom": 2}`, "Zoom", 0.625, 0.5, image.Pt(100, 0), "zoom", "8"},
		{`"type": "path", "params": {"points": [[0.1, 0.1], [0.8, 0.6]]}`, "Point 2", 0.8, 0.6, image.Pt(-40, -40), "points", "[[0.1, 0.1], [0.7, 0.7]]"},
		// What lies beyond the picture waits 6 pixels inside its edge.
		{`"type": "points", "params": {"value": [[1.5, 0.5]]}`, "Point 1", 0.985, 0.5, image.Pt(-300, 0), "value", "[[0.75, 0.5]]"},
	} {
		f := selecting(t, c.node)
		before := f.doc.Whole()
		if at := f.Middle(c.handle + " handle"); at != f.pointAt(c.u, c.v) {
			t.Errorf("%s of {%s} lies at %v, want %v", c.handle, c.node, at, f.pointAt(c.u, c.v))
		}
		f.Drag(f.pointAt(c.u, c.v).Add(image.Pt(-2, 2)), c.by)
		f.expectValue(t, c.input, c.want)
		f.doc.Undo()
		if f.doc.Whole() != before || f.doc.UndoLabel() != "" {
			t.Errorf("%s of {%s} took more than one step", c.handle, c.node)
		}
	}
}

func TestAnAngleWindsPastATurn(t *testing.T) {
	f := selecting(t, `"type": "twirl", "params": {"angle": 0}`)
	f.Press(f.Middle("Angle handle"), pointer.ButtonPrimary)
	for quarter := range 6 {
		sin, cos := math.Sincos(float64(quarter+1) * math.Pi / 2)
		f.Move(f.pointAt(0.5+0.2*cos, 0.5+0.2*sin))
	}
	f.Release()
	f.expectValue(t, "angle", "540")
}

func TestModifiersRefineSnapAndAbandonADrag(t *testing.T) {
	f := selecting(t, `"type": "shape"`)
	f.Modifiers = key.ModShift
	f.Drag(f.Middle("Center handle"), image.Pt(50, 0))
	f.expectValue(t, "center", "[0.5125, 0.5]")
	f.Modifiers = key.ModShortcut
	f.Drag(f.Middle("Center handle"), image.Pt(33, 12))
	f.expectValue(t, "center", "[0.6, 0.475]")
	f.Modifiers = 0
	f.Hold(f.Middle("Center handle"), image.Pt(40, 40))
	f.expectValue(t, "center", "[0.7, 0.375]")
	f.Key(key.NameEscape, 0)
	f.Release()
	f.expectValue(t, "center", "[0.6, 0.475]")
	if f.doc.Editing() {
		t.Error("the undo step is still open")
	}
}

func TestPointsAreAddedAndRemovedOnThePicture(t *testing.T) {
	f := selecting(t, `"type": "polygon", "params": {"points": [[0.2, 0.2], [0.8, 0.2], [0.2, 0.8]]}`)
	f.ClickAt(f.pointAt(0.5, 0.205))
	f.expectValue(t, "points", "[[0.2, 0.2], [0.5, 0.2], [0.8, 0.2], [0.2, 0.8]]")
	// The side that closes the outline takes a point too, which can be dragged at once.
	f.Drag(f.pointAt(0.2, 0.5), image.Pt(-40, 0))
	f.expectValue(t, "points", "[[0.2, 0.2], [0.5, 0.2], [0.8, 0.2], [0.2, 0.8], [0.1, 0.5]]")
	f.doc.Undo()
	f.Settle()
	f.ClickAt(f.pointAt(0.9, 0.9))
	f.Modifiers = key.ModShortcut
	f.ClickAt(f.pointAt(0.1, 0.6))
	f.Modifiers = 0
	f.expectValue(t, "points", "[[0.2, 0.2], [0.5, 0.2], [0.8, 0.2], [0.2, 0.8], [0.1, 0.6]]")
	for range 5 {
		f.RightClick(f.Middle("Point 1 handle"))
	}
	f.expectValue(t, "points", "[[0.1, 0.6]]")
}

func TestHandlesFollowZoomPanAndTiling(t *testing.T) {
	f := selecting(t, `"type": "shape", "params": {"center": [0.25, 0.25]}`)
	at := f.pointAt(0.25, 0.25)
	f.Wheel(at, -2*168)
	f.Drag(f.pointAt(0.7, 0.7), image.Pt(30, -50))
	if got := f.Middle("Center handle"); got != at.Add(image.Pt(30, -50)) || f.Has("Radius handle") || f.doc.UndoLabel() != "" {
		t.Fatalf("zoomed and panned from %v, the handle is at %v", at, got)
	}
	f.Drag(f.Middle("Center handle"), image.Pt(80, -160))
	f.expectValue(t, "center", "[0.3, 0.35]")

	f.ShowTab(Tiled)
	f.Settle()
	// A copy is 133 pixels wide.
	if off := f.Middle("Center handle").Sub(f.pointAt(1.3/3, 1.35/3)); max(off.X, -off.X, off.Y, -off.Y) > 1 {
		t.Errorf("tiled, the handle is off by %v", off)
	}
	f.Drag(f.Middle("Center handle"), image.Pt(133, 0))
	f.expectValue(t, "center", "[1.3, 0.35]")
}

func TestWiredAndUnusedInputsHaveNoHandle(t *testing.T) {
	for node, want := range map[string]string{
		`"type": "shape"`: "Center Radius",
		`"type": "shape", "params": {"shape": "star"}, "inputs": {"radius": "noise"}`: "Center Rotation",
		`"type": "shape", "inputs": {"center": "k.xy"}`:                               "Radius",
		`"type": "shape", "inputs": {"center": "noise"}`:                              "",
		`"type": "shape", "bypass": true`:                                             "",
		`"type": "path", "inputs": {"points": "k"}`:                                   "",
		`"type": "perlin"`: "",
	} {
		f := selecting(t, node)
		var shown []string
		for _, name := range []string{"Center", "Radius", "Inner", "Rotation", "Point 1"} {
			if f.Has(name + " handle") {
				shown = append(shown, name)
			}
		}
		if got := strings.Join(shown, " "); got != want {
			t.Errorf("{%s} has the handles %q, want %q", node, got, want)
		}
	}
}

func TestHandlesWorkInsideAndOnAGroup(t *testing.T) {
	f := selecting(t, `"type": "path", "params": {"points": [[0.1, 0.1], [0.8, 0.6]]}`)
	if err := f.doc.GroupSelection(); err != nil {
		t.Fatal(err)
	}
	group := f.doc.Active()
	f.doc.Enter(group)
	f.doc.Select("n")
	f.Settle()
	f.Drag(f.Middle("Point 1 handle"), image.Pt(40, 0))
	f.expectValue(t, "points", "[[0.2, 0.1], [0.8, 0.6]]")
	if _, err := f.doc.Expose("n", "points"); err != nil {
		t.Fatal(err)
	}
	f.doc.Leave()
	f.doc.Select(group)
	f.Settle()
	f.Drag(f.Middle("Point 2 handle"), image.Pt(0, 40))
	if got := f.doc.Node(group).Params["points"]; !got.Equal(graph.List(graph.Numbers(0.2, 0.1), graph.Numbers(0.8, 0.5))) {
		t.Errorf("the group's points are %v", got)
	}
}
