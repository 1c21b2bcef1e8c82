package nodetest

import (
	"bytes"
	"flag"
	"image"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the manual's node pages and the examples' pictures, and keep files for new nodes")

// strip returns pictures of one size side by side.
func strip(pictures ...*image.NRGBA) *image.NRGBA {
	size := pictures[0].Rect.Size()
	out := image.NewNRGBA(image.Rect(0, 0, size.X*len(pictures), size.Y))
	for i, p := range pictures {
		for y := range size.Y {
			copy(out.Pix[out.PixOffset(i*size.X, y):], p.Pix[y*p.Stride:][:p.Stride])
		}
	}
	return out
}

// unlike returns the squares of a strip that differ from a file's by more than one GPU does from the next.
func unlike(t *testing.T, got *image.NRGBA, path string) (squares []int) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		return []int{0}
	}
	kept, err := png.Decode(bytes.NewReader(data))
	if err != nil || kept.Bounds() != got.Rect {
		return []int{0}
	}
	want, ok := kept.(*image.NRGBA)
	if !ok {
		want = image.NewNRGBA(got.Rect)
		draw.Draw(want, want.Rect, kept, image.Point{}, draw.Src)
	}
	side := got.Rect.Dy()
	off := make([]int, got.Rect.Dx()/side)
	for i, level := range got.Pix {
		if d := int(level) - int(want.Pix[i]); max(d, -d) > 2 {
			off[i%got.Stride/4/side]++
		}
	}
	for i, count := range off {
		if count > 4*side*side/100 {
			squares = append(squares, i)
		}
	}
	return squares
}

func keep(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	write(t, path, data)
}

// holdTo fails unless a picture is its file's, or with -update makes it so.
func holdTo(t *testing.T, got *image.NRGBA, path string) {
	t.Helper()
	if squares := unlike(t, got, path); len(squares) > 0 && *update {
		keep(t, path, encodePNG(t, got))
	} else if len(squares) > 0 {
		t.Errorf("%s differs in pictures %v; if that is meant, run make docs", path, squares)
	}
}
