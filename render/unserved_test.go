package render

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"noiseloom/render/internal/lab"
)

func TestAProgramThatNeverServesStartsNoCopyOfItself(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.png")
	out, err := exec.Command("go", "run", "./testdata/unserved", path).CombinedOutput()
	if err != nil || !regexp.MustCompile(`^1 <nil>\nfalse .*must call render.ServeIfChild.*\n$`).Match(out) {
		t.Fatalf("%v: %s", err, out)
	}
	if width := lab.ReadPNG(t, path).Bounds().Dx(); width != 3 {
		t.Errorf("the picture is %d wide", width)
	}
}
