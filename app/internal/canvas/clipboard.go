package canvas

import (
	"bytes"
	"fmt"
	"io"

	"gioui.org/io/clipboard"
	"gioui.org/io/transfer"
	"gioui.org/layout"

	"noiseloom/app/internal/ui"
	"noiseloom/graph"
)

const clipboardType = "application/text"

// clipboardState holds what is to be asked of the system's clipboard in the next frame.
type clipboardState struct {
	write []byte
	read  bool
	// place is where what is read will go.
	place graph.Point
}

// Copy puts the selection on the clipboard, as a graph file.
func (c *GraphView) Copy() {
	c.clipboard.write = c.doc.Copy()
	c.host.Invalidate()
}

// Paste adds the graph on the clipboard under the pointer.
func (c *GraphView) Paste() {
	c.clipboard.read, c.clipboard.place = true, c.view.onCanvas(c.insertionPoint())
	// X11 gives no answer at all when nobody holds the clipboard, so this stands unless one comes.
	c.host.Say("Nothing on the clipboard yet.")
}

func (c *GraphView) updateClipboard(gtx layout.Context) {
	state := &c.clipboard
	for {
		e, ok := gtx.Event(transfer.TargetFilter{Target: state, Type: clipboardType})
		if !ok {
			break
		}
		if e, ok := e.(transfer.DataEvent); ok {
			c.report("Nothing pasted", c.paste(e.Open()))
			ui.Redraw(gtx)
		}
	}
	if state.write != nil {
		gtx.Execute(clipboard.WriteCmd{Type: clipboardType, Data: io.NopCloser(bytes.NewReader(state.write))})
	}
	if state.read {
		gtx.Execute(clipboard.ReadCmd{Tag: state})
	}
	state.write, state.read = nil, false
}

func (c *GraphView) paste(from io.ReadCloser) error {
	defer from.Close()
	// One byte past the limit is enough for the reader to refuse it.
	text, err := io.ReadAll(io.LimitReader(from, graph.MaxBytes+1))
	if err != nil {
		return err
	}
	var notes graph.Problems
	err = c.addWithoutOverlap("Paste", func() (err error) {
		notes, err = c.doc.Paste(text, c.clipboard.place)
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
