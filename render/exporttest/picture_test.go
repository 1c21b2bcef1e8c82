package exporttest

import (
	"flag"
	"fmt"
	"image"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/render"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

const testTime = 1.25

// batch gathers shots with what each should show, so that the engines draw side by side.
type batch struct {
	t      testing.TB
	dir    string
	shots  []*shot
	checks []func()
}

func newBatch(t testing.TB) *batch { return &batch{t: t, dir: t.TempDir()} }

// files counts across batches, since the browser imports each address only once.
var files int

func (b *batch) name() string {
	files++
	return fmt.Sprint("shot", files)
}

func (b *batch) write(j render.Job) {
	b.t.Helper()
	if _, err := j.Run(b.t.Context(), nil); err != nil {
		b.t.Fatal(err)
	}
}

// export writes a graph for one target, as the command line would.
func (b *batch) export(g *graph.Graph, target string, material bool) *shot {
	b.t.Helper()
	s := &shot{Name: b.name(), Width: g.Width, Height: g.Height, Time: testTime, Dir: b.dir, target: target, Lit: material}
	if material && target != "unity" {
		s.Time = 0
	}
	path := s.path(shaders.Extension(target))
	b.write(render.Job{Graph: g, Path: path, Shader: target, Material: material})
	source, err := os.ReadFile(path)
	if err != nil {
		b.t.Fatal(err)
	}
	s.source, b.shots = string(source), append(b.shots, s)
	return s
}

// picture gives the colour at a pixel, counted from the top left.
type picture func(x, y int) color.NRGBA

// png renders a graph as the command line would.
func (b *batch) png(g *graph.Graph, node string) picture {
	b.t.Helper()
	path := filepath.Join(b.dir, b.name()+".png")
	b.write(render.Job{Graph: g, Path: path, Target: node, Time: testTime})
	img, err := readImage(path)
	if err != nil {
		b.t.Fatal(err)
	}
	return func(x, y int) color.NRGBA { return color.NRGBAModel.Convert(img.At(x, y)).(color.NRGBA) }
}

func readImage(path string) (image.Image, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	img, _, err := image.Decode(f)
	return img, err
}

func flat(rgb [3]float64) color.NRGBA {
	level := func(x float64) uint8 { return uint8(math.Round(255 * x)) }
	return color.NRGBA{level(rgb[0]), level(rgb[1]), level(rgb[2]), 255}
}

// expect holds a shot to a picture, within 2/255 on 99.5% of the pixels of each
// piece. Without a picture it need only be drawn.
func (b *batch) expect(s *shot, want picture, labels ...string) {
	b.checks = append(b.checks, func() {
		if s.err != nil {
			b.t.Errorf("%s: %v\nin %.30q", s.target, s.err, labels)
			return
		}
		wrong, example := make([]int, len(labels)), make([]string, len(labels))
		for i := 0; want != nil && i < s.Width*s.Height; i++ {
			x, y := i%s.Width, i/s.Width
			if got, want := s.pixels[4*i:][:4], s.shown(want(x, y)); differ(got, want, 2) {
				k := pieceAt(x, s.Height-1-y, len(labels))
				wrong[k], example[k] = wrong[k]+1, fmt.Sprintf("at %d,%d it is %v, not %v", x, y, got, want)
			}
		}
		for k, n := range wrong {
			if share := float64(n*len(labels)) / float64(s.Width*s.Height); share > 0.005 {
				b.t.Errorf("%s of %s: %.1f%% of the pixels differ; %s", s.target, labels[k], 100*share, example[k])
			}
		}
	})
}

// shown returns a colour as it comes back from the engine. Two blend it over nothing.
func (s *shot) shown(c color.NRGBA) []byte {
	if s.target == "godot" || s.target == "threejs" {
		r := color.RGBAModel.Convert(c).(color.RGBA)
		return []byte{r.R, r.G, r.B, r.A}
	}
	return []byte{c.R, c.G, c.B, c.A}
}

func differ(a, b []byte, by int) bool {
	return !slices.EqualFunc(a, b, func(x, y byte) bool { return int(max(x, y)-min(x, y)) <= by })
}

// everywhere expects a picture from every target that takes the graph.
func (b *batch) everywhere(g *graph.Graph, want picture, labels ...string) {
	kind := traitsOf(b.t, g)
	for _, target := range drawn(shaders.Targets()...) {
		switch {
		case kind.baked && target == "shadertoy":
		case kind.sineHash:
			b.expect(b.export(g, target, false), nil, labels...)
		default:
			b.expect(b.export(g, target, false), want, labels...)
		}
	}
}

// expectPNG holds the graph's own PNG to a picture.
func (b *batch) expectPNG(g *graph.Graph, want picture, labels ...string) {
	s, rendered := &shot{target: "the PNG", Width: g.Width, Height: g.Height}, b.png(g, "")
	for i := range g.Width * g.Height {
		s.pixels = append(s.pixels, s.shown(rendered(i%g.Width, i/g.Width))...)
	}
	b.expect(s, want, labels...)
}

func (b *batch) run() {
	draw(b.t, b.shots...)
	for _, check := range b.checks {
		check()
	}
}

func labelsOf(pieces []piece) (labels []string) {
	for _, p := range pieces {
		labels = append(labels, p.label)
	}
	return labels
}

func TestEveryNodeDrawsItsPNGInEveryTarget(t *testing.T) {
	b := newBatch(t)
	for _, pieces := range libraryMosaics(t) {
		g := mosaic(t, pieces)
		b.everywhere(g, b.png(g, ""), labelsOf(pieces)...)
	}
	b.run()
}

func example(t testing.TB, name string) *graph.Graph {
	g, problems := assets.Open("example:" + name)
	if err := problems.Err(); err != nil {
		t.Fatal(err)
	}
	g = nodes.Clean(g).Clone()
	g.Width, g.Height = 128, 128
	return g
}

var drawLarge = flag.Bool("large", false, "draw the examples that are built from groups in every target, and as materials")

// isLarge reports whether an example is a full material, which the engines take minutes to compile for every target.
func isLarge(g *graph.Graph) bool { return len(g.Groups) > 0 }

// leaveUndrawn takes a shot out of the batch. It is still compiled, if its target has a compiler outside the browser.
func (b *batch) leaveUndrawn(s *shot, label string) {
	b.shots = slices.DeleteFunc(b.shots, func(other *shot) bool { return other == s })
	if err := s.prepare(); err != nil {
		b.t.Errorf("%s: %v\nin %s", s.target, err, label)
	}
}

// inOneTarget is everywhere for a large example: it is drawn only in the target whose turn it is.
func (b *batch) inOneTarget(g *graph.Graph, turn int, label string) {
	// Shadertoy takes no baked pictures.
	targets := slices.DeleteFunc(drawn(shaders.Targets()...), func(target string) bool { return target == "shadertoy" })
	want := b.png(g, "")
	for i, target := range targets {
		if s := b.export(g, target, false); *drawLarge || i == turn%len(targets) {
			b.expect(s, want, label)
		} else {
			b.leaveUndrawn(s, label)
		}
	}
}

func TestEveryExampleDrawsItsPNGInEveryTarget(t *testing.T) {
	b := newBatch(t)
	for i, e := range assets.Examples() {
		g := example(t, e.Name)
		if isLarge(g) {
			// With automatic sampling the shader would be exact only up to its filters, which no PNG is.
			b.inOneTarget(lab.Exact(g), i, e.Name)
			continue
		}
		// A shader that needs no file is exact, whereas the preview may read a costly source from a picture.
		reference := g
		if !traitsOf(t, g).baked {
			reference = lab.Exact(g)
		}
		b.everywhere(g, b.png(reference, ""), e.Name)
	}
	if len(b.shots) == 0 {
		t.Fatal("there are no examples")
	}
	b.run()
}

func TestPastedCodeMeansTheSameEverywhere(t *testing.T) {
	b := newBatch(t)
	for _, list := range append(slices.Collect(slices.Chunk(idioms, perMosaic)), []idiom{endless}) {
		var pieces []piece
		for _, i := range list {
			pieces = append(pieces, i.piece())
		}
		g := mosaic(t, pieces)
		g.Height = 4
		want := func(x, y int) color.NRGBA { return flat(list[pieceAt(x, g.Height-1-y, len(list))].want) }
		b.everywhere(g, want, labelsOf(pieces)...)
		b.expectPNG(g, want, labelsOf(pieces)...)
	}
	b.run()
}

func TestABrokenShaderFailsEveryChecker(t *testing.T) {
	b := newBatch(t)
	g := mosaic(t, []piece{idiom{code: "sqrt(a)"}.piece()})
	for _, target := range drawn(shaders.Targets()...) {
		s := b.export(g, target, false)
		s.source = strings.Replace(s.source, "sqrt(", "no_such_function(", 1)
	}
	b.run()
	for _, s := range b.shots {
		if s.err == nil || !strings.Contains(s.err.Error(), "no_such_function") {
			t.Errorf("%s: got %v", s.target, s.err)
		}
	}
}
