// Package raster paints shapes on the CPU into tiles, and repaints only the
// parts whose shapes have changed. Without a GPU, Gio takes milliseconds for
// each curve or rounded corner, but next to nothing for a picture it has seen.
package raster

import (
	"image"
	"image/color"
	"slices"

	"gioui.org/op"
	"gioui.org/op/paint"
	"golang.org/x/image/font"

	"noiseloom/app/internal/recent"
	"noiseloom/app/internal/theme"
)

const tileSide = 192

// Primitive is something to paint. Primitives are values: equal ones paint the same pixels.
type Primitive interface {
	// cover calls visit with boxes that together hold the shape.
	cover(visit func(image.Rectangle))
	paint(dst *image.RGBA, s *Sheet)
}

// Sheet is an endless picture, described anew for each frame between Begin and Layout.
type Sheet struct {
	view  image.Rectangle
	grid  image.Rectangle
	lists [][]Primitive
	// serial and marks keep a shape from being listed twice in one tile.
	serial int
	marks  []int

	tiles    recent.Generations[image.Point, sheetTile]
	texts    recent.Bounded[textKey, *image.Alpha]
	pictures recent.Bounded[bitmapKey, *image.RGBA]
	faces    recent.Bounded[fontKey, font.Face]
	// mask and touched are reused by each Stroke.
	mask    []uint8
	touched []int
}

type sheetTile struct {
	shapes []Primitive
	pixels *image.RGBA
	image  paint.ImageOp
}

// Begin starts a frame that shows one part of the sheet.
func (s *Sheet) Begin(view image.Rectangle) {
	s.view, s.grid = view, tilesOver(view)
	count := s.grid.Dx() * s.grid.Dy()
	if len(s.lists) != count {
		s.lists, s.marks = make([][]Primitive, count), make([]int, count)
	}
	for i := range s.lists {
		clear(s.lists[i])
		s.lists[i] = s.lists[i][:0]
	}
	s.tiles.Age()
}

// Reach returns the part of the sheet that this frame paints: the view, out to
// whole tiles. Every shape that touches it must be added.
func (s *Sheet) Reach() image.Rectangle {
	return image.Rectangle{Min: s.grid.Min.Mul(tileSide), Max: s.grid.Max.Mul(tileSide)}
}

func tilesOver(r image.Rectangle) image.Rectangle {
	if r.Empty() {
		return image.Rectangle{}
	}
	floor := func(x int) int { return (x - (x%tileSide+tileSide)%tileSide) / tileSide }
	return image.Rect(floor(r.Min.X), floor(r.Min.Y), floor(r.Max.X-1)+1, floor(r.Max.Y-1)+1)
}

func (s *Sheet) slot(x, y int) int { return (y-s.grid.Min.Y)*s.grid.Dx() + x - s.grid.Min.X }

// Add puts a primitive on top of those added so far. The first of a frame must be a Background.
func (s *Sheet) Add(shape Primitive) {
	s.serial++
	// done is a part of the sheet whose tiles all list the shape.
	var done image.Rectangle
	shape.cover(func(r image.Rectangle) {
		if r.In(done) {
			return
		}
		r = tilesOver(r)
		done = image.Rectangle{Min: r.Min.Mul(tileSide), Max: r.Max.Mul(tileSide)}
		r = r.Intersect(s.grid)
		for y := r.Min.Y; y < r.Max.Y; y++ {
			for x := r.Min.X; x < r.Max.X; x++ {
				if i := s.slot(x, y); s.marks[i] != s.serial {
					s.marks[i], s.lists[i] = s.serial, append(s.lists[i], shape)
				}
			}
		}
	})
}

// Layout draws the view with its top left corner at the origin. The caller clips it.
func (s *Sheet) Layout(ops *op.Ops) {
	for y := s.grid.Min.Y; y < s.grid.Max.Y; y++ {
		for x := s.grid.Min.X; x < s.grid.Max.X; x++ {
			at, shapes := image.Pt(x, y).Mul(tileSide), s.lists[s.slot(x, y)]
			t := s.tiles.Before[at]
			if !slices.Equal(t.shapes, shapes) {
				s.repaint(&t, image.Rect(0, 0, tileSide, tileSide).Add(at), shapes)
			}
			s.tiles.Now[at] = t
			offset := op.Offset(at.Sub(s.view.Min)).Push(ops)
			t.image.Add(ops)
			paint.PaintOp{}.Add(ops)
			offset.Pop()
		}
	}
}

// repaint brings a tile up to date. Gio has copied its pixels by now, so they are changed in place.
func (s *Sheet) repaint(t *sheetTile, area image.Rectangle, shapes []Primitive) {
	if t.pixels == nil {
		t.pixels = image.NewRGBA(area)
	}
	for _, box := range damageOf(area, t.shapes, shapes) {
		part := &image.RGBA{Pix: t.pixels.Pix[t.pixels.PixOffset(box.Min.X, box.Min.Y):], Stride: t.pixels.Stride, Rect: box}
		s.paint(part, visible(shapes, box))
	}
	t.shapes = append(t.shapes[:0], shapes...)
	t.image = theme.Sprite(&image.RGBA{Pix: t.pixels.Pix, Stride: t.pixels.Stride, Rect: area.Sub(area.Min)})
}

// paint draws some shapes on a part of the sheet.
func (s *Sheet) paint(dst *image.RGBA, shapes []Primitive) {
	for _, shape := range shapes {
		shape.paint(dst, s)
	}
}

// blend lays a colour over one opaque pixel. Coverage runs from 0 to 255.
func blend(pixel []uint8, c color.NRGBA, coverage uint32) {
	a := coverage * uint32(c.A) / 255
	pixel = pixel[:4]
	pixel[0] = uint8((uint32(pixel[0])*(255-a) + uint32(c.R)*a + 127) / 255)
	pixel[1] = uint8((uint32(pixel[1])*(255-a) + uint32(c.G)*a + 127) / 255)
	pixel[2] = uint8((uint32(pixel[2])*(255-a) + uint32(c.B)*a + 127) / 255)
	pixel[3] = 255
}

// fill lays a colour over a box.
func fill(dst *image.RGBA, r image.Rectangle, c color.NRGBA) {
	r = r.Intersect(dst.Rect)
	if r.Empty() || c.A == 0 {
		return
	}
	first := dst.Pix[dst.PixOffset(r.Min.X, r.Min.Y):][:4*r.Dx()]
	var under, tinted [4]uint8
	blend(tinted[:], c, 255)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := dst.Pix[dst.PixOffset(r.Min.X, y):][:4*r.Dx()]
		if c.A == 255 && y > r.Min.Y {
			copy(row, first)
			continue
		}
		for i := 0; i < len(row); i += 4 {
			// Most of what lies under a tint is one colour.
			if pixel := [4]uint8(row[i:]); pixel != under {
				blend(row[i:], c, 255)
				under, tinted = pixel, [4]uint8(row[i:])
			} else {
				*(*[4]uint8)(row[i:]) = tinted
			}
		}
	}
}

// coverage is the share of a pixel whose centre lies this far outside an edge.
func coverage(distance float64) uint32 { return uint32(255*min(max(0.5-distance, 0), 1) + 0.5) }
