package document

import (
	"slices"
	"strings"

	"noiseloom/graph"
)

// FrameSelection puts a frame round the selection, selects it, and returns its
// index. It reports false if nothing is selected.
func (d *Document) FrameSelection() (int, bool) {
	r, ok := Extent(d.graph, d.selection)
	if !ok {
		return 0, false
	}
	r = r.Grown(FrameMargin)
	r.Min.Y -= FrameHeader - FrameMargin
	d.addFrame("Frame", graph.Frame{Title: "Frame", Position: rounded(r.Min), Size: rounded(r.Size())})
	return len(d.graph.Frames) - 1, true
}

func (d *Document) editFrame(label string, i int, change func(f *graph.Frame)) {
	if i < 0 || i >= len(d.graph.Frames) {
		return
	}
	g := d.graph.Clone()
	change(&g.Frames[i])
	if g.Frames[i] != d.graph.Frames[i] {
		d.Apply(label, g)
	}
}

// RenameFrame gives a frame a title.
func (d *Document) RenameFrame(i int, title string) {
	d.editFrame("Rename", i, func(f *graph.Frame) { f.Title = strings.TrimSpace(title) })
}

// ColorFrame gives a frame a colour: "#rrggbb", or "" for the theme's.
func (d *Document) ColorFrame(i int, color string) {
	d.editFrame("Color Frame", i, func(f *graph.Frame) { f.Color = color })
}

// ResizeFrame moves a frame's bottom right corner.
func (d *Document) ResizeFrame(i int, by graph.Point) {
	d.editFrame("Resize Frame", i, func(f *graph.Frame) { *f = Resized(*f, by) })
}

// Resized returns a frame with its bottom right corner moved, but not so far that its title has no room.
func Resized(f graph.Frame, by graph.Point) graph.Frame {
	size := rounded(Add(f.Size, by))
	f.Size = graph.Point{X: max(size.X, 4*FrameMargin), Y: max(size.Y, FrameHeader+FrameMargin)}
	return f
}

// IsNote reports whether a frame is a note, which has text in place of nodes.
func IsNote(f graph.Frame) bool { return f.Note != "" }

// AddFrame puts an empty frame, with its corner at a point, and selects it.
func (d *Document) AddFrame(at graph.Point) {
	d.addFrame("Frame", graph.Frame{Title: "Frame", Position: rounded(at), Size: graph.Point{X: 400, Y: 280}})
}

// AddNote puts a note, with its corner at a point, and selects it.
func (d *Document) AddNote(at graph.Point) {
	d.addFrame("Add Note", graph.Frame{Note: "Note", Position: rounded(at), Size: graph.Point{X: 220, Y: 96}})
}

func (d *Document) addFrame(label string, f graph.Frame) {
	g := d.graph.Clone()
	g.Frames = append(g.Frames, f)
	d.Apply(label, g)
	d.selection = new(Selection).WithFrames(len(g.Frames) - 1)
}

// WriteNote gives a note its text, and at least some height. One with no text is removed.
func (d *Document) WriteNote(i int, text string, height float64) error {
	text = strings.TrimSpace(text)
	if i < 0 || i >= len(d.graph.Frames) || d.graph.Frames[i].Note == text {
		return nil
	}
	g := d.graph.Clone()
	g.Frames[i].Note, g.Frames[i].Size = text, rounded(graph.Point{X: g.Frames[i].Size.X, Y: max(g.Frames[i].Size.Y, height)})
	err := checkSavable(d.WholeWith(g))
	switch {
	case err != nil:
	case text == "":
		g.Frames = slices.Delete(g.Frames, i, i+1)
		d.Apply("Delete", g)
		d.Select()
	default:
		d.Apply("Write Note", g)
	}
	return err
}
