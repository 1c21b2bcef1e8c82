package raster

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gioui.org/op"
	"golang.org/x/image/draw"
)

var (
	white = color.NRGBA{R: 255, G: 255, B: 255, A: 255}
	black = Background{Color: color.NRGBA{A: 255}, Pitch: 100}
)

func frame(s *Sheet, view image.Rectangle, shapes ...Primitive) {
	s.Begin(view)
	for _, shape := range shapes {
		s.Add(shape)
	}
	s.Layout(new(op.Ops))
}

// painted returns a part of the sheet, painted in one piece from nothing.
func painted(part image.Rectangle, shapes []Primitive) *image.RGBA {
	img := image.NewRGBA(part)
	new(Sheet).paint(img, shapes)
	return img
}

func TestOpaquePicturesScaleAsTheLibraryScalesThem(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 50 {
		src := image.NewNRGBA(image.Rect(0, 0, 1+r.IntN(40), 1+r.IntN(40)))
		for i := range src.Pix {
			src.Pix[i] = uint8(r.Uint32()) | uint8(i%4/3*255)
		}
		box := image.Rect(0, 0, 20+r.IntN(60), 20+r.IntN(60))
		got, want := painted(box, []Primitive{Bitmap{Image: src, Rect: box}}), image.NewRGBA(box)
		draw.ApproxBiLinear.Scale(want, box, src, src.Rect, draw.Src, nil)
		for i := range want.Pix {
			if off := int(got.Pix[i]) - int(want.Pix[i]); off < -2 || off > 2 {
				t.Fatalf("from %v to %v, byte %d is %d, want %d", src.Rect, box, i, got.Pix[i], want.Pix[i])
			}
		}
	}
}

func TestShapesCoverTheirAreas(t *testing.T) {
	r := image.Rect(-40, -30, 60, 50)
	for _, c := range []struct {
		shape Primitive
		area  float64
	}{
		{Box{Rect: r, Color: white}, 8000},
		{Box{Rect: r, Radius: 20, Color: white}, 8000 - (4-math.Pi)*400},
		{Box{Rect: r, Radius: 20, Border: 2, Color: white}, 8000 - (4-math.Pi)*400 - (96*76 - (4-math.Pi)*18*18)},
		{Dot{Radius: 30, Color: white}, math.Pi * 900},
		{Dot{Radius: 30, Border: 3, Color: white}, math.Pi * (900 - 729)},
		{Dot{Radius: 40, Diamond: true, Color: white}, 2 * 50 * 50},
		{Stroke{Curve: Line(Vec{-60, -80}, Vec{60, 80}), Width: 4, Color: white}, 200*4 + math.Pi*4},
	} {
		img, area := painted(image.Rect(-99, -99, 99, 99), []Primitive{black, c.shape}), 0.0
		for i := 0; i < len(img.Pix); i += 4 {
			area += float64(img.Pix[i]) / 255
		}
		if math.Abs(area/c.area-1) > 0.01 {
			t.Errorf("%+v covers %.1f pixels, want %.1f", c.shape, area, c.area)
		}
	}
}

func TestTilesJoinUpToTheWholePictureAfterAnyChange(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	point := func() image.Point { return image.Pt(r.IntN(900)-450, r.IntN(900)-450) }
	between := func() Vec { return Vec{r.Float64()*1200 - 600, r.Float64()*1200 - 600} }
	picture := image.NewNRGBA(image.Rect(0, 0, 16, 16))
	for i := range picture.Pix {
		picture.Pix[i] = uint8(r.Uint32())
	}
	for range 10 {
		shapes := []Primitive{Background{Color: black.Color, Dot: white, Pitch: 10 + 20*r.Float64(), Side: 3}}
		for range 4 {
			c, box := color.NRGBA{R: uint8(r.Uint32()), G: 200, A: 150}, image.Rectangle{Min: point(), Max: point()}.Canon()
			shapes = append(shapes,
				Bitmap{Image: picture, Rect: image.Rect(0, 0, 90, 70).Add(point()), Light: white, Dark: black.Color},
				Box{Rect: box, Radius: r.IntN(30), Border: r.IntN(3), Color: c},
				Dot{Centre: point(), Radius: 40 * r.Float64(), Diamond: r.IntN(2) == 0, Color: c},
				Stroke{Curve: Bezier{between(), between(), between(), between()}, Width: 8 * r.Float64(), Color: c},
				Text{Text: "A title that is rather long", Rect: box, Size: 8 + 30*r.Float64(), Align: Align(r.IntN(3)), Color: c})
		}
		var s Sheet
		shown := shapes
		for range 6 {
			frame(&s, image.Rect(-300, -300, 300, 300), shown...)
			joined := image.NewRGBA(s.Reach())
			for at, tile := range s.tiles.Now {
				draw.Draw(joined, tile.pixels.Rect, tile.pixels, at, draw.Src)
			}
			if !bytes.Equal(joined.Pix, painted(s.Reach(), shown).Pix) {
				t.Fatalf("the tiles differ from the whole for %+v", shown)
			}
			// Shapes come, go, repeat and change places.
			shown = slices.Clone(shown)
			i, j := 1+r.IntN(len(shown)-1), 1+r.IntN(len(shown)-1)
			shown[i], shown[j] = shown[j], shown[i]
			shown[1+r.IntN(len(shown)-1)] = shapes[1+r.IntN(len(shapes)-1)]
		}
	}
}

func TestOnlyChangedTilesArePaintedAgain(t *testing.T) {
	var s Sheet
	view, still := image.Rect(0, 0, 4*tileSide, 2*tileSide), Dot{Centre: image.Pt(50, 50), Radius: 9, Color: white}
	repainted := func(view image.Rectangle, x int) (count int) {
		frame(&s, view, black, still, Dot{Centre: image.Pt(x, 50), Radius: 9, Color: white})
		for at, tile := range s.tiles.Now {
			if s.tiles.Before[at].image != tile.image {
				count++
			}
		}
		return count
	}
	got := [4]int{repainted(view, 300), repainted(view, 300), repainted(view, 500), repainted(view.Add(image.Pt(10, 0)), 500)}
	if want := [4]int{8, 0, 2, 2}; got != want {
		t.Errorf("at first, at rest, after a move and after a pan %v tiles were painted, want %v", got, want)
	}
}
