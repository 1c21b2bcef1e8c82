package files

import (
	"errors"
	"path/filepath"

	"noiseloom/app/internal/chooser"
	"noiseloom/app/internal/ui"
	"noiseloom/nodes"
)

// Save writes the graph to its file, asking for one if it has none.
func (c *Controller) Save() { c.save(func() {}) }

// SaveAs asks for a file, and writes the graph to it.
func (c *Controller) SaveAs() { c.saveAs(func() {}) }

// save calls then only once the work is safe on disk.
func (c *Controller) save(then func()) {
	path := c.doc.Path()
	if path == "" {
		c.saveAs(then)
	} else if stamp := stampOf(path); stamp == c.stamp || stamp == "" {
		c.write(path, then)
	} else {
		c.host.Ask(c.Name()+" has changed on disk", "Something else has written the file since it was opened. Saving replaces what it wrote.",
			ui.Answer{Label: "Cancel"}, ui.Answer{Label: "Replace", Run: func() { c.write(path, then) }}, ui.Answer{Label: "Save As…", Run: func() { c.saveAs(then) }})
	}
}

func (c *Controller) saveAs(then func()) {
	chooser.Choose(c.host, chooser.Request{
		Title: "Save the Graph", Save: true, Dir: c.folder(), Name: c.stem() + ".loom", Kind: "Graphs", Extensions: []string{".loom"},
	}, func(path string) { c.write(path, then) })
}

func (c *Controller) write(path string, then func()) {
	c.doc.Commit()
	g := c.doc.Graph()
	if dir := filepath.Dir(path); g.Dir != dir || g.Name != path {
		g = nodes.Rebase(g, dir).Clone()
		g.Name, g.Dir = path, dir
	}
	err := errors.New("cannot write " + path + ": it is a PNG image")
	if !isPNG(path) {
		err = g.Save(path)
	}
	if err != nil {
		c.host.Fail("The graph was not saved", err, "Your work is still open. Save As can put it somewhere else.")
		return
	}
	c.doc.MarkSaved(g, path)
	c.agree(stampOfData(g.Marshal()))
	c.keep()
	c.keeper.Flush()
	c.host.Say("Saved " + path + ".")
	c.remember(c.settings.AddRecent(path))
	then()
}

// guard calls then once no unsaved work stands in its way.
func (c *Controller) guard(then func()) {
	if !c.Unsaved() {
		then()
		return
	}
	c.host.CloseDialog(c.question)
	c.question = c.host.Ask("Save the changes to "+c.Name()+"?", "They will be lost otherwise.",
		ui.Answer{Label: "Don't Save", Run: then}, ui.Answer{Label: "Cancel"}, ui.Answer{Label: "Save", Run: func() { c.save(then) }})
}

// AskToClose calls then if the window may close: at once, or after asking about
// a running export and unsaved work.
func (c *Controller) AskToClose(then func()) {
	guarded := func() {
		c.guard(func() {
			c.abandoned = c.doc.Graph()
			c.keep()
			c.keeper.Flush()
			then()
		})
	}
	if _, running := c.Progress(); !running {
		guarded()
		return
	}
	c.host.CloseDialog(c.question)
	c.question = c.host.Ask("An export is still running", "Closing stops it. The files that it has finished stay.",
		ui.Answer{Label: "Stop and Close", Run: guarded}, ui.Answer{Label: "Keep Exporting"})
}
