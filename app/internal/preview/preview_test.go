package preview

import (
	"errors"
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/uitest"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
	"noiseloom/render"
	"noiseloom/shaders"
)

const (
	still  = `{"id": "n", "type": "perlin"}, {"id": "out", "type": "output", "inputs": {"color": "n"}}`
	moving = `{"id": "n", "type": "time"}, {"id": "out", "type": "output", "inputs": {"color": "n"}}`
)

// fixture is a preview whose picture is 400 pixels square.
type fixture struct {
	*uitest.Window
	*Preview
	doc  *document.Document
	fake *uitest.FakeRenderer
}

func look400(t *testing.T, nodes string) *fixture {
	f := &fixture{Window: uitest.New(t, 424, 482), doc: uitest.Document(t, nodes), fake: uitest.NewRenderer()}
	f.Preview = New(f.Host, f.doc, f.fake)
	f.Content = func(gtx layout.Context) { f.Layout(gtx) }
	f.Settle()
	return f
}

func (f *fixture) answer(slot string, p render.Picture) {
	f.fake.Answer(slot, p)
	f.Settle()
}

func (f *fixture) edit(seed float64) {
	f.doc.SetParam("n", "seed", graph.Number(seed))
	f.Settle()
}

// ramp runs from -1 at the left to 3 at the right.
func ramp() render.Picture {
	p := render.Picture{Type: spec.Float}
	p.Image = uitest.Image(400, 400, func(x, _ int) color.NRGBA {
		v := (float32(x)+0.5)/100 - 1
		p.Values = append(p.Values, v, v, v, 1)
		level := uint8(min(max(v, 0), 1) * 255)
		return color.NRGBA{R: level, G: level, B: level, A: 255}
	})
	return p
}

func TestPictureThatIsNotCurrentIsMarked(t *testing.T) {
	f := look400(t, still)
	f.answer("preview", uitest.Grey())
	f.answer("preview seams", render.Picture{})
	f.Wait(time.Second)
	if f.Shows("ing…") || f.Seam() != "Seamless" || f.Frame() {
		t.Fatalf("a finished picture shows %q and is %q", f.Texts(), f.Seam())
	}
	f.edit(1)
	f.Wait(time.Second)
	f.Expect("Updating…")
	if f.Seam() != "" {
		t.Error("the old verdict stands")
	}
	coarse := uitest.Grey()
	coarse.Coarse = true
	f.answer("preview", coarse)
	f.Wait(time.Second)
	f.Expect("Refining…")
	f.answer("preview", render.Picture{Problem: &graph.Problem{Node: "n", Message: "it broke"}})
	f.Expect("Perlin has a problem it broke")
	f.Click("Select the Node")
	if f.doc.Active() != "n" || f.Has("Picture") {
		t.Error("the node was not selected, or the old picture shows")
	}
	f.fake.Err = errors.New("no OpenGL 4.1")
	f.Expect("no OpenGL 4.1")
}

func TestZoomAsksForTheCropUnderThePointer(t *testing.T) {
	f := look400(t, still)
	corner := f.Find("Picture").Min
	f.Wheel(corner.Add(image.Pt(100, 300)), -2*168)
	expect := func(crop image.Rectangle) {
		t.Helper()
		if r := f.fake.Requests["preview detail"]; r.Size != image.Pt(1600, 1600) || r.Crop != crop {
			t.Fatalf("asked for %v of %v, want %v", r.Crop, r.Size, crop)
		}
	}
	expect(image.Rect(300, 900, 700, 1300))
	first := uitest.Grey()
	f.answer("preview detail", first)
	f.Drag(f.Middle("Picture"), image.Pt(1000, -40))
	expect(image.Rect(0, 940, 400, 1340))

	late := uitest.Grey()
	late.Stale = true
	f.answer("preview detail", late)
	if f.flat.detail.picture.Image != first.Image || f.flat.detail.region.x0 != 300.0/1600 {
		t.Error("a picture is shown in a place that it was not drawn for")
	}
	f.Hold(f.Middle("Picture"), image.Pt(-50, 0))
	f.Key(key.NameEscape, 0)
	f.Release()
	expect(image.Rect(0, 940, 400, 1340))
	for _, fit := range []func(){func() { f.Click("Fit the picture") }, func() { f.DoubleClick(f.Middle("Picture")) }} {
		f.Wheel(f.Middle("Picture"), -100)
		fit()
		if f.fake.Requests["preview detail"].Graph != nil {
			t.Error("the picture is still zoomed")
		}
	}
}

