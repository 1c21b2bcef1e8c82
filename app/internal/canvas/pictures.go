package canvas

import (
	"cmp"
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strings"

	"gioui.org/layout"

	"noiseloom/app/internal/exchange"
	"noiseloom/graph"
)

// FileKeeper opens graphs, and gives a pasted picture a file to live in.
type FileKeeper interface {
	OpenPath(path string)
	KeepPicture(data []byte) (path string, err error)
}

// Receive takes what another program has dropped at a point of the window.
func (c *GraphView) Receive(content exchange.Content, at image.Point) {
	place := c.view.onCanvas(c.view.middle())
	if at.In(c.view.window) {
		place = c.view.onCanvas(layout.FPt(at))
	}
	c.take(content, place)
}

// take opens the first graph among some files, or else adds an Image node for each picture.
func (c *GraphView) take(content exchange.Content, place graph.Point) {
	paths := content.Paths
	if i := slices.IndexFunc(paths, func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".loom") }); i >= 0 {
		c.Files.OpenPath(paths[i])
		return
	}
	if content.Picture != nil {
		path, err := c.Files.KeepPicture(content.Picture)
		if err != nil {
			c.report("No picture was added", err)
			return
		}
		paths = []string{path}
	}
	var added []string
	var refusal error
	// One picture that cannot be read does not keep the others out.
	_ = c.doc.Transaction("Add Image", func() error {
		for _, path := range paths {
			err := c.addWithoutOverlap("Add Image", func() error { return c.doc.AddImage(path, place) })
			refusal = cmp.Or(refusal, err)
			if err == nil {
				added = append(added, c.doc.Active())
			}
		}
		return nil
	})
	switch {
	case refusal != nil:
		c.report(fmt.Sprintf("%d of %d pictures added", len(added), len(paths)), refusal)
	case len(added) == 0:
		c.host.Warn("Nothing added: that is neither a picture nor a file on this computer.")
	case len(added) == 1:
		c.host.Say("Added an Image that links to " + paths[0] + ".")
	default:
		c.doc.Select(added...)
		c.host.Say(fmt.Sprintf("Added %d Images.", len(added)))
	}
}
