package canvas

import (
	"fmt"

	"noiseloom/app/internal/exchange"
	"noiseloom/graph"
)

// Copy puts the selection on the clipboard, as a graph file.
func (c *GraphView) Copy() { c.host.WriteClipboard(c.doc.Copy()) }

// Paste adds the graph, the picture or the image files on the clipboard under the pointer.
func (c *GraphView) Paste() {
	place := c.view.onCanvas(c.insertionPoint())
	// The system may not answer when the clipboard holds no text, so this stays unless an answer replaces it.
	c.host.Say("There is nothing on the clipboard to paste.")
	if exchange.TextComesFirst {
		c.pasteText(place, func(otherwise func()) { c.pasteContent(place, otherwise) })
	} else {
		c.pasteContent(place, func() { c.pasteText(place, func(otherwise func()) { otherwise() }) })
	}
}

// pasteText pastes a graph, or what a text stands for. Any other text goes to unknown, with the means to refuse it.
func (c *GraphView) pasteText(place graph.Point, unknown func(refuse func())) {
	c.host.ReadClipboard(func(text []byte) {
		if content := exchange.FromText(string(text)); !content.Empty() {
			c.take(content, place)
			return
		}
		if err := c.paste(text, place); err != nil {
			unknown(func() { c.report("Nothing pasted", err) })
		}
	})
}

// pasteContent asks the system, in the background, for files or a picture. If there are none it calls otherwise.
func (c *GraphView) pasteContent(place graph.Point, otherwise func()) {
	if c.SystemClipboard == nil {
		otherwise()
		return
	}
	opened := c.doc.OpenCount()
	go func() {
		content, err := c.SystemClipboard()
		c.host.Post(func() {
			switch {
			case opened != c.doc.OpenCount():
			case err != nil:
				c.report("Nothing pasted", err)
			case content.Empty():
				otherwise()
			default:
				c.take(content, place)
			}
		})
	}()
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
