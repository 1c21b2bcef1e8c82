package inspector

import (
	"fmt"
	"image"
	"path/filepath"
	"strings"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes"
)

// textControl edits one line, which counts once it is entered.
type textControl struct{ field ui.Field }

func (t *textControl) layout(c *column, r image.Rectangle, p param) {
	t.field.Name = p.label
	t.field.OnCommit = func(text string) {
		if text != p.value().Text {
			p.put(graph.Text(text))
		}
	}
	t.field.Show(c.host, p.value().Text)
	t.field.Layout(c.gtx, c.host, r)
	p.explain(t.field.Hovered(), "")
}

// codeControl edits many lines, which count as they are typed. One visit is one undo step.
type codeControl struct{ field ui.Field }

func (t *codeControl) layout(c *column, r image.Rectangle, p param) {
	gtx, h, doc := c.gtx, c.host, p.ins.doc
	t.field.Name, t.field.Code = p.label, true
	t.field.OnChange = func(text string) {
		if !doc.Editing() {
			p.steps().Begin()
		}
		p.put(graph.Text(text))
	}
	t.field.OnCommit = func(string) { doc.Commit() }
	t.field.Show(h, p.value().Text)
	t.field.Update(gtx, h)
	t.field.Invalid = p.faulty()
	if t.field.Focused(h) {
		line, column := t.field.Caret()
		h.Theme.Text(gtx, theme.Small.Right(), r, fmt.Sprintf("Line %d, column %d", line+1, column+1))
	}
	// The box leaves room in the panel for the mistakes that show under it.
	step, perLine := theme.Code.LineHeight(gtx), max((c.rest.Dx()-gtx.Dp(18))/gtx.Sp(theme.Code.Size*0.62), 1)
	lines := 0
	for line := range strings.SplitSeq(t.field.Text(), "\n") {
		lines += 1 + len(line)/perLine
	}
	lines = max(min(lines+1, (c.view.Dy()-gtx.Dp(170))/step), 5)
	t.field.Layout(gtx, h, c.block(lines*step+2*gtx.Dp(theme.Gap)))
	p.explain(t.field.Hovered(), "")
}

func (p param) faulty() bool {
	for _, problem := range p.ins.doc.Problems(p.node) {
		if problem.Input == p.in.ID {
			return true
		}
	}
	return false
}

// fileControl edits a link to an image.
type fileControl struct {
	text textControl
	pick ui.Button
}

func (f *fileControl) layout(c *column, r image.Rectangle, p param) {
	gtx, link := c.gtx, p.value().Text
	if link != "" {
		link = nodes.Resolve(p.ins.doc.Graph(), link)
	}
	lost := link != "" && p.faulty()
	f.pick.Label, f.pick.Look, f.pick.Hint = "Choose…", ui.Plain, "Choose an image file."
	if lost {
		f.pick.Label, f.pick.Look, f.pick.Hint = "Find…", ui.Primary, "Show where "+filepath.Base(link)+" is now."
	}
	if f.pick.Layout(gtx, c.host, ui.CutRight(&r, f.pick.Width(gtx, c.host))) {
		p.ins.picker.PickImage(link, func(path string) { p.put(graph.Text(linkTo(path, p.ins.doc.Graph().Dir))) })
	}
	ui.CutRight(&r, gtx.Dp(theme.Gap))
	f.text.field.Placeholder, f.text.field.Invalid = "No file", lost
	f.text.layout(c, r, p)
}

// linkTo returns a path as a graph in a folder stores it. One that has no folder yet stores it whole.
func linkTo(path, dir string) string {
	if relative, err := filepath.Rel(dir, path); err == nil && dir != "" {
		path = relative
	}
	return filepath.ToSlash(path)
}
