package inspector

import (
	"image"
	"math"
	"testing"

	"gioui.org/io/key"
	"pgregory.net/rapid"

	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

func TestColorPicker(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "color"}`)
	f.Click("Value")
	f.Drag(f.Middle("Shade"), image.Pt(400, -400))
	f.expect("value", "#ff0000")
	f.expectSteps(1)
	f.ClickAt(f.Middle("Hue"))
	if c, _ := spec.Vector(f.doc.Node("n").Params["value"]); c[0] != 0 || c[1] < 0.97 || c[2] < 0.97 {
		t.Errorf("the middle of the hues is %v, want cyan", c)
	}
	f.Enter("Hex", "00F")
	f.expect("value", "#0000ff")
	f.Enter("Hex", "blue")
	f.ExpectStatus("is not #rrggbb")

	// Black has no hue, but the picker remembers the one that it had.
	f.Drag(f.Middle("Shade"), image.Pt(0, 400))
	f.expect("value", "#000000")
	f.Drag(f.Middle("Shade"), image.Pt(400, -400))
	f.Drag(f.Middle("Opacity"), image.Pt(-400, 0))
	f.expect("value", "#0000ff00")
	f.Hold(f.Middle("Hue"), image.Pt(30, 0))
	f.Key(key.NameEscape, 0)
	f.Release()
	f.expect("value", "#0000ff00")
	f.Enter("Red", "2")
	f.expect("value", "[2, 0, 1, 0]")
	f.Key(key.NameEscape, 0)
	if f.Host.Modal() {
		t.Error("Esc leaves the picker open")
	}
}

func TestHSVRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := rgba{3: 1}
		for i := range 3 {
			c[i] = float64(rapid.IntRange(0, 255).Draw(t, "level")) / 255
		}
		if back := toBytes(hsv{}.toward(c).rgba(1)); back != c {
			t.Fatalf("%v comes back as %v", c, back)
		}
	})
}

func TestRampInterpolations(t *testing.T) {
	stops := []spec.Stop{{At: 0.2, Color: rgba{0, 0, 0, 1}}, {At: 0.6, Color: rgba{1, 1, 1, 1}}, {At: 0.6, Color: rgba{0.5, 0, 0, 1}}}
	// A quarter of Oklab's lightness is 1/64 of the light, which sRGB spells 0.1315.
	for interpolation, want := range map[string]float64{"linear": 0.25, "constant": 0, "smooth": 0.15625, "oklab": 0.1315} {
		r := gradient{stops, interpolation}
		if got := r.at(0.3)[0]; math.Abs(got-want) > 1e-3 {
			t.Errorf("%s gives %v a quarter of the way, want %v", interpolation, got, want)
		}
		if r.at(0) != stops[0].Color || r.at(0.6) != stops[2].Color {
			t.Errorf("%s does not hold its ends", interpolation)
		}
	}
}

func TestGradientEditor(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "gradient_map"}`)
	stops := func() []spec.Stop { return spec.Stops(f.doc.Node("n").Params["stops"]) }
	bar := nodes.Lookup("gradient_map").Input("stops").Label
	f.Click(bar)
	if s := stops(); len(s) != 3 || math.Abs(s[1].At-0.5) > 0.01 || math.Abs(s[1].Color[0]-0.5) > 0.01 {
		t.Fatalf("a click in the middle gives %v", s)
	}
	f.DoubleClick(f.Middle(bar))
	f.Enter("Hex", "#ff0000")
	f.Key(key.NameEscape, 0)
	f.Enter("Stop position", "0.25")

	// The black stop is dragged past the red one, and stays the one in hand.
	f.Drag(image.Pt(f.Find(bar).Min.X+7, f.Middle(bar).Y), image.Pt(f.Find(bar).Dx()*3/4, 0))
	if s := stops(); s[0] != (spec.Stop{At: 0.25, Color: rgba{1, 0, 0, 1}}) || s[1].Color[0] != 0 || s[1].At < 0.75 {
		t.Fatalf("after the drag the stops are %v", s)
	}
	f.expectSteps(4)
	f.Click("Remove this stop")
	f.RightClick(image.Pt(f.Find(bar).Max.X-7, f.Middle(bar).Y))
	f.Click("Remove Stop")
	f.Click("Remove this stop")
	f.expect("stops", `[{"at": 0.25, "color": "#ff0000"}]`)

	f.Choose("Presets", "Fade Out")
	f.Choose("Presets", "Reverse")
	f.expect("stops", `[{"at": 0, "color": "#ffffff00"}, {"at": 1, "color": "#ffffff"}]`)
}

func TestCurveEditor(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "curve"}`)
	var in spec.Input
	for _, in = range nodes.Lookup("curve").Inputs {
		if in.Kind == spec.KindCurve {
			break
		}
	}
	f.Choose("Presets", "Inverted")
	f.Drag(f.Middle(in.Label), image.Pt(0, -400))
	f.Enter("Point In", "0.4")
	f.expect(in.ID, "[[0, 1], [0.4, 1], [1, 0]]")
	f.expectSteps(3)
	f.Enter("Point In", "7")
	f.expect(in.ID, "[[0, 1], [1, 1], [1, 0]]")
	f.RightClick(f.Find(in.Label).Min.Add(image.Pt(10, 10)))
	f.Click("Remove Point")
	f.Click("Remove this point")
	f.expect(in.ID, "[[1, 0]]")
}

func TestCurveIsTheCubicWithItsSlopes(t *testing.T) {
	// y = x³ has slopes 3 and 27 at 1 and 3.
	cube := [][3]float64{{1, 1, 3}, {3, 27, 27}}
	for x, want := range map[float64]float64{0: 1, 1.5: 3.375, 2: 8, 4: 27} {
		if got := curveAt(cube, x); math.Abs(got-want) > 1e-9 {
			t.Errorf("at %v it is %v, want %v", x, got, want)
		}
	}
}
