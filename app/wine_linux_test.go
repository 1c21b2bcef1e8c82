//go:build systems

package app

import (
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"noiseloom/app/internal/uitest"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/render"
)

// Wine 8 sends Gio no pointer messages, so this uses the keyboard alone. scripts/wine.sh builds the program.
func TestUnderWineTheEditorStartsEditsSavesAndExports(t *testing.T) {
	d := newDesktop(t)
	path := writeGraph(t, d.dir, clouds+`, "inputs": {"color": "clouds.out"}}`)
	d.editor = exec.Command("wine", os.Getenv("NOISELOOM_WINDOWS_EDITOR"), "Z:"+path)
	d.editor.Env, d.editor.Stderr = append(os.Environ(), "DISPLAY="+d.display), os.Stderr
	d.launch(d.editor, os.Kill)
	d.focus()
	preview := image.Rect(1300, 150, 1450, 300)
	first := d.steady("the clouds", preview, "")

	d.do("key ctrl+f sleep 1 type fractal")
	d.do("sleep 1 key Return sleep 1 key m")
	d.steady("the noise without its fractal", preview, first)
	d.until("the save", func() bool {
		d.do("key ctrl+s sleep 0.5")
		g, _ := graph.Open(path)
		return g != nil && g.Node("clouds").Bypass
	})

	exported := path[:len(path)-len(filepath.Ext(path))] + ".png"
	d.do("key ctrl+shift+e sleep 2 key Return")
	d.until("the export", func() bool { _, err := os.Stat(exported); return err == nil })
	sameAsHere(t, path, exported)

	d.until("the editor to quit", func() bool {
		_ = d.xdotool("key ctrl+s sleep 0.5 key ctrl+q sleep 0.5") // the window may have gone
		state, _ := stat(d.editor.Process.Pid)
		return state == "Z"
	})
	d.must(d.editor.Wait())
}

// sameAsHere holds an exported file to this system's export of a graph.
func sameAsHere(t *testing.T, path, exported string) {
	g, _ := graph.Open(path)
	here := filepath.Join(t.TempDir(), "here.png")
	if _, err := render.Export(t.Context(), render.Job{Graph: nodes.Clean(g), Path: here}, nil); err != nil {
		t.Fatal(err)
	}
	equal(t, "the export being the same as here", uitest.Read(t, exported) == uitest.Read(t, here), true)
}
