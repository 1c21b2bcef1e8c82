package settings

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
)

func holding(t *testing.T, data []byte) (dir string) {
	dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "settings.json"), data, 0o600); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestVersion1FileIsReadAndWrittenWhole(t *testing.T) {
	data, err := os.ReadFile("testdata/version1.json")
	if err != nil {
		t.Fatal(err)
	}
	dir := holding(t, data)
	want := &Preferences{
		Version: 1, LibraryWidth: 240, SideWidth: 420.5, PreviewHeight: 380, LibraryHidden: true, SideHidden: true, TwoFingerPan: true,
		Recent: []string{"/art/fire.loom", "/art/größe.loom"}, dir: dir,
		Exports: map[string]ExportChoices{"/art/fire.loom": {
			Path: "/game/fire_{output}.png", Shader: true, Target: "godot", Material: true, Node: "flames", Outputs: []string{"color", "emission"},
			Size: [2]int{256, 512}, Deep: true, Preset: "unity", Embed: true, Time: 0.5, Frames: 64, FirstFrame: 2, FPS: 24, Sheet: [2]int{8, 8},
		}},
	}
	for range 2 {
		got := LoadFrom(dir)
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
		if err := got.Save(); err != nil {
			t.Fatal(err)
		}
	}
}

func TestDamagedFileGivesTheDefaults(t *testing.T) {
	for _, text := range []string{"", "null", "\x00\x00", `{"sideHidden": true, "rec`, `{"sideHidden": true, "sideWidth": "wide"}`, `{"sideWidth": -5, "libraryWidth": 1e9, "recent": [""]}`} {
		s := LoadFrom(holding(t, []byte(text)))
		if s.SideHidden || s.SideWidth != 0 || s.LibraryWidth != 0 || len(s.Recent) > 0 {
			t.Errorf("%q gives %+v", text, s)
		}
		if err := s.Save(); err != nil {
			t.Errorf("%q cannot be saved over: %v", text, err)
		}
	}
}

func TestTwoWindowsShareTheRecentFiles(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "not yet made")
	windows := []*Preferences{LoadFrom(dir), LoadFrom(dir)}
	var want []string
	for i := range 12 {
		want = slices.Insert(want, 0, filepath.Join(dir, fmt.Sprint(i)))
		if err := windows[i%2].SetExport(want[0], ExportChoices{}); err != nil {
			t.Fatal(err)
		}
	}
	if err := windows[0].Save(); err != nil {
		t.Fatal(err)
	}
	if got := LoadFrom(dir); !slices.Equal(got.Recent, want[:10]) || len(got.Exports) != 10 {
		t.Errorf("recent files are %q, with %d exports", got.Recent, len(got.Exports))
	}
}
