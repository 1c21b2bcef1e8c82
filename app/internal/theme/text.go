package theme

import (
	"image"
	"image/color"
	"strings"
	"unicode"
	"unicode/utf8"

	"gioui.org/io/semantic"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/op/clip"
	"gioui.org/op/paint"
	"gioui.org/text"
	"gioui.org/widget"
)

// widest is the most that one line of text may measure, in pixels.
const widest = 4000

type fitKey struct {
	text         string
	face         faceKey
	width, lines int
}

// Width returns the width of one line of text, in pixels.
func (t *Theme) Width(gtx layout.Context, s Style, txt string) int {
	f := t.face(gtx, s)
	return t.line(f, t.fit(f, txt, widest, 1)[0], s.Color).advance
}

// Text draws one line in r, centred from top to bottom and cut short with an
// ellipsis if it does not fit. It returns the width drawn.
func (t *Theme) Text(gtx layout.Context, s Style, r image.Rectangle, txt string) int {
	if txt == "" || r.Dx() <= 0 {
		return 0
	}
	f := t.face(gtx, s)
	shown := t.fit(f, txt, widest, 1)[0]
	line := t.line(f, shown, s.Color)
	if line.advance > r.Dx() {
		shown = t.fit(f, txt, r.Dx(), 1)[0]
		line = t.line(f, shown, s.Color)
	}
	at := image.Pt(r.Min.X-overhang, r.Min.Y+(r.Dy()+f.capital+1)/2-f.ascent)
	switch s.Align {
	case text.End:
		at.X += r.Dx() - line.advance
	case text.Middle:
		at.X += (r.Dx() - line.advance) / 2
	}
	defer clip.Rect{Min: at, Max: at.Add(line.image.Size())}.Push(gtx.Ops).Pop()
	if f.covers(shown) {
		semantic.LabelOp(shown).Add(gtx.Ops)
		Blit(gtx, line.image, at)
		return line.advance
	}
	// Other scripts need shaping and the system's fonts.
	gtx.Constraints = layout.Constraints{Max: image.Pt(widest, widest)}
	ink, label := Ink(gtx, s.Color), op.Record(gtx.Ops)
	dims := widget.Label{MaxLines: 1}.Layout(gtx, t.Shaper(), s.Face.Font(), s.Size, shown, ink)
	call := label.Stop()
	defer op.Offset(at.Add(image.Pt(overhang, f.ascent-dims.Size.Y+dims.Baseline))).Push(gtx.Ops).Pop()
	call.Add(gtx.Ops)
	return line.advance
}

// Wrap breaks a text into at most so many lines of a width.
func (t *Theme) Wrap(gtx layout.Context, s Style, txt string, width, lines int) []string {
	return t.fit(t.face(gtx, s), txt, min(width, widest), lines)
}

// Paragraph draws a text from the top of r, wrapped to its width, and returns its height.
func (t *Theme) Paragraph(gtx layout.Context, s Style, r image.Rectangle, txt string, lines int) int {
	if txt == "" {
		return 0
	}
	y, step := r.Min.Y, s.LineHeight(gtx)
	for _, line := range t.Wrap(gtx, s, txt, r.Dx(), lines) {
		t.Text(gtx, s, image.Rect(r.Min.X, y, r.Max.X, y+step), line)
		y += step
	}
	return y - r.Min.Y
}

// Ink returns a colour as Gio's text widgets take it.
func Ink(gtx layout.Context, c color.NRGBA) op.CallOp {
	m := op.Record(gtx.Ops)
	paint.ColorOp{Color: c}.Add(gtx.Ops)
	return m.Stop()
}

func (t *Theme) line(f *sizedFace, txt string, c color.NRGBA) sprite {
	return t.sprite(spriteKey{text: txt, face: f.key, color: c}, func() sprite { return f.draw(txt, c) })
}

// fit returns at least one line.
func (t *Theme) fit(f *sizedFace, txt string, width, most int) []string {
	return t.fits.Get(fitKey{txt, f.key, width, most}, func() []string {
		var lines []string
		for rest := txt; len(lines) == 0 || rest != ""; {
			if len(lines) >= most-1 {
				return append(lines, f.shorten(rest, width))
			}
			var line string
			line, rest = f.breakLine(rest, width)
			lines = append(lines, line)
		}
		return lines
	}, func([]string) int { return 2 * len(txt) })
}

// printable turns control characters into spaces.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

func (f *sizedFace) shorten(s string, width int) string {
	s = printable(s)
	if n, _ := f.prefix(s, width); n == len(s) {
		return s
	}
	_, dots := f.prefix("…", widest)
	n, _ := f.prefix(s, width-dots-1)
	return strings.TrimRight(s[:n], " ") + "…"
}

func (f *sizedFace) breakLine(s string, width int) (line, rest string) {
	line, rest, _ = strings.Cut(s, "\n")
	n, _ := f.prefix(line, width)
	if n == len(line) {
		return printable(line), rest
	}
	if space := strings.LastIndexByte(line[:n+1], ' '); space > 0 {
		return printable(line[:space]), s[space+1:]
	}
	if n == 0 {
		_, n = utf8.DecodeRuneInString(line)
	}
	return printable(line[:n]), s[n:]
}
