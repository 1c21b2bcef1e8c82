package macos

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The method is added to a class of Gio's, by name. A version of Gio that differs would leave Cmd+Q unguarded.
func TestGioStillHasTheClassesThatAreNamed(t *testing.T) {
	dir, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "gioui.org").Output()
	if err != nil {
		t.Fatal(err)
	}
	source, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(dir)), "app", "os_macos.m"))
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]bool{
		"@implementation GioAppDelegate": true, "@implementation GioView": true, "windowShouldClose:": true, "openURLs:": true, "applicationShouldTerminate": false,
	} {
		if strings.Contains(string(source), text) != want {
			t.Errorf("whether Gio has %q has changed", text)
		}
	}
}