func TestLargePreviewIsSmallerDuringADrag(t *testing.T) {
	f := look400(t, still)
	f.Size, f.Scale = f.Size.Mul(2), 2
	expect := func(side int) {
		t.Helper()
		f.Settle()
		if f.fake.Requests["preview"].Size != image.Pt(side, side) {
			t.Fatalf("asked for %v, want %d", f.fake.Requests["preview"].Size, side)
		}
	}
	f.doc.Begin("Drag")
	expect(800)
	f.edit(1)
	expect(512)
	f.doc.Commit()
	expect(800)
}

func TestValueHistogramAndSeam(t *testing.T) {
	f := look400(t, still)
	f.answer("preview", ramp())
	f.Move(f.Find("Picture").Min.Add(image.Pt(349, 99)))
	f.Expect("uv 0.874, 0.751  =  2.495")
	f.Click("Show the histogram")
	f.Expect("25.0% clipped below 0 50.0% clipped above 1")
	f.answer("preview seams", render.Picture{Seams: []render.Seam{{Vertical: true, To: 1}}})
	f.Click("Tiled")
	f.Expect("Has seams")
}

func TestSingleChannels(t *testing.T) {
	f := look400(t, still)
	p := render.Picture{Image: uitest.Image(2, 2, func(_, _ int) color.NRGBA { return color.NRGBA{R: 4, G: 40, B: 80, A: 200} })}
	f.answer("preview", p)
	for name, bin := range map[string]int{"Red": 1, "Green": 10, "Blue": 20, "Alpha": 50} {
		f.Choose("Showing", name)
		f.Expect("Output · " + name[:1])
		if countLevels(p, f.whole.shown.channel).counts[0][bin] != 4 {
			t.Errorf("%s is not the channel shown", name)
		}
	}
}

func TestChoiceOfOutputAndPort(t *testing.T) {
	f := look400(t, still+`, {"id": "h", "type": "output", "params": {"name": "height"}}`)
	expect := func(target string) {
		t.Helper()
		if got := f.fake.Requests["preview"].Targets[0]; got != target {
			t.Fatalf("asked for %q, want %q", got, target)
		}
	}
	f.answer("preview", uitest.Grey())
	f.Choose("Showing", `Output "height"`)
	expect("h")
	if f.whole.picture.Image != nil {
		t.Error("the other output's picture stays")
	}
	f.doc.TogglePreview("n")
	f.Choose("Showing", "Perlin · RGBA")
	expect("n.rgba")
	f.Choose("Showing", `Output "color"`)
	expect("")
}

func TestPlayWaitsForEachPictureAndLoops(t *testing.T) {
	f := look400(t, moving)
	g := f.doc.Graph().Clone()
	g.Loop = 2
	f.doc.Apply("Loop", g)
	expect := func(want float64) {
		t.Helper()
		if got := f.fake.Requests["preview"].Time; math.Abs(got-want) > 0.06 || got != f.Time() {
			t.Fatalf("asked for the time %v, want %v", got, want)
		}
	}
	f.Click("Play")
	f.Wait(1500 * time.Millisecond)
	expect(0)
	f.answer("preview", uitest.Grey())
	expect(1.5)
	if f.whole.picture.Image == nil {
		t.Fatal("the picture that came is not shown")
	}
	f.Wait(time.Second)
	f.answer("preview", uitest.Grey())
	expect(0.5)
	f.Click("Pause")
	f.answer("preview", uitest.Grey())
	expect(0.5)
	f.Click("Time")
	expect(1)
	f.Hold(f.Middle("Time"), image.Pt(900, 0))
	expect(2)
	f.Key(key.NameEscape, 0)
	expect(1)
}

func TestStillGraphHasNoTimeline(t *testing.T) {
	f := look400(t, still)
	f.TogglePlay()
	f.ExpectStatus("Time node")
	if f.Playing() || f.Has("Play") {
		t.Error("it plays")
	}
}

func TestSceneGestures(t *testing.T) {
	f := look400(t, still)
	f.Click("3D")
	flat := f.fake.Requests["preview"]
	f.Choose("Shape", "Cube")
	want := render.DefaultScene("cube")
	expect := func() {
		t.Helper()
		if got := *f.fake.Requests["preview scene"].Scene; got != want {
			t.Fatalf("asked for %+v, want %+v", got, want)
		}
	}
	f.Drag(f.Middle("Picture"), image.Pt(40, 400))
	want.Yaw, want.Pitch = want.Yaw-20, 89
	expect()
	f.Press(f.Middle("Picture"), pointer.ButtonSecondary)
	f.Move(f.Middle("Picture").Add(image.Pt(20, -20)))
	f.Release()
	f.Click("Drag moves the light")
	f.Drag(f.Middle("Picture"), image.Pt(20, 0))
	want.LightYaw, want.LightPitch = want.LightYaw+20, want.LightPitch+10
	expect()
	if f.fake.Requests["preview"].Size != flat.Size {
		t.Error("turning asked for the flat picture again")
	}
	f.Click("Reset the view and the light")
	want = render.DefaultScene("cube")
	expect()
	f.Click("2D")
	if f.fake.Requests["preview scene"].Graph != nil {
		t.Error("the hidden tab still renders")
	}
}

