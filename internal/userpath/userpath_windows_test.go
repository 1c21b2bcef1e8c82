package userpath

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAPathIsFoundAsWindowsWritesIt(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("USERPROFILE", dir)
	want := filepath.Join(dir, "Gr\u00f6\u00dfe 1.png")
	if err := os.WriteFile(want, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	for _, typed := range []string{
		want, `"` + want + `"`, filepath.ToSlash(want), `~\Größe 1.png`, "~/Gro\u0308\u00dfe 1.png",
		"file:///" + filepath.ToSlash(dir) + "/Gr%C3%B6%C3%9Fe%201.png", "file://" + want,
	} {
		if got := Find(t.TempDir(), typed); got != want {
			t.Errorf("%q leads to %q, want %q", typed, got, want)
		}
	}
}
