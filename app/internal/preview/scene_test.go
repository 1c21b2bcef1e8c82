package preview

import (
	"image"
	"testing"

	"noiseloom/graph"
	"noiseloom/render"
)

func (f *fixture) sceneAsked() render.Scene { return *f.fake.Requests["preview scene"].Scene }

func TestTheWheelZoomsTheSceneAndSharpensItsMaps(t *testing.T) {
	f := look400(t, still)
	f.Click("3D")
	f.Choose("Environment", "Sunset")
	for range 40 {
		f.Wheel(f.Middle("Picture"), -120)
	}
	if s := f.sceneAsked(); s.Zoom != 8 || s.MapSize != 2048 {
		t.Errorf("zoomed all the way in, it asks for %+v", s)
	}
	f.Click("Reset the view and the light")
	want := render.DefaultScene("sphere")
	want.Environment = "sunset"
	if got := f.sceneAsked(); got != want {
		t.Errorf("after a reset it asks for %+v", got)
	}
}

func TestTilesAndHeightAreEditsOfTheGraph(t *testing.T) {
	f := look400(t, still)
	f.Click("3D")
	surface := func() graph.PreviewSurface { return f.fake.Requests["preview scene"].Graph.Preview.Settled() }
	f.Enter("3D Tiles", "4")
	f.Enter("3D Height", "0")
	if got := surface(); got != (graph.PreviewSurface{Tiles: 4}) || !f.doc.Dirty() {
		t.Errorf("the graph has %+v", got)
	}
	f.Drag(f.Middle("3D Height"), image.Pt(40, 0))
	dragged := surface()
	f.doc.Undo()
	f.Settle()
	if dragged.HeightScale <= 0 || surface() != (graph.PreviewSurface{Tiles: 4}) {
		t.Errorf("a drag gave %+v, and one undo %+v", dragged, surface())
	}
	f.Enter("3D Tiles", "17")
	f.ExpectStatus("from 1 to 16")
}

func TestTheFlatPictureShowsBesideTheScene(t *testing.T) {
	f := look400(t, still)
	f.Click("3D")
	f.Click("Show the 2D picture too")
	f.edit(3)
	flat, lit := f.fake.Requests["preview"], f.fake.Requests["preview scene"]
	if flat.Graph != lit.Graph || flat.Graph.Node("n").Params["seed"].Number != 3 || !f.Find("2D picture").In(f.Find("Picture")) {
		t.Errorf("the 2D picture lies at %v, and does not follow the edit", f.Find("2D picture"))
	}
	for _, view := range []image.Rectangle{image.Rect(0, 0, 900, 400), image.Rect(10, 10, 310, 710)} {
		if lit, flat := shareView(view, 6); lit.Overlaps(flat) || lit.Union(flat) != view || flat.Dx() != flat.Dy() {
			t.Errorf("%v is shared as %v and %v", view, lit, flat)
		}
	}
}
