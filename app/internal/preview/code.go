package preview

import (
	"image"
	"image/color"
	"strings"

	"gioui.org/layout"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
)

// codeTab shows the exported shader.
type codeTab struct {
	target string
	slot   renderSlot
	choice ui.Select
	copy   ui.Button
	scroll ui.Scroll

	// rows are source wrapped at columns.
	source  string
	columns int
	rows    []codeRow
}

type codeRow struct {
	text string
	ink  color.NRGBA
}

func (p *Preview) layoutCode(gtx layout.Context, view, footer image.Rectangle) {
	t, h := &p.code, p.host
	t.copy.Label, t.copy.Hint = "Copy", "Copy the whole shader to the clipboard."
	button := ui.CutRight(&footer, gtx.Dp(72))
	ui.CutRight(&footer, gtx.Dp(theme.Gap))
	t.choice.Name = "Target"
	t.choice.Layout(gtx, h, footer, ui.TargetLabel(t.target), func() []ui.MenuItem {
		return ui.TargetMenu(t.target, func(target string) {
			t.target, t.scroll.Offset = target, 0
			t.slot.drop(p.renderer)
		})
	})
	r := p.request()
	r.Shader, r.Time = t.target, 0
	t.slot.want(gtx, p.renderer, r)
	source := t.slot.picture.Source
	t.copy.Disabled = source == "" || !t.slot.done()
	copyClicked := t.copy.Layout(gtx, h, button)
	if copyClicked {
		h.WriteClipboard([]byte(source))
		h.Say("Copied the shader for " + ui.TargetLabel(t.target) + ".")
	}
	failed := p.layoutFailure(gtx, view, &t.slot)
	if failed {
		return
	}
	h.Theme.Box(gtx, view, theme.Radius, theme.Field)
	style, pad := theme.Code, gtx.Dp(10)
	style.Size = 11
	const ruler = "0123456789"
	if columns := max((view.Dx()-2*pad)*len(ruler)/h.Theme.Width(gtx, style, ruler), 16); source != t.source || columns != t.columns {
		t.source, t.columns, t.rows = source, columns, wrapCode(source, columns)
	}
	t.scroll.Rows(gtx, h, ui.Inset(view, 0, gtx.Dp(theme.Gap)), len(t.rows), style.LineHeight(gtx), func(i int, r image.Rectangle) {
		ui.CutLeft(&r, pad)
		h.Theme.Text(gtx, style.In(t.rows[i].ink), r, t.rows[i].text)
	})
	p.layoutBusyMark(gtx, view, &t.slot)
}

// wrapCode breaks long lines at a space, and indents what it carries over.
func wrapCode(source string, columns int) (rows []codeRow) {
	for line := range strings.Lines(strings.ReplaceAll(source, "\t", "    ")) {
		line = strings.TrimRight(line, "\r\n ")
		body, ink := strings.TrimLeft(line, " "), theme.Soft
		switch {
		case strings.HasPrefix(body, "//"):
			ink = theme.Dim
		case strings.HasPrefix(body, "#") || body == line && strings.HasSuffix(body, "{"):
			ink = theme.Accent
		}
		indent := min((len(line)-len(body))/2, columns/4)
		for rest, hang := []rune(body), indent; ; hang = indent + 3 {
			n := len(rest)
			if room := columns - hang; n > room {
				n = room
				for n > room/2 && rest[n] != ' ' {
					n--
				}
				if rest[n] != ' ' {
					n = room
				}
			}
			rows = append(rows, codeRow{strings.Repeat(" ", hang) + string(rest[:n]), ink})
			rest = rest[n:]
			if len(rest) == 0 {
				break
			} else if rest[0] == ' ' {
				rest = rest[1:]
			}
		}
	}
	return rows
}
