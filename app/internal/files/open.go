package files

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"noiseloom/app/internal/chooser"
	"noiseloom/app/internal/document"
	"noiseloom/app/internal/gallery"
	"noiseloom/app/internal/settings"
	"noiseloom/app/internal/ui"
	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/internal/osfile"
)

const examplePrefix = "example:"

// New starts a graph that holds only an output.
func (c *Controller) New() {
	c.confirmDiscard(func() {
		g := document.NewGraph()
		g.Nodes = []*graph.Node{{ID: "output", Type: "output"}}
		c.doc.Reset(g, "")
		c.documentReplaced(untitled, "")
		c.ShowPicture()
	})
}

// Open asks for a file, and opens it.
func (c *Controller) Open() {
	chooser.Choose(c.host, chooser.FileRequest{Title: "Open a Graph", Dir: c.folder(), Kind: "Graphs", Extensions: []string{".loom", ".png"}}, c.OpenPath)
}

// OpenPath opens a graph file, a PNG that holds a graph, or "example:NAME".
func (c *Controller) OpenPath(path string) {
	// A file that cannot be read is no reason to ask about unsaved work.
	if c.Unsaved() {
		_, err := c.read(path)
		if err != nil {
			return
		}
	}
	c.confirmDiscard(func() { _ = c.load(path) }) // a dialog shows the error
}

// Examples opens the gallery.
func (c *Controller) Examples() {
	gallery.Open(c.host, c.renderer, func(name string) { c.OpenPath(examplePrefix + name) })
}

// RecentItems returns the menu of recent files.
func (c *Controller) RecentItems() (items []ui.MenuItem) {
	for _, path := range c.settings.Recent {
		items = append(items, ui.MenuItem{Label: filepath.Base(path), Key: filepath.Base(filepath.Dir(path)), Hint: path, Run: func() { c.OpenPath(path) }})
	}
	if len(items) == 0 {
		return []ui.MenuItem{{Label: "No Recent Files", Disabled: true}}
	}
	return append(items, ui.MenuItem{}, ui.MenuItem{Label: "Clear the List", Run: func() { c.warnIfFailed(c.settings.RemoveRecent(c.settings.Recent...)) }})
}

// Recent shows the recent files as a menu of their own.
func (c *Controller) Recent() { c.host.Menu(c.host.Middle(), c.RecentItems()) }

// warnIfFailed reports a failure to save the settings, which stops nothing. Damage to them was told at the start.
func (c *Controller) warnIfFailed(err error) {
	if err != nil && !errors.Is(err, settings.ErrDamaged) {
		c.host.Warn(ui.Sentence(err))
	}
}

// loadedGraph is a graph that has been read.
type loadedGraph struct {
	graph    *graph.Graph
	problems graph.Problems
	hash     string
}

func readGraph(path string) *loadedGraph {
	o := &loadedGraph{hash: hashOfFile(path)}
	if info, err := os.Stat(path); err == nil && !osfile.IsOrdinary(info.Mode()) {
		o.problems = graph.Problems{{File: path, Message: "this is not an ordinary file"}}
	} else {
		o.graph, o.problems = assets.Open(path)
	}
	return o
}

// read shows its error in a dialog too.
func (c *Controller) read(path string) (*loadedGraph, error) {
	o := readGraph(path)
	if o.graph != nil {
		return o, nil
	}
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		_ = c.settings.RemoveRecent(path) // the failure to open is the news
	}
	c.host.Fail("Cannot open "+filepath.Base(path), o.problems, "")
	return nil, o.problems
}

func (c *Controller) load(path string) error {
	name, isExample := strings.CutPrefix(path, examplePrefix)
	if whole, err := filepath.Abs(path); err == nil && !isExample {
		path, name = whole, filepath.Base(whole)
	}
	o, err := c.read(path)
	if err != nil {
		return err
	}
	if !isExample {
		c.warnIfFailed(c.settings.AddRecent(path))
	}
	// A PNG is never the graph's own file: saving would destroy the picture.
	if isPNG(path) {
		c.host.Say("Opened the graph in " + name + ". Saving it makes a new file.")
		path = ""
	} else if isExample {
		path = ""
	}
	c.doc.Reset(o.graph, path)
	c.documentReplaced(name, o.hash)
	if n := len(o.problems); n > 0 {
		c.host.Warn(o.problems[0].Error() + more(n-1))
	}
	return nil
}

func more(n int) string {
	if n == 0 {
		return ""
	}
	return fmt.Sprintf(" (and %d more)", n)
}

// documentReplaced resets the controller after the document has been given another graph.
func (c *Controller) documentReplaced(name, hash string) {
	c.markInSync(hash)
	c.name, c.recheck = name, true
	c.host.CloseDialog(c.changed)
	c.host.HidePopups()
	c.host.Invalidate()
}
