package inspector

import (
	"image"
	"path/filepath"
	"strings"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes"
)

// textControl edits one line, which counts once it is entered.
type textControl struct{ field ui.TextField }

func (t *textControl) layout(c *column, r image.Rectangle, p boundInput) {
	t.field.Name, t.field.SelectOnClick = p.label, p.isName()
	t.field.OnCommit = func(text string) {
		if text != p.value().Text {
			p.setOrWarn(graph.Text(text))
		}
	}
	t.field.Show(c.host, p.value().Text)
	t.field.Layout(c.gtx, c.host, r)
	p.explain(t.field.Hovered(), "")
}

// linesControl edits text of several lines, which is drawn as it is typed.
type linesControl struct{ field ui.TextField }

func (l *linesControl) layout(c *column, r image.Rectangle, p boundInput) {
	lines := min(max(strings.Count(p.value().Text, "\n")+2, 3), 8)
	layoutCode(c.gtx, &l.field, c.block(lines*theme.Code.LineHeight(c.gtx)+2*c.gtx.Dp(theme.Gap)), r, p)
}

// fileControl edits a link to a file.
type fileControl struct {
	text textControl
	pick ui.Button
}

func (f *fileControl) layout(c *column, r image.Rectangle, p boundInput) {
	gtx, link := c.gtx, p.value().Text
	if link != "" {
		link = nodes.Resolve(p.ins.doc.Graph(), link)
	}
	lost := link != "" && len(p.problems()) > 0
	f.pick.Label, f.pick.Emphasis, f.pick.Hint = "Choose…", ui.Plain, "Choose the "+p.in.Role.Noun()+" file."
	if lost {
		f.pick.Label, f.pick.Emphasis, f.pick.Hint = "Find…", ui.Primary, "Show where "+filepath.Base(link)+" is now."
	}
	pickClicked := f.pick.Layout(gtx, c.host, ui.CutRight(&r, f.pick.Width(gtx, c.host)))
	if pickClicked {
		p.ins.chooser.PickFile(p.in.Role, link, func(path string) { p.setOrWarn(graph.Text(p.ins.doc.LinkTo(path))) })
	}
	ui.CutRight(&r, gtx.Dp(theme.Gap))
	f.text.field.Placeholder, f.text.field.Invalid = "No file", lost
	f.text.layout(c, r, p)
}
