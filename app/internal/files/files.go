// Package files is the File menu's work: opening, saving and exporting, the
// questions that guard unsaved edits, their recovery, and changes on disk.
package files

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"gioui.org/layout"

	"noiseloom/app/internal/chooser"
	"noiseloom/app/internal/document"
	"noiseloom/app/internal/exporter"
	"noiseloom/app/internal/recovery"
	"noiseloom/app/internal/settings"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/role"
	"noiseloom/nodes"
	"noiseloom/nodes/imagefile"
)

const untitled = "Untitled"

// Controller ties one window's document to the disk.
type Controller struct {
	// Time, if set, gives the moment that the preview shows, for an export to start from.
	Time func() float64
	// ShowMaterial is called for a new graph that is best seen in the 3D view, and ShowPicture for one that is blank.
	ShowMaterial, ShowPicture func()

	host      *ui.Host
	doc       *document.Document
	renderer  ui.Renderer
	settings  *settings.Preferences
	exporter  *exporter.Manager
	autosaver *recovery.Autosaver
	watcher   *watcher

	// name is what a graph with no file of its own is called.
	name string
	// hash is that of the graph's file when it was last read, written or asked about. changedOnDisk says
	// that the file now differs, and changeDeclined that the artist chose to keep their edits instead of
	// reloading.
	hash                          string
	changedOnDisk, changeDeclined bool
	// recheck is set from a change on disk until it has been looked at.
	recheck bool
	watched watchedDocument
	// discarded is the snapshot that the artist chose not to save on closing.
	discarded         *graph.Graph
	question, changed *ui.Dialog
}

// watchedDocument is the graph and path whose files the watcher was last given.
type watchedDocument struct {
	graph *graph.Graph
	path  string
}

// New returns a controller. Close it to end its goroutines.
func New(host *ui.Host, doc *document.Document, renderer ui.Renderer, s *settings.Preferences) *Controller {
	c := &Controller{host: host, doc: doc, renderer: renderer, settings: s, exporter: exporter.New(host, doc, renderer, s), name: untitled, ShowMaterial: func() {}, ShowPicture: func() {}}
	c.autosaver = recovery.NewAutosaver(c.recoveryDir(), func(err error) { host.Post(func() { host.Warn(ui.Sentence(err)) }) })
	c.watcher = watch(func(path string) {
		// Probe remembers its answer, so the window's goroutine need not open a changed image to check it.
		_, _ = imagefile.Probe(path)
		host.Post(func() { c.fileChanged(path) })
	})
	return c
}

// Name returns what the graph is called.
func (c *Controller) Name() string {
	if path := c.doc.Path(); path != "" {
		return filepath.Base(path)
	}
	return c.name
}

// Unsaved reports whether closing would lose something.
func (c *Controller) Unsaved() bool { return c.doc.Dirty() || c.changedOnDisk || c.changeDeclined }

// Title returns the graph's name, marked if it is unsaved.
func (c *Controller) Title() string {
	if c.Unsaved() {
		return c.Name() + " •"
	}
	return c.Name()
}

// Update keeps the recovery copy and the watched files in step with the
// document. Call it in every frame.
func (c *Controller) Update(layout.Context) {
	c.host.RunPosted()
	// Deferred to the end of the frame: an edit may still come in this frame, and it may be the last frame
	// for a while.
	c.host.AtEnd(c.syncWithDisk)
}

func (c *Controller) syncWithDisk() {
	if c.recheck && !c.doc.Editing() && !c.host.Typing() {
		c.recheck = false
		c.checkDisk()
	}
	c.autosave()
	if now := (watchedDocument{c.doc.Whole(), c.doc.Path()}); now != c.watched && !c.doc.Editing() {
		c.watched = now
		c.watcher.set(append(nodes.Links(now.graph), now.path))
	}
}

func (c *Controller) autosave() {
	var w recovery.Work
	if c.Unsaved() && c.doc.Whole() != c.discarded {
		w = recovery.Work{Graph: c.doc.Whole(), Name: c.Name(), Path: c.doc.Path(), Hash: c.hash}
	}
	c.autosaver.Set(w)
}

// Close ends the background work. Unsaved edits that the artist has not given up stay for recovery.
func (c *Controller) Close() {
	c.autosave()
	c.autosaver.Close()
	c.watcher.stop()
	c.exporter.Close()
}

// folder returns where to look first for a file, or to put one.
func (c *Controller) folder() string {
	if path := c.doc.Path(); path != "" {
		return filepath.Dir(path)
	}
	recent := ""
	if len(c.settings.Recent) > 0 {
		recent = filepath.Dir(c.settings.Recent[0])
	}
	here, _ := os.Getwd()
	// A program started from a desktop's menu may find itself in the root folder.
	if home, err := os.UserHomeDir(); err == nil && here == filepath.Dir(here) {
		here = home
	}
	return cmp.Or(c.doc.Whole().Dir, recent, here)
}

// stem returns the graph's name without an extension.
func (c *Controller) stem() string {
	if c.Name() == untitled {
		return "untitled"
	}
	return strings.TrimSuffix(c.Name(), filepath.Ext(c.Name()))
}

// Export opens the export dialog.
func (c *Controller) Export() {
	time := 0.0
	if c.Time != nil {
		time = ui.Round(c.Time(), 2)
	}
	c.exporter.Open(filepath.Join(c.folder(), c.stem()), time)
}

// RepeatExport runs this graph's last export again, or opens the dialog if there is none that can run.
func (c *Controller) RepeatExport() {
	repeated := c.exporter.Repeat()
	if !repeated {
		c.Export()
	}
}

// ToggleExportOnSave turns exporting after each save on or off. A graph that names no file gets the export dialog.
func (c *Controller) ToggleExportOnSave() {
	s := c.doc.ExportSettings()
	s.OnSave = !s.OnSave
	c.doc.SetExportSettings(s)
	if s.OnSave && s.Name == "" {
		c.Export()
	}
}

// Progress returns how far the running export is, from 0 to 1.
func (c *Controller) Progress() (share float64, running bool) { return c.exporter.Progress() }

// CancelExport stops the running export.
func (c *Controller) CancelExport() { c.exporter.Cancel() }

// PickFile asks for a file to link to, starting in the folder of another, if given.
func (c *Controller) PickFile(holds role.Role, near string, then func(path string)) {
	dir := c.folder()
	if near != "" {
		dir = filepath.Dir(near)
	}
	words := map[role.Role]struct{ title, kind string }{
		role.None: {"Choose an Image", "Images"}, role.FontFile: {"Choose a Font", "Fonts"}, role.SVGFile: {"Choose a Drawing", "SVG files"},
	}[holds]
	chooser.Choose(c.host, chooser.FileRequest{
		Title: words.title, Dir: dir, Kind: words.kind, Extensions: holds.Extensions(),
	}, then)
}
