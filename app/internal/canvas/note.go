package canvas

import (
	"image"
	"strings"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/search"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
)

// The measures of a note's text, in canvas units.
const (
	noteMargin = 12
	noteSize   = 13
	noteStep   = 18
)

// AddNote puts a note under the pointer, and lets the artist write in it.
func (c *GraphView) AddNote() { c.annotate(search.AddsNote, c.view.onCanvas(c.insertionPoint())) }

// annotate adds a note or an empty frame at a place, and opens its text.
func (c *GraphView) annotate(kind search.Annotation, at graph.Point) {
	if kind == search.AddsFrame {
		c.doc.AddFrame(at)
	} else {
		c.report("No note was added", c.addWithoutOverlap("Add Note", func() error {
			c.doc.AddNote(at)
			return nil
		}))
	}
	c.Rename()
}

// noteLines breaks a note's text, at a scale, into at most so many lines of its width.
func (c *GraphView) noteLines(f graph.Frame, scale float64, most int) (lines []string) {
	width := int((document.FrameBounds(f).Size().X - 2*noteMargin) * scale)
	for paragraph := range strings.SplitSeq(f.Note, "\n") {
		if len(lines) >= most {
			lines[most-1] += " …"
			break
		}
		wrapped := c.sheet.Wrap(paragraph, noteSize*scale, width, most-len(lines))
		if len(wrapped) == 0 {
			wrapped = []string{""}
		}
		lines = append(lines, wrapped...)
	}
	return lines
}

// writeNote sets a note's text, and makes the note tall enough for it.
func (c *GraphView) writeNote(i int, f graph.Frame, text string) {
	const longest = 200
	f.Note = strings.TrimSpace(text)
	// Lines break a little differently at each zoom, so a long text gets one to spare.
	lines := len(c.noteLines(f, 1, longest))
	c.report("The note stays as it was", c.doc.WriteNote(i, text, float64(2*noteMargin+noteStep*(lines+min(lines/3, 1)))))
}

// note writes a note's text in its box.
func (p *painter) note(f graph.Frame, r image.Rectangle) {
	if p.view.zoom < minDetailZoom {
		return
	}
	most := max(int(document.FrameBounds(f).Size().Y-2*noteMargin+2)/noteStep, 1)
	r = ui.Inset(r, p.length(noteMargin), 0)
	ui.CutTop(&r, p.length(noteMargin))
	for _, line := range p.canvas.noteLines(f, p.view.scale(), most) {
		p.text(raster.Text{Text: line, Rect: ui.CutTop(&r, p.length(noteStep)), Size: noteSize, Color: theme.Mix(frameColor(f), theme.White, 0.7)})
	}
}
