package files

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"

	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/osfile"
)

// readPrefix returns the first bytes of a regular file. Pipes and devices are refused, since reading
// one could block for ever.
func readPrefix(path string, most int64) ([]byte, bool) {
	if info, err := os.Stat(path); err != nil || !osfile.IsOrdinary(info.Mode()) {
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
	start, _ := readPrefix(path, 4)
	return string(start) == "\x89PNG"
}

// hashOfFile returns the SHA-256 of a file, or "" if it cannot be read.
func hashOfFile(path string) string {
	if data, ok := readPrefix(path, graph.MaxBytes+1); ok {
		return hashOf(data)
	}
	return ""
}

func hashOf(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// markInSync records that the file holds what the document calls saved.
func (c *Controller) markInSync(hash string) {
	c.hash, c.changedOnDisk, c.changeDeclined = hash, false, false
}

// fileChanged handles a change to the graph's file or to a linked image.
func (c *Controller) fileChanged(path string) {
	if path == c.doc.Path() {
		c.recheck = true
	} else {
		c.doc.Recheck()
		c.renderer.Refresh()
	}
}

// checkDisk looks at whether something else has changed the graph's file.
func (c *Controller) checkDisk() {
	path := c.doc.Path()
	hash := hashOfFile(path)
	c.host.CloseDialog(c.changed)
	c.changedOnDisk = hash != c.hash && path != ""
	if !c.changedOnDisk {
		return
	}
	if hash == "" {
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
		c.markInSync(hash)
		c.host.Say("Reloaded " + c.Name() + ", which changed on disk.")
	}
	if !c.doc.Dirty() {
		reload()
		return
	}
	c.changed = c.host.Ask(c.Name()+" has changed on disk", "Something else has written the file, and you have unsaved edits. After a reload, Undo brings them back.",
		ui.DialogChoice{Label: "Reload", Run: reload}, ui.DialogChoice{Label: "Keep My Edits", Run: func() { c.hash, c.changeDeclined = hash, true }})
}
