package userpath

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAPathIsFoundInItsOrdinaryForms(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("HOME", filepath.Join(dir, "Maps"))
	const composed, apart = "Maps/Gr\u00f6\u00dfe 1.png", "Maps/Gro\u0308\u00dfe 1.png"
	for _, name := range []string{composed, "Maps/100%.png", "twin.png", "TWIN.png", "'quoted'", "quoted", "~/own.png"} {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for typed, want := range map[string]string{
		composed: composed, apart: composed, `"` + composed + `"`: composed, " '" + apart + "' ": composed, "“" + composed + "”": composed,
		"maps/GRÖßE 1.PNG": composed, "~/Größe 1.png": composed, `"~/größe 1.png"`: composed,
		"file://" + dir + "/Maps/Gr%C3%B6%C3%9Fe%201.png": composed, "FILE://localhost" + dir + "/" + composed: composed,
		"file://" + dir + "/Maps/100%.png": "Maps/100%.png", "file:" + dir + "/twin.png": "twin.png",
		// What is there under the very name wins, and two that fit are not chosen between.
		"'quoted'": "'quoted'", "~/own.png": "~/own.png", "TWIN.png": "TWIN.png", "Twin.png": "Twin.png",
		"~/new.png": "Maps/new.png", "maps/Grosse 1.png": "maps/Grosse 1.png",
	} {
		if got := Find(dir, typed); got != filepath.Join(dir, want) {
			t.Errorf("%q leads to %q, want %q", typed, got, want)
		}
	}
}
