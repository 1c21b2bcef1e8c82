package theme

import (
	"image"
	"image/color"
	"math"
	"sync"

	"eliasnaur.com/font/roboto/robotomedium"
	"eliasnaur.com/font/roboto/robotoregular"
	giofont "gioui.org/font"
	gioopentype "gioui.org/font/opentype"
	"gioui.org/layout"
	"gioui.org/text"
	"gioui.org/unit"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// Typeface is one of the embedded fonts.
type Typeface uint8

// The typefaces.
const (
	Regular Typeface = iota
	Medium
	Mono
)

var typefaces = [...]struct {
	ttf  []byte
	font giofont.Font
}{
	Regular: {robotoregular.TTF, giofont.Font{Typeface: "Roboto"}},
	Medium:  {robotomedium.TTF, giofont.Font{Typeface: "Roboto", Weight: giofont.Medium}},
	Mono:    {gomono.TTF, giofont.Font{Typeface: "Go Mono"}},
}

// Font returns the typeface as Gio's text widgets name it.
func (f Typeface) Font() giofont.Font { return typefaces[f].font }

// Style is how a text looks.
type Style struct {
	Face  Typeface
	Size  unit.Sp
	Color color.NRGBA
	Align text.Alignment
}

// The styles.
var (
	Body    = Style{Size: 13, Color: Text}
	Strong  = Style{Face: Medium, Size: 13, Color: Text}
	Heading = Style{Face: Medium, Size: 15, Color: Text}
	Small   = Style{Size: 12, Color: Dim}
	Code    = Style{Face: Mono, Size: 12, Color: Soft}
)

// In returns the style in another colour.
func (s Style) In(c color.NRGBA) Style {
	s.Color = c
	return s
}

// Right returns the style aligned to the right.
func (s Style) Right() Style {
	s.Align = text.End
	return s
}

// Centered returns the style aligned to the middle.
func (s Style) Centered() Style {
	s.Align = text.Middle
	return s
}

// LineHeight returns the distance between two lines, in pixels.
func (s Style) LineHeight(gtx layout.Context) int { return gtx.Sp(s.Size * 1.4) }

// Shaper returns the shaper for text that is being edited, or that needs the
// system's fonts.
func (t *Theme) Shaper() *text.Shaper {
	if t.shaper == nil {
		var faces []giofont.FontFace
		for _, f := range typefaces {
			faces = append(faces, giofont.FontFace{Font: f.font, Face: must(gioopentype.Parse(f.ttf))})
		}
		t.shaper = text.NewShaper(text.WithCollection(faces))
	}
	return t.shaper
}

// must is for the embedded fonts, which cannot fail to load.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

var outlines = sync.OnceValue(func() (fonts [len(typefaces)]*opentype.Font) {
	for i, f := range typefaces {
		fonts[i] = must(opentype.Parse(f.ttf))
	}
	return fonts
})

// Outlines returns the typeface for drawing on the CPU.
func (f Typeface) Outlines() *opentype.Font { return outlines()[f] }

// Sized returns the typeface at a size in pixels, for drawing on the CPU.
func (f Typeface) Sized(pixels float64) font.Face {
	sized := must(opentype.NewFace(f.Outlines(), &opentype.FaceOptions{Size: pixels, DPI: 72}))
	return kerned{sized, pixels * 64 / float64(f.Outlines().UnitsPerEm())}
}

// kerned corrects opentype's faces, which kern as if their size were a 64th of the font's units.
type kerned struct {
	font.Face
	scale float64
}

func (k kerned) Kern(a, b rune) fixed.Int26_6 {
	return fixed.Int26_6(float64(k.Face.Kern(a, b)) * k.scale)
}

type faceKey struct {
	typeface Typeface
	pixels   int
}

// sizedFace is a typeface at one size.
type sizedFace struct {
	glyphs                   font.Face
	key                      faceKey
	ascent, descent, capital int
}

func (t *Theme) face(gtx layout.Context, s Style) *sizedFace {
	key := faceKey{s.Face, max(gtx.Sp(s.Size), 1)}
	f := t.faces[key]
	if f == nil {
		em := float64(key.pixels)
		f = &sizedFace{
			glyphs: s.Face.Sized(em), key: key,
			ascent: key.pixels, descent: int(math.Ceil(em * 0.3)), capital: int(math.Round(em * 0.71)),
		}
		t.faces[key] = f
	}
	return f
}

// covers reports whether the face can draw a text without help.
func (f *sizedFace) covers(s string) bool {
	for _, r := range s {
		if r < 0x7f {
			continue
		}
		if _, ok := f.glyphs.GlyphAdvance(r); !ok {
			return false
		}
	}
	return true
}

// prefix returns the length in bytes and the width of as much of s as fits in a width.
func (f *sizedFace) prefix(s string, width int) (bytes, pixels int) {
	var x fixed.Int26_6
	last := ' '
	for i, r := range s {
		advance, ok := f.glyphs.GlyphAdvance(r)
		if !ok {
			advance = fixed.I(f.key.pixels)
		} else if i > 0 {
			advance += f.glyphs.Kern(last, r)
		}
		if (x + advance).Ceil() > width {
			return i, x.Ceil()
		}
		x, last = x+advance, r
	}
	return len(s), x.Ceil()
}

// overhang is the room on each side of a text's image for glyphs that lean out.
const overhang = 1

func (f *sizedFace) draw(s string, c color.NRGBA) sprite {
	_, width := f.prefix(s, widest)
	mask := image.NewAlpha(image.Rect(0, 0, width+2*overhang, f.ascent+f.descent))
	(&font.Drawer{Dst: mask, Src: image.Opaque, Face: f.glyphs, Dot: fixed.P(overhang, f.ascent)}).DrawString(s)
	return sprite{image: Tint(mask, c), advance: width}
}
