package files

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"

	"noiseloom/app/internal/ui"
	"noiseloom/graph"
)

// head returns the start of an ordinary file. Anything else might never answer.
func head(path string, most int64) ([]byte, bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, false
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, false
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, most))
	return data, err == nil
}

func isPNG(path string) bool {
	start, _ := head(path, 4)
	return string(start) == "\x89PNG"
}

// stampOf stands for a file's contents. It is "" if there are none to read.
func stampOf(path string) string {
	if data, ok := head(path, graph.MaxBytes+1); ok {
		return stampOfData(data)
	}
	return ""
}

func stampOfData(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// agree records that the file holds what the document calls saved.
func (c *Controller) agree(stamp string) { c.stamp, c.unsettled, c.diverged = stamp, false, false }

// noticed follows a change to a watched file.
func (c *Controller) noticed(path string) {
	if path == c.doc.Path() {
		c.recheck = true
	} else {
		c.doc.Recheck()
		c.renderer.Refresh()
	}
}

// compare looks at whether something else has changed the graph's file.
func (c *Controller) compare() {
	path := c.doc.Path()
	stamp := stampOf(path)
	c.host.CloseDialog(c.changed)
	if c.unsettled = stamp != c.stamp && path != ""; !c.unsettled {
		return
	}
	if stamp == "" {
		c.host.Warn(c.Name() + " is no longer on disk. Save to write it again.")
		return
	}
	g, problems := graph.Open(path)
	if g == nil {
		c.host.Warn(c.Name() + " has changed on disk and cannot be read: " + problems[0].Error())
		return
	}
	reload := func() {
		c.doc.Reload(g)
		c.agree(stamp)
		c.host.Say("Reloaded " + c.Name() + ", which changed on disk.")
	}
	if !c.doc.Dirty() {
		reload()
		return
	}
	c.changed = c.host.Ask(c.Name()+" has changed on disk", "Something else has written the file, and you have unsaved edits. After a reload, Undo brings them back.",
		ui.Answer{Label: "Reload", Run: reload}, ui.Answer{Label: "Keep My Edits", Run: func() { c.stamp, c.diverged = stamp, true }})
}
