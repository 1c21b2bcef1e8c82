package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// packagesOfOurs returns, for each package of the module, those of the module that a template of go list prints.
func packagesOfOurs(t *testing.T, template string) map[string][]string {
	out, err := exec.Command("go", "list", "-f", "{{.ImportPath}} "+template, "noiseloom/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	listed := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		listed[paths[0]] = slices.DeleteFunc(paths[1:], func(path string) bool { return !strings.HasPrefix(path+"/", "noiseloom/") })
	}
	return listed
}

// The top-level internal packages have no floor of their own. Each counts as what it imports, since indirect imports are followed.
func TestNoImportPointsUpward(t *testing.T) {
	const rootPackage = ""
	floors := []string{"graph", "assets", "nodes", "shaders", "render", rootPackage, "app", "cmd"}
	folder := func(path string) string { return strings.Split(path+"/", "/")[1] }
	for from, imports := range packagesOfOurs(t, `{{join .Deps " "}} {{join .TestImports " "}} {{join .XTestImports " "}}`) {
		highest := slices.Index(floors, folder(from))
		if folder(from) == "internal" {
			highest = slices.Index(floors, rootPackage)
		} else if highest < 0 {
			t.Errorf("%s is on no floor", from)
		}
		for _, to := range imports {
			if slices.Index(floors, folder(to)) > highest {
				t.Errorf("%s imports %s", from, to)
			}
		}
	}
}

func TestTheRoomsOfAFloorDependOneWay(t *testing.T) {
	imports := packagesOfOurs(t, `{{join .Imports " "}}`)
	// A package may import only those in earlier rows. Only the front imports the last row, and no row imports the front.
	for front, rows := range map[string][][]string{
		"noiseloom/shaders": {{"glsl"}, {"target", "ir"}, {"emit"}, {"plan"}, {"export"}},
		"noiseloom/render":  {{"glb", "gpu", "picfile", "preset"}, {"engine"}, {"seam", "lab"}, {"job"}, {"protocol"}, {"child"}, {"client", "server"}},
	} {
		row := func(path string) int {
			room, _, _ := strings.Cut(strings.TrimPrefix(path, front+"/internal/"), "/")
			return slices.IndexFunc(rows, func(row []string) bool { return slices.Contains(row, room) })
		}
		for from, imported := range imports {
			if !strings.HasPrefix(from, front+"/internal/") {
				continue
			}
			if row(from) < 0 {
				t.Errorf("%s is in no row", from)
			}
			for _, to := range imported {
				if to == front || row(to) >= row(from) {
					t.Errorf("%s imports %s", from, to)
				}
			}
		}
	}
}
