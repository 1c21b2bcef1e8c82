package canvas

import (
	"fmt"

	"noiseloom/graph"
)

// Copy puts the selection on the clipboard, as a graph file.
func (c *GraphView) Copy() { c.host.WriteClipboard(c.doc.Copy()) }

// Paste adds the graph on the clipboard under the pointer.
func (c *GraphView) Paste() {
	place := c.view.onCanvas(c.insertionPoint())
	c.host.ReadClipboard(func(text []byte) { c.report("Nothing pasted", c.paste(text, place)) })
	// The system does not answer when the clipboard holds no text, so this stays unless an answer replaces it.
	c.host.Say("There is no text on the clipboard to paste.")
}

func (c *GraphView) paste(text []byte, place graph.Point) error {
	var notes graph.Problems
	err := c.addWithoutOverlap("Paste", func() (err error) {
		notes, err = c.doc.Paste(text, place)
		return err
	})
	switch {
	case err != nil:
		return err
	case len(notes) > 0:
		c.host.Warn("Pasted, but " + notes[0].Error())
	default:
		c.host.Say("Pasted " + Count(len(c.doc.Selected())) + ".")
	}
	return nil
}

// Count returns "1 node" or "2 nodes".
func Count(nodes int) string {
	if nodes == 1 {
		return "1 node"
	}
	return fmt.Sprintf("%d nodes", nodes)
}
