// Package lettering turns text into outlines, in an embedded font or one from a file.
package lettering

import (
	"bytes"
	"errors"
	"slices"
	"sync"
	"unicode"

	"eliasnaur.com/font/roboto/robotobold"
	"eliasnaur.com/font/roboto/robotoregular"
	"github.com/go-text/typesetting/font"
	"golang.org/x/image/font/gofont/gomono"

	"noiseloom/internal/linkfile"
)

// Files reads font files. Of a collection it takes the first font.
var Files = &linkfile.Loader[*font.Font]{Noun: "font", MostMiB: 64, Parse: parseFont}

func parseFont(data []byte) (*font.Font, error) {
	faces, err := font.ParseTTC(bytes.NewReader(data))
	if err != nil || len(faces) == 0 {
		return nil, errors.New("it is not a whole TrueType, OpenType or WOFF 1 font")
	}
	return faces[0].Font, nil
}

var embedded = map[string]func() *font.Font{"regular": lazily(robotoregular.TTF), "bold": lazily(robotobold.TTF), "mono": lazily(gomono.TTF)}

func lazily(data []byte) func() *font.Font {
	return sync.OnceValue(func() *font.Font {
		f, _ := parseFont(data) // The tests draw with each embedded font.
		return f
	})
}

// Fonts is some fonts in the order in which they are tried for a letter. It is for one goroutine.
type Fonts []*font.Face

// FontsFor returns the font in a file, if one is given and can be read, and then the embedded "regular", "bold" or "mono".
func FontsFor(path, typeface string) (fonts Fonts) {
	if path != "" {
		if f, err := Files.Read(path); err == nil {
			fonts = append(fonts, font.NewFace(f))
		}
	}
	return append(fonts, font.NewFace(embedded[typeface]()))
}

// ResolveFace returns the first font that has a letter. If none has, that is the last, which draws a box.
func (fonts Fonts) ResolveFace(letter rune) *font.Face {
	for _, f := range fonts {
		if _, has := f.NominalGlyph(letter); has {
			return f
		}
	}
	return fonts[len(fonts)-1]
}

// Missing returns the visible letters of a text that the first font lacks, each once.
func (fonts Fonts) Missing(text string) (letters []rune) {
	for _, letter := range text {
		_, has := fonts[0].NominalGlyph(letter)
		if !has && unicode.IsGraphic(letter) && !unicode.In(letter, unicode.Space, unicode.Variation_Selector) && !slices.Contains(letters, letter) {
			letters = append(letters, letter)
		}
	}
	return letters
}

// capitalHeight returns the height of a font's capitals, in ems.
func capitalHeight(f *font.Face) float64 {
	if glyph, has := f.NominalGlyph('H'); has {
		if extents, known := f.GlyphExtents(glyph); known && extents.YBearing > 0 {
			return float64(extents.YBearing) / float64(f.Upem())
		}
	}
	return 0.7
}
