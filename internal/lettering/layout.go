package lettering

import (
	"slices"
	"strings"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"

	"noiseloom/internal/planar"
)

// Typesetting says how a text is laid out.
type Typesetting struct {
	Fonts Fonts
	// Size is the height of the capitals. Spacing is added between letters, and LineSpacing
	// is the step from one line to the next, both in units of that.
	Size, Spacing, LineSpacing float64
	// Align is 0 for lines that are flush left, 0.5 for centred ones, and 1 for flush right.
	Align float64
}

// placedGlyph is a glyph, with where it starts on its line and the length of one of its font's units.
type placedGlyph struct {
	face  *font.Face
	id    font.GID
	at    planar.Vec
	scale float64
}

// Outlines returns a patch for each letter. The origin lies halfway along the widest
// line, and halfway between the top of the first line's capitals and the last baseline.
func (t Typesetting) Outlines(text string) (letters []planar.Patch) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\t", "    ").Replace(text)
	var lines [][]placedGlyph
	var widths []float64
	for line := range strings.SplitSeq(strings.TrimRight(text, "\n"), "\n") {
		glyphs, width := t.shape([]rune(line))
		lines, widths = append(lines, glyphs), append(widths, width)
	}
	widest, step := slices.Max(widths), t.Size*t.LineSpacing
	for i, line := range lines {
		start := planar.Vec{X: t.Align*(widest-widths[i]) - widest/2, Y: (step*float64(len(lines)-1)-t.Size)/2 - step*float64(i)}
		for _, g := range line {
			if patch := g.outline(start); len(patch.Contours) > 0 {
				letters = append(letters, patch)
			}
		}
	}
	return letters
}

// shape returns the glyphs of one line from left to right, kerned and joined as their font asks, and the line's width.
func (t Typesetting) shape(line []rune) (glyphs []placedGlyph, width float64) {
	if len(line) == 0 {
		return nil, 0
	}
	var shaper shaping.HarfbuzzShaper
	whole := shaping.Input{Text: line, RunEnd: len(line), Direction: di.DirectionLTR}
	if t.Spacing != 0 {
		whole.FontFeatures = []shaping.FontFeature{{Tag: opentype.MustNewTag("liga")}}
	}
	em, gap := t.Size/capitalHeight(t.Fonts[0]), t.Size*t.Spacing
	for _, run := range leftToRight(new(shaping.Segmenter).Split(whole, t.Fonts)) {
		run.Size = fixed.I(int(run.Face.Upem()))
		scale := em / float64(run.Face.Upem())
		length := func(x fixed.Int26_6) float64 { return scale * float64(x) / 64 }
		shaped := shaper.Shape(run).Glyphs
		for i, g := range shaped {
			glyphs = append(glyphs, placedGlyph{run.Face, g.GlyphID, planar.Vec{X: width + length(g.XOffset), Y: length(g.YOffset)}, scale})
			width += length(g.Advance)
			// A letter keeps its accents.
			if i+1 == len(shaped) || shaped[i+1].TextIndex() != g.TextIndex() {
				width += gap
			}
		}
	}
	return glyphs, width - gap
}

// leftToRight puts runs in the order in which they are seen: those of a right-to-left script follow each other leftwards.
func leftToRight(runs []shaping.Input) []shaping.Input {
	start := 0
	for i, run := range runs {
		if run.Direction != di.DirectionRTL {
			slices.Reverse(runs[start:i])
			start = i + 1
		}
	}
	slices.Reverse(runs[start:])
	return runs
}

func (g placedGlyph) outline(lineStart planar.Vec) (patch planar.Patch) {
	outline, _ := g.face.GlyphDataOutline(g.id)
	for _, s := range outline.Segments {
		var p [3]planar.Vec
		for i, arg := range s.Args {
			p[i] = planar.Vec{X: float64(arg.X), Y: float64(arg.Y)}.Mul(g.scale).Add(g.at).Add(lineStart)
		}
		if s.Op == opentype.SegmentOpMoveTo || len(patch.Contours) == 0 {
			patch.Contours = append(patch.Contours, []planar.Vec{p[0]})
			continue
		}
		contour := &patch.Contours[len(patch.Contours)-1]
		switch s.Op {
		case opentype.SegmentOpQuadTo:
			*contour = planar.AppendQuadratic(*contour, p[0], p[1])
		case opentype.SegmentOpCubeTo:
			*contour = planar.AppendBezier(*contour, p[0], p[1], p[2])
		default:
			*contour = append(*contour, p[0])
		}
	}
	return patch
}
