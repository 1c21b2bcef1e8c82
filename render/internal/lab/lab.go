// Package lab draws graphs to floats, for tests and benchmarks.
package lab

import (
	"fmt"
	"image"
	"math"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/render/internal/engine"
	"noiseloom/shaders"
)

// Lab holds the OpenGL context until its test ends. It works only on that
// test's goroutine, so not in subtests.
type Lab struct {
	*engine.Engine
	Budget shaders.Budget
	Time   float64
	t      testing.TB
}

// New returns a lab, or fails the test where there is no OpenGL.
func New(t testing.TB) *Lab {
	t.Helper()
	e, err := engine.Open()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(e.Close)
	return &Lab{Engine: e, Budget: shaders.Balanced(), t: t}
}

// Graph returns the clean graph of some nodes, written as in a file.
func Graph(t testing.TB, nodeList string) *graph.Graph {
	t.Helper()
	g, problems := graph.Parse("test", []byte(`{"version": 1, "nodes": [`+nodeList+"]}"))
	if len(problems) > 0 {
		t.Fatalf("%v in %s", problems, nodeList)
	}
	return nodes.Clean(g)
}

// Node returns one node as a file has it.
func Node(id, kind, params, inputs string) string {
	return fmt.Sprintf(`{"id": %q, "type": %q, "params": {%s}, "inputs": {%s}},`, id, kind, params, inputs)
}

// Image is four floats a pixel, the top row first.
type Image struct {
	Size   image.Point
	Values []float32
}

// Plan returns the passes for a target.
func (l *Lab) Plan(g *graph.Graph, target string, size image.Point) shaders.Picture {
	return shaders.Compile(g, nil).Plan([]string{target}, shaders.Options{Budget: l.Budget, Whole: size, Resolution: size})[0]
}

// Try draws a target, tile by tile.
func (l *Lab) Try(g *graph.Graph, target string, size image.Point) (Image, error) {
	return l.TryPlanned(l.Plan(g, target, size), size)
}

// TryPlanned is Try for what has been planned already.
func (l *Lab) TryPlanned(p shaders.Picture, size image.Point) (Image, error) {
	if p.Problem != nil {
		return Image{}, *p.Problem
	}
	img := Image{Size: size}
	err := l.Sweep(engine.Whole(size, l.Time), func(tile engine.View) error {
		pixels, err := l.Engine.Draw(p.Pass, tile)
		if err == nil {
			img.Values = append(img.Values, pixels.RGBA()...)
		}
		return err
	})
	return img, err
}

// Draw draws a square picture of a target, or fails the test.
func (l *Lab) Draw(g *graph.Graph, target string, side int) Image {
	l.t.Helper()
	return l.DrawSize(g, target, image.Pt(side, side))
}

// DrawSize is Draw for any size.
func (l *Lab) DrawSize(g *graph.Graph, target string, size image.Point) Image {
	l.t.Helper()
	img, err := l.Try(g, target, size)
	if err != nil {
		l.t.Fatalf("%v in\n%s", err, g.Marshal())
	}
	return img
}

// Pixel returns a pixel, counted from the bottom left, wrapped.
func (m Image) Pixel(x, y int) [4]float64 {
	x, y = (x%m.Size.X+m.Size.X)%m.Size.X, (y%m.Size.Y+m.Size.Y)%m.Size.Y
	p := m.Values[4*((m.Size.Y-1-y)*m.Size.X+x):]
	return [4]float64{float64(p[0]), float64(p[1]), float64(p[2]), float64(p[3])}
}

// At returns the pixel that holds a point.
func (m Image) At(u, v float64) [4]float64 {
	return m.Pixel(int(math.Floor(u*float64(m.Size.X))), int(math.Floor(v*float64(m.Size.Y))))
}

// Paint returns the picture of a function of uv.
func Paint(size image.Point, f func(u, v float64) [4]float64) Image {
	m := Image{Size: size}
	for y := size.Y - 1; y >= 0; y-- {
		for x := range size.X {
			for _, c := range f((float64(x)+0.5)/float64(size.X), (float64(y)+0.5)/float64(size.Y)) {
				m.Values = append(m.Values, float32(c))
			}
		}
	}
	return m
}

// Differing returns the share of pixels that differ by more than a tolerance in some channel.
func Differing(a, b Image, tolerance float64) float64 {
	count := 0
	for i := 0; i < len(a.Values); i += 4 {
		for c := i; c < i+4; c++ {
			if a.Values[c] != b.Values[c] && !(math.Abs(float64(a.Values[c]-b.Values[c])) <= tolerance) {
				count++
				break
			}
		}
	}
	return float64(count) / float64(len(a.Values)/4)
}

// Apart returns the mean, over the pixels, of the largest difference in a channel.
func Apart(a, b Image) float64 {
	sum := 0.0
	for i := 0; i < len(a.Values); i += 4 {
		most := 0.0
		for c := i; c < i+4; c++ {
			most = max(most, math.Abs(float64(a.Values[c]-b.Values[c])))
		}
		sum += most
	}
	return sum / float64(len(a.Values)/4)
}

// Shrunk returns the picture with each block of pixels averaged.
func (m Image) Shrunk(factor int) Image {
	out := Image{Size: m.Size.Div(factor), Values: make([]float32, len(m.Values)/factor/factor)}
	for i, x := range m.Values {
		pixel := i / 4
		out.Values[4*(pixel/m.Size.X/factor*out.Size.X+pixel%m.Size.X/factor)+i%4] += x / float32(factor*factor)
	}
	return out
}

// NRGBA returns the picture in 8 bits.
func (m Image) NRGBA() *image.NRGBA {
	out := image.NewNRGBA(image.Rectangle{Max: m.Size})
	for i, x := range m.Values {
		out.Pix[i] = uint8(min(max(float64(x), 0), 1)*255 + 0.5)
	}
	return out
}
