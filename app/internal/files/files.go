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
	"noiseloom/nodes"
)

const untitled = "Untitled"

// Controller ties one window's document to the disk.
type Controller struct {
	// Time, if set, gives the moment that the preview shows, for an export to start from.
	Time func() float64

	host     *ui.Host
	doc      *document.Document
	renderer ui.Renderer
	settings *settings.Settings
	exporter *exporter.Exporter
	keeper   *recovery.Keeper
	watcher  *watcher

	// name is what a graph with no file of its own is called.
	name string
	// stamp stands for what the file held when it was last read, written or asked
	// about. Unsettled says that it now holds something else, and diverged that
	// the artist has chosen not to take a change in.
	stamp               string
	unsettled, diverged bool
	// recheck is set from a change on disk until it has been looked at.
	recheck bool
	watched watched
	// abandoned is the snapshot that the artist chose not to save on closing.
	abandoned         *graph.Graph
	question, changed *ui.Dialog
}

// watched is what the watcher was last told of.
type watched struct {
	graph *graph.Graph
	path  string
}

// New returns a controller. Close it to end its goroutines.
func New(host *ui.Host, doc *document.Document, renderer ui.Renderer, s *settings.Settings) *Controller {
	c := &Controller{host: host, doc: doc, renderer: renderer, settings: s, exporter: exporter.New(host, doc, s), name: untitled}
	c.keeper = recovery.NewKeeper(c.recoveryDir(), func(err error) { host.Post(func() { host.Warn(ui.Sentence(err)) }) })
	c.watcher = watch(func(path string) { host.Post(func() { c.noticed(path) }) })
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
func (c *Controller) Unsaved() bool { return c.doc.Dirty() || c.unsettled || c.diverged }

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
	// The edit to keep may come later in this frame, and no other frame may follow.
	c.host.AtEnd(c.follow)
}

func (c *Controller) follow() {
	if c.recheck && !c.doc.Editing() && !c.host.Typing() {
		c.recheck = false
		c.compare()
	}
	c.keep()
	if now := (watched{c.doc.Graph(), c.doc.Path()}); now != c.watched && !c.doc.Editing() {
		c.watched = now
		c.watcher.set(append(nodes.Links(now.graph), now.path))
	}
}

func (c *Controller) keep() {
	var w recovery.Work
	if c.Unsaved() && c.doc.Graph() != c.abandoned {
		w = recovery.Work{Graph: c.doc.Graph(), Name: c.Name(), Path: c.doc.Path(), Stamp: c.stamp}
	}
	c.keeper.Keep(w)
}

// Close ends the background work. Unsaved edits that the artist has not given up stay for recovery.
func (c *Controller) Close() {
	c.keep()
	c.keeper.Close()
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
	return cmp.Or(c.doc.Graph().Dir, recent, here)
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
	if !c.exporter.Repeat() {
		c.Export()
	}
}

// Progress returns how far the running export is, from 0 to 1.
func (c *Controller) Progress() (share float64, running bool) { return c.exporter.Progress() }

// CancelExport stops the running export.
func (c *Controller) CancelExport() { c.exporter.Cancel() }

// PickImage asks for an image file, starting in the folder of another, if given.
func (c *Controller) PickImage(near string, then func(path string)) {
	dir := c.folder()
	if near != "" {
		dir = filepath.Dir(near)
	}
	chooser.Choose(c.host, chooser.Request{
		Title: "Choose an Image", Dir: dir, Kind: "Images", Extensions: []string{".png", ".jpg", ".jpeg", ".webp", ".bmp", ".tif", ".tiff"},
	}, then)
}
