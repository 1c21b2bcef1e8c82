package settings

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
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
		if s.Damage() != nil {
			refusal := s.Save()
			kept, _ := os.ReadFile(s.path())
			if !errors.Is(refusal, ErrDamaged) || string(kept) != text {
				t.Errorf("%q is saved over unasked (%v), and now holds %q", text, refusal, kept)
			}
			aside, _ := s.SetAside()
			if kept, _ := os.ReadFile(aside); string(kept) != text {
				t.Errorf("%q is set aside as %q", text, kept)
			}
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

func TestHandEditedFileIsReadAndKeepsItsComments(t *testing.T) {
	s := LoadFrom(holding(t, []byte("\ufeff{\n  // Shared with the team.\n  \"libraryFolders\": [\n    \"/art/a\", /* old */\n  ],\n  \"sideHidden\": true,\n  \"mine\": 7,\n} // end")))
	if s.Damage() != nil || !slices.Equal(s.LibraryFolders, []string{"/art/a"}) || !s.SideHidden {
		t.Fatalf("read as %+v", s)
	}
	s.SideHidden = false
	if err := s.AddRecent("/art/b.loom"); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(s.path())
	for _, kept := range []string{"// Shared with the team.", "/* old */", `"mine": 7`, "// end"} {
		if !strings.Contains(string(data), kept) {
			t.Errorf("%s has gone from\n%s", kept, data)
		}
	}
	if again := LoadFrom(s.dir); !reflect.DeepEqual(again, s) {
		t.Errorf("read back as %+v, want %+v", again, s)
	}
}

func TestDamageNamesTheLine(t *testing.T) {
	for text, want := range map[string]string{"{\n\n\"recent\": [\"/a\" \"/b\"]}": "line 3", "{\n\"sideWidth\": \"wide\"}": `line 2: "sideWidth"`} {
		if err := LoadFrom(holding(t, []byte(text))).Damage(); err == nil || !strings.Contains(err.Error(), "settings.json: "+want) {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}
