package svgfile

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/srwiley/rasterx"
	"golang.org/x/image/math/fixed"

	"noiseloom/internal/planar"
)

// pageUnits is about the size that the page has while its curves are in fixed point.
const pageUnits = 1024

var errTooFine = fmt.Errorf("the file is past the limit of %d points, with its curves cut into short lines", mostPoints)

// drawShape adds an element's fill and its stroke.
func (in *elementWalker) drawShape(e *element, state inherited) error {
	m, style := state.matrix, state.style
	magnification := pageUnits * max(math.Hypot(m.A, m.B), math.Hypot(m.C, m.D))
	if magnification == 0 || style["visibility"] == "hidden" {
		return nil
	}
	path, err := compile(in.pathData(e), magnification)
	if err != nil || len(path) == 0 {
		return err
	}
	trace := &tracer{matrix: m.Scale(1/magnification, 1/magnification)}
	path.AddTo(trace)
	fill := planar.Patch{Contours: trace.contours, EvenOdd: style["fill-rule"] == "evenodd"}
	for _, part := range []struct{ name, usual string }{{"fill", "black"}, {"stroke", "none"}} {
		ink, err := in.inkOf(cmp.Or(style[part.name], part.usual), state, fill)
		if err != nil {
			return err
		}
		ink.opacity = state.opacity * shareOf(style[part.name+"-opacity"])
		if ink.invisible() {
			continue
		}
		patch := fill
		if part.name == "stroke" {
			patch, err = in.stroked(path, style, trace.matrix, magnification)
		}
		err = cmp.Or(err, in.add(patch, ink))
		if err != nil {
			return err
		}
	}
	return nil
}

// add keeps what lies on the page of a patch.
func (in *elementWalker) add(patch planar.Patch, ink Ink) error {
	kept := planar.Patch{EvenOdd: patch.EvenOdd}
	for _, contour := range patch.Contours {
		for _, outwards := range []planar.Vec{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}} {
			contour = clipped(contour, outwards, math.Abs(outwards.Dot(in.reach)))
		}
		if len(contour) > 2 {
			kept.Contours, in.points = append(kept.Contours, contour), in.points+len(contour)
		}
	}
	if in.points > mostPoints {
		return errTooFine
	}
	if len(kept.Contours) > 0 {
		in.art.Patches, in.art.Inks = append(in.art.Patches, kept), append(in.art.Inks, ink)
	}
	return nil
}

// clipped returns a contour without what reaches further in some direction than a limit, by Sutherland and Hodgman's method.
func clipped(contour []planar.Vec, outwards planar.Vec, limit float64) (kept []planar.Vec) {
	for i, p := range contour {
		next := contour[(i+1)%len(contour)]
		here, there := p.Dot(outwards)-limit, next.Dot(outwards)-limit
		if here <= 0 {
			kept = append(kept, p)
		}
		if here*there < 0 {
			kept = append(kept, p.Lerp(next, here/(here-there)))
		}
	}
	return kept
}

// stroked returns the outline of a path's stroke.
func (in *elementWalker) stroked(path rasterx.Path, style map[string]string, m rasterx.Matrix2D, magnification float64) (planar.Patch, error) {
	length := func(text string) float64 { return min(lengthOf(text, in.page.X)*magnification, farthest) }
	width := length(cmp.Or(style["stroke-width"], "1"))
	if width <= 0 {
		return planar.Patch{}, nil
	}
	var dashes []float64
	period := 0.0
	for _, dash := range numbersIn(style["stroke-dasharray"]) {
		// A dash of no length is a dot, if its ends are round.
		dashes = append(dashes, min(max(dash*magnification, 1.0/8), farthest))
		period += 2 * dashes[len(dashes)-1]
	}
	offset := length(style["stroke-dashoffset"])
	if period > 0 {
		offset -= period * math.Floor(offset/period)
	}
	end, join := rasterx.ButtCap, rasterx.Miter
	if named := map[string]rasterx.CapFunc{"round": rasterx.RoundCap, "square": rasterx.SquareCap}[style["stroke-linecap"]]; named != nil {
		end = named
	}
	if named, known := map[string]rasterx.JoinMode{"round": rasterx.Round, "bevel": rasterx.Bevel}[style["stroke-linejoin"]]; known {
		join = named
	}
	scanner := &strokeScanner{matrix: m, ends: map[fixed.Point26_6][]fixed.Point26_6{}}
	dasher := rasterx.NewDasher(pageUnits, pageUnits, scanner)
	miter := min(lengthOf(cmp.Or(style["stroke-miterlimit"], "4"), 0), 1000)
	dasher.SetStroke(fixed.Int26_6(64*width), fixed.Int26_6(64*miter), end, end, rasterx.FlatGap, join, dashes, offset)
	path.AddTo(dasher)
	if len(scanner.starts) >= mostPoints {
		return planar.Patch{}, errTooFine
	}
	return planar.Patch{Contours: scanner.contours()}, nil
}

