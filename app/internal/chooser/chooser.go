// Package chooser asks the artist for a file: in the system's dialog where
// there is one, and in a browser inside the window where there is not.
package chooser

import (
	"context"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"noiseloom/app/internal/ui"
	"noiseloom/internal/userpath"
)

// FileRequest says what kind of file is wanted.
type FileRequest struct {
	Title string
	// Save asks for a file to write. Replacing one is confirmed, unless the caller will see to that.
	Save, CallerConfirms bool
	// Dir is the folder to start in, and Name the name to offer.
	Dir, Name string
	// Kind names the files with these Extensions, each with its dot. A file to write gets the first.
	Kind       string
	Extensions []string
}

func (r FileRequest) matches(name string) bool {
	return slices.Contains(r.Extensions, strings.ToLower(filepath.Ext(name)))
}

// complete gives a file to write its extension.
func (r FileRequest) complete(path string) string {
	if r.Save && !r.matches(path) {
		return path + r.Extensions[0]
	}
	// A whole name typed over the offered one's stem leaves the extension twice.
	if stem := strings.TrimSuffix(path, filepath.Ext(path)); r.Save && r.matches(stem) {
		return stem
	}
	return path
}

// Choose asks for a file, and unless the artist cancels calls then with its
// whole path. NOISELOOM_DIALOGS=builtin passes over the system's dialog.
func Choose(h *ui.Host, r FileRequest, then func(path string)) {
	r.Dir = nearestFolder(r.Dir)
	command := systemDialog(runtime.GOOS, r)
	if command == nil || os.Getenv("NOISELOOM_DIALOGS") == "builtin" {
		browse(h, r, then)
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	waiting := h.Ask(r.Title, "Choose the file in the system's dialog.",
		ui.DialogChoice{Label: "Browse Here Instead", Run: func() { browse(h, r, then) }}, ui.DialogChoice{Label: "Cancel"})
	waiting.OnClose = cancel
	go func() {
		path, err := command.run(ctx)
		h.Post(func() {
			if !h.IsOpen(waiting) {
				return
			}
			h.CloseDialog(waiting)
			switch {
			case err != nil:
				browse(h, r, then)
			case path == "":
			case r.complete(path) == path:
				then(path)
			default:
				// The system has not seen this name, so it has not asked about it.
				r.confirm(h, r.complete(path), then)
			}
		})
	}()
}

// confirm calls then, after asking if that would replace a file.
func (r FileRequest) confirm(h *ui.Host, path string, then func(path string)) {
	if _, err := os.Lstat(path); err != nil || !r.Save || r.CallerConfirms {
		then(path)
		return
	}
	h.Ask("Replace "+filepath.Base(path)+"?", "A file of that name is already in "+filepath.Dir(path)+".",
		ui.DialogChoice{Label: "Cancel"}, ui.DialogChoice{Label: "Replace", Run: func() { then(path) }})
}

// nearestFolder returns dir, or the closest folder above it that exists.
func nearestFolder(dir string) string {
	dir, _ = filepath.Abs(dir)
	for !isFolder(dir) && dir != filepath.Dir(dir) {
		dir = filepath.Dir(dir)
	}
	return dir
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Resolve returns the file that a typed or pasted path stands for, seen from a folder. A ~ is the home folder.
func Resolve(dir, typed string) string {
	return filepath.Clean(userpath.Expand(dir, strings.TrimSpace(typed)))
}
