package document

import (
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
	g := d.graph.Clone()
	i := len(g.Frames)
	g.Frames = append(g.Frames, graph.Frame{Title: "Frame", Position: rounded(r.Min), Size: rounded(r.Size())})
	d.Apply("Frame", g)
	d.selection = new(Selection).WithFrames(i)
	return i, true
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
