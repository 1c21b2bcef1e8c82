package exporter

import (
	"image"
	"reflect"
	"testing"
	"time"

	"noiseloom/app/internal/uitest"
	"noiseloom/internal/recipe"
)

// depthOf returns the bit depth in a PNG's header.
func (f *fixture) depthOf(name string) byte { return uitest.Read(f.t, f.path(name))[24] }

func TestEachOutputsDepthIsKeptInTheGraph(t *testing.T) {
	f := setUp(t, material)
	f.Enter("Width", "4")
	f.Enter("Height", "4")
	f.Choose("Format of height", "PNG, 16 bits")
	f.Click("On every save")
	f.Click("Export")
	f.finish()
	if color, height := f.depthOf("art_color.png"), f.depthOf("art_height.png"); color != 8 || height != 16 {
		t.Fatalf("the colour has %d bits and the height %d", color, height)
	}
	want := recipe.ExportSettings{Folder: f.dir, Name: "art_{output}", Size: image.Pt(4, 4), OnSave: true, Maps: map[string]recipe.Encoding{"height": {Format: "png", Depth: 16}}}
	if got := f.doc.ExportSettings(); !reflect.DeepEqual(got, want) {
		t.Fatalf("the graph keeps %+v, want %+v", got, want)
	}
	f.doc.Rename("h", "mask")
	f.AfterSave()
	f.finish()
	if f.depthOf("art_mask.png") != 16 {
		t.Error("the renamed output has lost its depth")
	}
	f.doc.Reset(f.doc.Whole(), "")
	f.AfterSave()
	f.Expect("Export on every save?")
}

func TestMissingFolderIsLookedForAgainAndCanBeMade(t *testing.T) {
	f := setUp(t, single)
	f.Enter("Folder", f.path("one"))
	f.Expect("There is no folder")
	uitest.Write(t, f.path("one/note"), "")
	f.Wait(time.Second)
	f.Expect("Writes art.png")
	f.Enter("Folder", f.path("two/three"))
	f.Click("Make the Folder")
	f.Expect("Writes art.png")
}

func TestPresetPointsOutWhatItCannotPlace(t *testing.T) {
	f := setUp(t, material+`, {"id": "m", "type": "output", "params": {"name": "color_3"}}`)
	f.Choose("Engine preset", "Godot")
	f.Expect(`no place for "color_3",`)
}
