package app

import (
	"image"
	"image/color"
	"math"
	"testing"

	"noiseloom/app/internal/settings"
	"noiseloom/app/internal/uitest"
	"noiseloom/nodes/spec"
	"noiseloom/render"
)

// showing makes every picture of a slot 256 by 256, with red rising to the right and green peaking in the middle.
func (s *session) showing(slot string) {
	img := uitest.Image(256, 256, func(x, _ int) color.NRGBA {
		return color.NRGBA{R: uint8(x), G: uint8(2 * min(x, 255-x)), B: 51, A: 255}
	})
	s.easel.answer = func(asked, _ string, p *render.Picture) {
		if asked == slot {
			p.Image = img
		}
	}
}

// inPicture returns the point of the 2D view at a share of the picture's width.
func (s *session) inPicture(share float64) image.Point {
	side := s.Find("Picture").Dy()
	return s.Middle("Picture").Add(image.Pt(int((share-0.5)*float64(min(side, s.Find("Picture").Dx()))), 40))
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if math.Abs(got-want) > within {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

func TestPickerTakesHSVHexTheEyedropperAndRecentColors(t *testing.T) {
	s := start(t, sketch+`, {"id": "paint", "type": "color", "position": [0, 330]}`)
	s.showing("preview")
	value := func() string { return s.node("paint").Params["value"].Text }
	s.ClickAt(s.head("paint"))
	swatch := s.Middle("Value")
	s.ClickAt(swatch)
	s.Enter("Hue angle", "120")
	s.Enter("Saturation", "50")
	s.Enter("Value", "80")
	equal(t, "the colour from HSV", value(), "#66cc66")
	s.press("Esc")
	s.ClickAt(swatch)
	s.Click("Hex")
	s.enter("123456")
	equal(t, "the colour typed over the old one", value(), "#123456")
	s.Click("Pick a colour from the preview")
	s.ClickAt(s.inPicture(0.25))
	c, _ := spec.Vector(s.node("paint").Params["value"])
	for i, want := range []float64{0.25, 0.5, 0.2} {
		near(t, "a picked channel", c[i], want, 0.012)
	}
	s.Click("Recent #66cc66")
	equal(t, "the recent colour", value(), "#66cc66")
	equal(t, "the colour kept for the next start", settings.LoadFrom(s.settings.Dir()).Colors()[0], "#66cc66")
}

func TestGradientIsPickedByDraggingAcrossThePicture(t *testing.T) {
	s := start(t, sketch)
	s.showing("preview")
	s.ClickAt(s.head("ramp"))
	s.press("3")
	s.Click("Pick a gradient by dragging across the preview")
	s.Hold(s.inPicture(0.1), image.Pt(90, 0))
	s.press("Esc")
	s.Release()
	s.wantUnchanged()
	s.Click("Pick a gradient by dragging across the preview")
	s.dragTo(s.inPicture(0.1), s.inPicture(0.9))
	stops := spec.Stops(s.node("ramp").Params["stops"])
	equal(t, "the stops", len(stops), 3)
	for i, want := range [][3]float64{{0, 0.1, 0.2}, {0.5, 0.5, 1}, {1, 0.9, 0.2}} {
		near(t, "a stop's place", stops[i].At, want[0], 0.03)
		near(t, "a stop's red", stops[i].Color[0], want[1], 0.03)
		near(t, "a stop's green", stops[i].Color[1], want[2], 0.04)
	}
	s.wantOneStep()
}

func TestOneClickMovesThePickerToAnotherStop(t *testing.T) {
	s := start(t, sketch)
	s.ClickAt(s.head("ramp"))
	bar := s.Find("Stops")
	s.Click("Stop colour")
	s.Fill("Hex", "ff0000")
	s.ClickAt(image.Pt(bar.Max.X-8, bar.Max.Y-6))
	s.Enter("Hex", "0000ff")
	equal(t, "the stops", s.node("ramp").Params["stops"].String(), `[{"at": 0, "color": "#ff0000"}, {"at": 1, "color": "#0000ff"}]`)
	s.ClickAt(s.at(0, 500))
	equal(t, "an open picker", s.Host.Modal(), false)
}

func TestLevelsHasHandlesOnItsSourcesHistogram(t *testing.T) {
	s := start(t, sketch+`, {"id": "tones", "type": "levels", "position": [0, 330], "inputs": {"source": "noise.out"}}`)
	s.ClickAt(s.head("tones"))
	equal(t, "what is counted", s.easel.requests["levels"].Targets[0], "noise.out")
	width := s.Find("Histogram of the source").Dx()
	s.Drag(s.Middle("In black handle"), image.Pt(width/5, 0))
	near(t, "the black", s.node("tones").Params["in_black"].Number, 0.2, 0.01)
	// From 0.6 to 0.4, which is a quarter of the way from black to white. That comes out as a half under a gamma of 2.
	s.Drag(s.Middle("Gamma handle"), image.Pt(-width/5, 0))
	near(t, "the gamma", s.node("tones").Params["gamma"].Number, 2, 0.06)
	s.press("Ctrl+Z")
	s.wantOneStep()
	s.press("Esc")
	equal(t, "a request that is left", s.easel.requests["levels"].Graph, nil)
}

func TestPinnedPictureStaysWhileTheGraphChanges(t *testing.T) {
	s := start(t, sketch)
	s.showing("preview pin")
	pinned := s.doc.Whole()
	s.Click("Pin this picture, to compare")
	s.ClickAt(s.head("noise"))
	s.Enter("Seed", "9")
	equal(t, "the pinned graph", s.easel.requests["preview pin"].Graph, pinned)
	blueAt := func(share float64) uint8 {
		c, _ := s.preview.ColorAt(s.inPicture(share))
		return c.B
	}
	equal(t, "the two sides", [2]uint8{blueAt(0.4), blueAt(0.7)}, [2]uint8{51, 0})
	s.dragTo(s.Middle("Wipe"), s.inPicture(0.8))
	equal(t, "the two sides", [2]uint8{blueAt(0.7), blueAt(0.9)}, [2]uint8{51, 0})
	s.Wheel(s.inPicture(0.2), -200)
	equal(t, "the part that is drawn", s.easel.requests["preview pin"].Crop, s.easel.requests["preview detail"].Crop)
}
