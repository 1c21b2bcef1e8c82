//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const cleanFile = `{
"version": 1,
"size": [16, 16],
"nodes": [
{"id": "größe€", "type": "perlin", "params": {"cells": [5, 5], "curve": "cubic", "tile": false}},
{"id": "photo", "type": "image", "params": {"file": "my art/é.png"}},
{"id": "m", "type": "mix", "params": {"b": "#ff8800", "t": 0.5}, "inputs": {"a": "größe€.rgba"}},
{"id": "both", "type": "mix", "inputs": {"a": "m", "b": "photo"}},
{"id": "out", "type": "output", "inputs": {"color": "both"}}
]
}
`

func noiseloom(t *testing.T, args ...string) []byte {
	t.Helper()
	var messages bytes.Buffer
	cmd := exec.Command("noiseloom", args...)
	cmd.Stderr, cmd.Env = &messages, append(os.Environ(), "LC_ALL=de_DE.UTF-8")
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("noiseloom %q: %v: %s", args, err, &messages)
	}
	return out
}

func TestOrdinaryFormsGiveTheSamePicture(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "dossier à moi")
	if err := os.MkdirAll(filepath.Join(dir, "my art"), 0o777); err != nil {
		t.Fatal(err)
	}
	noiseloom(t, "render", "example:lava", "--size", "16", "-o", filepath.Join(dir, "my art", "é.png"))
	render := func(name, text string, args ...string) []byte {
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		return noiseloom(t, append([]string{"render", path, "-o", "/dev/stdout"}, args...)...)
	}
	encoded := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(cleanFile)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	changed := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cleanFile) }

	want := render("clean.loom", cleanFile)
	for name, text := range map[string]string{
		"byte-order mark": "\ufeff" + cleanFile, "Windows-1252": encoded(charmap.Windows1252),
		"UTF-16 LE": encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), "UTF-16 BE": encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16 unmarked": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"CRLF":            changed("\n", "\r\n"), "CR with comments": changed("\n", " // a \"remark\"\r"),
		"comments and commas": changed("}}\n]", "},} /* last */,\n],"),
		"letter case":         changed(`"nodes"`, `"Nodes"`, `"type"`, `"TYPE"`, "perlin", "Perlin", "cells", "CELLS", "cubic", "Cubic", ".rgba", ".RGBA", `"color"`, `"Color"`, "#ff", "#FF"),
		"numbers":             changed("[5, 5]", `[5.0, "5"]`, "0.5", `"0,5"`, `"version": 1`, `"version": "1"`, "false", `"FALSE"`, "[16, 16]", `"16"`),
		"short colour":        changed("#ff8800", "#F80"), "backslashes": changed("my art/", `my art\\`),
	} {
		if !bytes.Equal(render(name+".LOOM", text), want) {
			t.Errorf("%s: the picture differs", name)
		}
	}
	other := changed("0.5", "0.9")
	if bytes.Equal(render("other.loom", other), want) || !bytes.Equal(render("other.loom", other, "--set", "m.T=0,5"), want) {
		t.Error("--set with a decimal comma does not give the clean picture")
	}
}

func TestCtrlCLeavesTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.png")
	if err := os.WriteFile(path, []byte("old"), 0o666); err != nil {
		t.Fatal(err)
	}
	var messages bytes.Buffer
	cmd := exec.Command("noiseloom", "render", "example:lava", "--size", "16384", "-o", path)
	cmd.Stderr = &messages
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	count := func() int {
		files, _ := os.ReadDir(dir)
		return len(files)
	}
	for deadline := time.Now().Add(time.Minute); count() < 2 && time.Now().Before(deadline); {
		time.Sleep(10 * time.Millisecond)
	}
	if err := cmd.Process.Signal(syscall.SIGINT); err != nil {
		t.Fatal(err)
	}
	_ = cmd.Wait()
	if data, _ := os.ReadFile(path); string(data) != "old" || count() != 1 || cmd.ProcessState.ExitCode() != 1 || !strings.Contains(messages.String(), "after 0 of 1 files") {
		t.Errorf("%v: %s, leaving %d files", cmd.ProcessState, &messages, count())
	}
}

// The second output goes to a pipe that nobody reads, which stands for a driver that hangs.
func TestASecondSignalEndsAStuckExportAndLeavesNoFile(t *testing.T) {
	dir := t.TempDir()
	if err := syscall.Mkfifo(filepath.Join(dir, "normal.png"), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("noiseloom", "render", "example:bricks", "--size", "8", "-o", filepath.Join(dir, "{output}.png"))
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	unfinished := func() []string {
		files, _ := filepath.Glob(filepath.Join(dir, ".*.tmp"))
		return files
	}
	ended := make(chan error)
	go func() { ended <- cmd.Wait() }()
	for deadline, begun := time.After(2*time.Minute), false; ; {
		select {
		case <-time.After(20 * time.Millisecond):
			begun = begun || len(unfinished()) > 0
			if begun {
				_ = cmd.Process.Signal(syscall.SIGTERM)
			}
		case err := <-ended:
			if !begun || len(unfinished()) > 0 {
				t.Errorf("it ended (%v) and left %v", err, unfinished())
			}
			return
		case <-deadline:
			_ = cmd.Process.Kill()
			t.Fatal("it does not end")
		}
	}
}
