package files

import (
	"errors"
	"path/filepath"

	"noiseloom/app/internal/chooser"
	"noiseloom/app/internal/ui"
	"noiseloom/internal/recipe"
	"noiseloom/nodes"
)

// Save writes the graph to its file, asking for one if it has none.
func (c *Controller) Save() { c.save(c.exporter.AfterSave) }

// SaveAs asks for a file, and writes the graph to it.
func (c *Controller) SaveAs() { c.saveAs(c.exporter.AfterSave) }

// save calls then only once the work is safe on disk.
func (c *Controller) save(then func()) {
	path := c.doc.Path()
	if path == "" {
		c.saveAs(then)
	} else if hash := hashOfFile(path); hash == c.hash || hash == "" {
		c.write(path, then)
	} else {
		c.host.Ask(c.Name()+" has changed on disk", "Something else has written the file since it was opened. Saving replaces what it wrote.",
			ui.DialogChoice{Label: "Cancel"}, ui.DialogChoice{Label: "Replace", Run: func() { c.write(path, then) }}, ui.DialogChoice{Label: "Save As…", Run: func() { c.saveAs(then) }})
	}
}

func (c *Controller) saveAs(then func()) {
	chooser.Choose(c.host, chooser.FileRequest{
		Title: "Save the Graph", Save: true, Dir: c.folder(), Name: c.stem() + ".loom", Kind: "Graphs", Extensions: []string{".loom"},
	}, func(path string) { c.write(path, then) })
}

func (c *Controller) write(path string, then func()) {
	c.doc.Commit()
	g := c.doc.Whole()
	if dir := filepath.Dir(path); g.Dir != dir || g.Name != path {
		before := g
		g = nodes.Rebase(g, dir).Clone()
		if kept, problems := recipe.Of(before); kept.Name != "" && problems == nil {
			g = kept.InDir(kept.Dir(before), dir).In(g)
		}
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
	c.markInSync(hashOf(g.Marshal()))
	c.autosave()
	c.autosaver.Flush()
	c.host.Say("Saved " + path + ".")
	c.warnIfFailed(c.settings.AddRecent(path))
	then()
}

// confirmDiscard calls then at once if all work is saved, and otherwise after the artist has saved it
// or given it up.
func (c *Controller) confirmDiscard(then func()) {
	if !c.Unsaved() {
		then()
		return
	}
	c.host.CloseDialog(c.question)
	c.question = c.host.Ask("Save the changes to "+c.Name()+"?", "They will be lost otherwise.",
		ui.DialogChoice{Label: "Don't Save", Run: then}, ui.DialogChoice{Label: "Cancel"}, ui.DialogChoice{Label: "Save", Run: func() { c.save(then) }})
}

// AskToClose calls then if the window may close: at once, or after asking about
// a running export and unsaved work.
func (c *Controller) AskToClose(then func()) {
	guarded := func() {
		c.confirmDiscard(func() {
			c.discarded = c.doc.Whole()
			c.autosave()
			c.autosaver.Flush()
			then()
		})
	}
	if _, running := c.Progress(); !running {
		guarded()
		return
	}
	c.host.CloseDialog(c.question)
	c.question = c.host.Ask("An export is still running", "Closing stops it. The files that it has finished stay.",
		ui.DialogChoice{Label: "Stop and Close", Run: guarded}, ui.DialogChoice{Label: "Keep Exporting"})
}
