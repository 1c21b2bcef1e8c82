package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func TestNoImportPointsUpward(t *testing.T) {
	rooms := []string{"graph", "assets", "nodes", "shaders", "render", "app", "cmd"}
	level := func(path string) int {
		if rest, ours := strings.CutPrefix(path, "noiseloom/"); ours {
			return slices.Index(rooms, strings.Split(rest, "/")[0])
		}
		return -1
	}
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}} {{join .TestImports " "}} {{join .XTestImports " "}}`, "noiseloom/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		for _, imported := range paths[1:] {
			if level(imported) > level(paths[0]) {
				t.Errorf("%s imports %s", paths[0], imported)
			}
		}
	}
}
