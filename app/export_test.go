package app

import (
	"os"
	"path/filepath"
	"testing"

	"noiseloom/app/internal/uitest"
)

func TestSavingExportsAgainFromAnyFolder(t *testing.T) {
	s := start(t, sketch)
	s.press("Ctrl+Shift+E")
	s.Enter("Width", "4")
	s.Click("On every save")
	s.Click("Export")
	picture := filepath.Join(s.dir, "work.png")
	exported := func() {
		s.Until("the picture", func() bool {
			_, running := s.files.Progress()
			return !running && os.Remove(picture) == nil
		})
	}
	exported()
	s.press("Ctrl+S")
	exported()
	uitest.Write(t, filepath.Join(s.dir, "inner", "note"), "")
	s.press("Ctrl+Shift+S")
	s.Enter("File name", filepath.Join(s.dir, "inner", "moved.loom"))
	exported()
	equal(t, "the folder", s.doc.ExportSettings().Folder, "..")
	equal(t, "unsaved edits", s.doc.Dirty(), false)
}
