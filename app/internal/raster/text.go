package raster

import (
	"image"
	"image/color"
	"math"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"noiseloom/app/internal/theme"
)

// Text is one line of words, centred from top to bottom in a box. To fit, it is set a little smaller and then shortened.
type Text struct {
	Text  string
	Rect  image.Rectangle
	Size  float64
	Face  theme.Typeface
	Align Align
	Color color.NRGBA
}

// Align says where text stands in its box.
type Align int

// The alignments.
const (
	Left Align = iota
	Middle
	Right
)

type fontKey struct {
	size     float64
	typeface theme.Typeface
}

type textKey struct {
	font  fontKey
	text  string
	width int
}

// textGamma thickens glyphs slightly, to match the weight of the text that Gio draws in the panels.
var textGamma = func() (table [256]uint8) {
	for i := range table {
		table[i] = uint8(255*math.Pow(float64(i)/255, 0.8) + 0.5)
	}
	return table
}()

// CanWrite reports whether the font has every letter of a text.
func CanWrite(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		if r < 0x80 {
			return false
		}
		i, err := theme.Regular.Outlines().GlyphIndex(nil, r)
		return err != nil || i == 0
	})
}

// faceBytes is what a font at one size counts for in the cache, which so holds a few dozen.
const faceBytes = 256 << 10

func (s *Sheet) face(f fontKey) font.Face {
	return s.faces.Get(f, func() font.Face { return f.typeface.Sized(f.size) }, func(font.Face) int { return faceBytes })
}

// Wrap breaks a text into at most so many lines of a width. The last takes all that is left.
func (s *Sheet) Wrap(text string, size float64, width, most int) []string {
	f := s.face(fontKey{size: size})
	var lines []string
	for word := range strings.FieldsSeq(text) {
		last := len(lines) - 1
		if last >= 0 && (len(lines) == most || font.MeasureString(f, lines[last]+" "+word).Ceil() <= width) {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func (t Text) cover(visit func(image.Rectangle)) { visit(t.Rect) }

func (t Text) paint(dst *image.RGBA, s *Sheet) {
	if !t.Rect.Overlaps(dst.Rect) {
		return
	}
	key := textKey{fontKey{t.Size, t.Face}, t.Text, t.Rect.Dx()}
	mask := s.texts.Get(key, func() *image.Alpha { return s.write(key) }, func(mask *image.Alpha) int { return len(mask.Pix) })
	const capHeight = 0.711
	origin := t.Rect.Min.Add(image.Pt((t.Rect.Dx()-mask.Rect.Dx())*int(t.Align)/2, int(math.Round((float64(t.Rect.Dy())+capHeight*t.Size)/2))))
	r := mask.Rect.Add(origin).Intersect(t.Rect).Intersect(dst.Rect)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			if a := mask.Pix[mask.PixOffset(x-origin.X, y-origin.Y)]; a > 0 {
				blend(dst.Pix[dst.PixOffset(x, y):], t.Color, uint32(textGamma[a]))
			}
		}
	}
}

// write returns the words with the start of their baseline at (0, 0).
func (s *Sheet) write(w textKey) *image.Alpha {
	f, smallest := s.face(w.font), 0.82*w.font.size
	for shorten(f, w.text, fixed.I(w.width)) != w.text && w.font.size > smallest {
		w.font.size *= 0.96
		f = s.face(w.font)
	}
	text := shorten(f, w.text, fixed.I(w.width))
	mask := image.NewAlpha(image.Rect(0, -int(w.font.size)-1, font.MeasureString(f, text).Ceil(), int(w.font.size/2)+1))
	(&font.Drawer{Dst: mask, Src: image.Opaque, Face: f}).DrawString(text)
	return mask
}

func shorten(f font.Face, text string, width fixed.Int26_6) string {
	room, cut := width-font.MeasureString(f, "…"), 0
	var x fixed.Int26_6
	for i, r := range text {
		if x <= room {
			cut = i
		}
		advance, _ := f.GlyphAdvance(r)
		x += advance
		if x > width {
			return strings.TrimRight(text[:cut], " ") + "…"
		}
	}
	return text
}