func vecOf(m rasterx.Matrix2D, p fixed.Point26_6) planar.Vec {
	x, y := m.Transform(float64(p.X)/64, float64(p.Y)/64)
	return planar.Vec{X: x, Y: y}
}

// tracer is the rasterx.Adder that turns a path into contours.
type tracer struct {
	matrix   rasterx.Matrix2D
	contours [][]planar.Vec
}

func (t *tracer) Start(a fixed.Point26_6) {
	t.contours = append(t.contours, []planar.Vec{vecOf(t.matrix, a)})
}

func (t *tracer) Line(b fixed.Point26_6) {
	contour := &t.contours[len(t.contours)-1]
	*contour = append(*contour, vecOf(t.matrix, b))
}

func (t *tracer) QuadBezier(b, c fixed.Point26_6) {
	contour := &t.contours[len(t.contours)-1]
	*contour = planar.AppendQuadratic(*contour, vecOf(t.matrix, b), vecOf(t.matrix, c))
}

func (t *tracer) CubeBezier(b, c, d fixed.Point26_6) {
	contour := &t.contours[len(t.contours)-1]
	*contour = planar.AppendBezier(*contour, vecOf(t.matrix, b), vecOf(t.matrix, c), vecOf(t.matrix, d))
}

func (t *tracer) Stop(bool) {}

// strokeScanner is the rasterx.Scanner that keeps the edges of a stroke. They come in any order, and together form rings.
type strokeScanner struct {
	matrix rasterx.Matrix2D
	pen    fixed.Point26_6
	// starts holds where each edge starts, and ends where the edges from a point lead.
	starts []fixed.Point26_6
	ends   map[fixed.Point26_6][]fixed.Point26_6
}

func (s *strokeScanner) Start(a fixed.Point26_6) { s.pen = a }

func (s *strokeScanner) Line(b fixed.Point26_6) {
	if b != s.pen && len(s.starts) < mostPoints {
		s.starts, s.ends[s.pen] = append(s.starts, s.pen), append(s.ends[s.pen], b)
	}
	s.pen = b
}

// contours joins the edges end to start. Any way of doing so encloses the same.
func (s *strokeScanner) contours() (contours [][]planar.Vec) {
	for _, at := range s.starts {
		contour := []planar.Vec{vecOf(s.matrix, at)}
		for len(s.ends[at]) > 0 {
			next := s.ends[at][0]
			s.ends[at] = slices.Delete(s.ends[at], 0, 1)
			contour, at = append(contour, vecOf(s.matrix, next)), next
		}
		if len(contour) > 2 {
			contours = append(contours, contour)
		}
	}
	return contours
}

// The rest of the interface concerns pixels, of which there are none here.

func (*strokeScanner) Draw()                              {}
func (*strokeScanner) Clear()                             {}
func (*strokeScanner) SetBounds(_, _ int)                 {}
func (*strokeScanner) SetColor(any)                       {}
func (*strokeScanner) SetWinding(bool)                    {}
func (*strokeScanner) SetClip(image.Rectangle)            {}
func (*strokeScanner) GetPathExtent() fixed.Rectangle26_6 { return fixed.Rectangle26_6{} }
