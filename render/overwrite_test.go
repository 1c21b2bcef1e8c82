//go:build unix

package render

import (
	"fmt"
	"image"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/render/internal/lab"
)

// contents returns what every file under the working folder holds.
func contents(t *testing.T) map[string]string {
	files := map[string]string{}
	must(t, filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		data, _ := os.ReadFile(path) // A folder holds nothing.
		files[path] = string(data)
		return err
	}))
	return files
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestNoExportReplacesAFileThatTheGraphReads(t *testing.T) {
	t.Chdir(t.TempDir())
	linking := func(file string, bypass bool) *graph.Graph {
		_, err := Job{Graph: lab.FlatMaterial(t), Path: file}.Run(t.Context(), nil)
		must(t, err)
		g := lab.Graph(t, fmt.Sprintf(`{"id": "photo", "type": "image", "params": {"file": %q}, "bypass": %t},`, file, bypass)+
			lab.Output("color", "", "")+lab.Output("height", "", "photo")+lab.Output("ao", "", ""))
		g.Width, g.Height = 2, 2
		return g
	}
	reopened := func(path string) *graph.Graph {
		g, problems := graph.Open(path)
		must(t, problems.Err())
		return g
	}
	rock := linking("rock_height.png", false)
	must(t, os.Mkdir("sub", 0o777))
	must(t, os.Symlink("rock_height.png", "soft.png"))
	throughLink := linking("soft.png", false)
	must(t, os.Link("rock_height.png", "hard.png"))
	must(t, os.Symlink("..", "sub/up"))
	must(t, lab.FlatMaterial(t).Save("sub/own.loom"))
	_, err := Job{Graph: lab.FlatMaterial(t), Path: "embedded.png", Embed: true}.Run(t.Context(), nil)
	must(t, err)
	report, err := Job{Graph: rock, Target: "to height", Shader: "glsl", Path: "baked.frag"}.Run(t.Context(), nil)
	must(t, err)

	for name, j := range map[string]Job{
		"the second output":       {Graph: rock, Path: "rock_{output}.png"},
		"a later frame":           {Graph: linking("f0002.png", false), Path: "f{frame}.png", Frames: 3},
		"a sheet":                 {Graph: rock, Path: "rock_height.png", Sheet: image.Pt(2, 2)},
		"a preset's packed map":   {Graph: linking("p_orm.png", false), Path: "p_{output}.png", Preset: "godot"},
		"the 3D view":             {Graph: rock, Path: "rock_height.png", Scene: new(DefaultScene("cube"))},
		"a bypassed image":        {Graph: linking("off.png", true), Path: "off.png"},
		"a symbolic link":         {Graph: rock, Path: "soft.png"},
		"a hard link":             {Graph: rock, Path: "hard.png"},
		"a linked folder":         {Graph: rock, Path: "sub/up/rock_height.png"},
		"an image through a link": {Graph: throughLink, Path: "rock_height.png"},
		"the graph's own PNG":     {Graph: reopened("embedded.png"), Path: "embedded.png", Embed: true},
		"a shader on the graph":   {Graph: reopened("sub/own.loom"), Path: "sub/own.loom", Shader: "glsl"},
		"a shader on an image":    {Graph: rock, Path: "rock_height.png", Shader: "glsl"},
		"a baked picture":         {Graph: linking(report.Files[1], false), Target: "to height", Path: "baked.frag", Shader: "glsl"},
	} {
		before := contents(t)
		_, foretold := j.Files()
		_, here := j.Run(t.Context(), nil)
		_, remote := Export(t.Context(), j, nil)
		for _, err := range []error{foretold, here, remote} {
			if !strings.Contains(fmt.Sprint(err), "would replace") {
				t.Errorf("%s: %v", name, err)
			}
		}
		if !maps.Equal(contents(t), before) {
			t.Errorf("%s: files were changed", name)
		}
	}

	before := contents(t)
	for _, path := range []string{"missing/../rock_height.png", "rock_height.png/", "rock_height.png/."} {
		if _, err := (Job{Graph: rock, Path: path}).Run(t.Context(), nil); err == nil || !maps.Equal(contents(t), before) {
			t.Errorf("%s was written: %v", path, err)
		}
	}
	if _, err := (Job{Graph: rock, Path: "off.png"}).Run(t.Context(), nil); err != nil {
		t.Errorf("a file that this graph does not read: %v", err)
	}
}
