package inspector

import (
	"fmt"
	"image"
	"strings"

	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
)

// codeControl edits many lines, in the panel or in a larger box beside it.
type codeControl struct {
	small, large ui.TextField
	enlarge      ui.Button
}

func (t *codeControl) layout(c *column, r image.Rectangle, p boundInput) {
	gtx, h := c.gtx, c.host
	t.enlarge.Icon, t.enlarge.Emphasis, t.enlarge.Hint = theme.Fit, ui.Quiet, "Edit in a larger box"
	enlargeClicked := t.enlarge.Layout(gtx, h, cutButton(gtx, &r))
	if enlargeClicked {
		h.Show(p.ins.besidePanel(gtx, &t.enlarge.Area, &ui.Popup{Body: func(gtx layout.Context) layout.Dimensions { return t.layoutLarge(gtx, p) }}))
		t.large.Code = true
		t.large.SetText(p.value().Text)
		t.large.Focus(h)
		t.large.Select(0, 0)
	}
	step, perLine := theme.Code.LineHeight(gtx), max((c.rest.Dx()-gtx.Dp(50))/gtx.Sp(theme.Code.Size*0.62), 1)
	lines := 1
	for line := range strings.SplitSeq(p.value().Text, "\n") {
		lines += 1 + len(line)/perLine
	}
	// The box leaves room in the panel for the mistakes that show under it.
	lines = max(min(lines, (c.view.Dy()-gtx.Dp(170))/step), 5)
	layoutCode(gtx, &t.small, c.block(lines*step+2*gtx.Dp(theme.Gap)), r, p)
}

func (t *codeControl) layoutLarge(gtx layout.Context, p boundInput) layout.Dimensions {
	th, size := p.ins.host.Theme, gtx.Constraints.Constrain(image.Pt(gtx.Dp(700), gtx.Dp(520)))
	r := image.Rectangle{Max: size}.Inset(gtx.Dp(theme.Pad))
	foot := ui.CutBottom(&r, gtx.Dp(44))
	ui.CutTop(&foot, gtx.Dp(10))
	caret := ui.CutRight(&foot, gtx.Dp(140))
	layoutCode(gtx, &t.large, r, ui.CutTop(&caret, theme.Small.LineHeight(gtx)), p)
	if problems := p.problems(); len(problems) > 0 {
		th.Paragraph(gtx, theme.Small.In(theme.Error), foot, problems[0], 2)
	} else {
		th.Paragraph(gtx, theme.Small, foot, p.in.Doc, 2)
	}
	return layout.Dimensions{Size: size}
}

// layoutCode draws a code field. Its text is applied at each keystroke, and everything typed before it
// loses the focus is one undo step.
func layoutCode(gtx layout.Context, f *ui.TextField, r, caret image.Rectangle, p boundInput) {
	h, doc := p.ins.host, p.ins.doc
	f.Name, f.Code = p.label, true
	f.OnChange = func(text string) {
		if !doc.Editing() {
			p.undoGroup().Begin()
		}
		p.setOrWarn(graph.Text(text))
	}
	f.OnCommit = func(string) { doc.Commit() }
	f.Show(h, p.value().Text)
	f.Invalid = len(p.problems()) > 0
	f.Layout(gtx, h, r)
	if f.Focused(h) {
		line, column := f.Caret()
		h.Theme.Text(gtx, theme.Small.Right(), caret, fmt.Sprintf("Line %d, column %d", line+1, column+1))
	}
	p.explain(f.Hovered(), "")
}