func TestCodeTabCopiesOnlyCurrentSource(t *testing.T) {
	f := look400(t, still)
	f.Click("Code")
	for _, target := range shaders.Targets() {
		f.Click("Target")
		f.Click(target)
		if f.fake.Requests["preview code"].Shader != target {
			t.Errorf("%s was not asked for", target)
		}
	}
	source := "void main() {\n\treturn " + strings.Repeat("größe + ", 30) + "end;\n}\n"
	f.answer("preview code", render.Picture{Source: source})
	f.Expect("end;")
	f.Click("Copy")
	if _, copied, _ := f.Router.WriteClipboard(); string(copied) != source {
		t.Errorf("copied %q", copied)
	}
	f.edit(1)
	f.Click("Copy")
	if _, _, copied := f.Router.WriteClipboard(); copied {
		t.Error("out-of-date source was copied")
	}
}

func TestAnyRoomIsSafe(t *testing.T) {
	f := look400(t, moving)
	f.Click("Show the histogram")
	for tab := range Code + 1 {
		for _, size := range []image.Point{{0, 0}, {25, 83}, {30, 500}, {500, 90}, {280, 200}} {
			f.Size = size
			f.ShowTab(tab)
			f.Frame()
			for slot, r := range f.fake.Requests {
				f.answer(slot, uitest.Grey())
				if r.Shader == "" && (r.Size.X < 1 || r.Size.Y < 1) {
					t.Errorf("in %v, %s asks for %v", size, slot, r.Size)
				}
			}
		}
	}
}

func TestSeamsAreOutlinedWhereTheyLie(t *testing.T) {
	f := look400(t, still)
	f.Click("Tiled")
	// The middle copy runs from 133 to 266, and the last mark is on its right or bottom edge.
	for seam, want := range map[render.Seam]image.Rectangle{
		{Vertical: true, From: 0.25, To: 0.5}: image.Rect(266, 166, 266, 200),
		{From: 0.75, To: 1}:                   image.Rect(233, 266, 266, 266),
	} {
		f.answer("preview seams", render.Picture{Seams: []render.Seam{seam}})
		if got := f.Find("Seam").Sub(f.Find("Picture").Min); got != want.Inset(-5) {
			t.Errorf("%+v is marked at %v, want 5 pixels round %v", seam, got, want)
		}
	}
	f.edit(1)
	if f.Has("Seam") {
		t.Error("the marks outlast an edit")
	}
}

func TestOnlyTheShownPictureIsAskedForDuringADrag(t *testing.T) {
	f := look400(t, still)
	f.Click("3D")
	f.doc.Begin("Drag")
	f.Press(f.Middle("Picture"), pointer.ButtonPrimary)
	f.edit(2)
	for slot, r := range f.fake.Requests {
		if slot == "preview seams" || slot != "preview scene" && r.Graph == f.doc.Graph() {
			t.Errorf("%s is wanted too", slot)
		}
	}
	f.doc.Commit()
	f.Release()
	if f.fake.Requests["preview seams"].Graph != f.doc.Graph() {
		t.Error("the seams are not checked after the drag")
	}
}

func TestStandInBadgeLeavesRoomForTheBusyMark(t *testing.T) {
	f := look400(t, `{"id": "n", "type": "perlin", "label": "A noise with a name that is long enough to fill the view"}, {"id": "out", "type": "output"}`)
	f.doc.Select("n")
	f.Settle()
	f.answer("preview", uitest.Grey())
	f.edit(1)
	f.Wait(time.Second)
	i := slices.IndexFunc(f.Texts(), func(text string) bool { return strings.HasPrefix(text, "The Output is empty") })
	if i < 0 {
		t.Fatalf("no badge among %q", f.Texts())
	}
	if badge, mark := f.Find(f.Texts()[i]), f.Find("Updating…"); badge.Overlaps(mark) {
		t.Errorf("the badge at %v covers the mark at %v", badge, mark)
	}
}
