package picfile

import (
	"bytes"
	"errors"
	"image/color"
	"image/png"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// Each texture favours another row filter.
var textures = map[string]func(r *rand.Rand, x, y int) int{
	"noise":   func(r *rand.Rand, _, _ int) int { return r.IntN(65536) },
	"rows":    func(_ *rand.Rand, _, y int) int { return y * y * 7919 },
	"columns": func(_ *rand.Rand, x, _ int) int { return x * x * 7919 },
	"blocks":  func(_ *rand.Rand, x, y int) int { return (x/3*31 ^ y/2*17) * 7919 },
}

func TestTheStandardDecoderReadsBackEveryLayout(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for name, texture := range textures {
		for _, l := range []Layout{{1, 1, 1, 8, false}, {700, 450, 1, 8, false}, {301, 200, 3, 8, false}, {64, 9, 4, 8, false}, {5, 300, 1, 16, false}, {333, 170, 3, 16, false}, {200, 200, 4, 16, false}} {
			var file bytes.Buffer
			e := NewPNG(&file, l, nil)
			var want []color.NRGBA64
			var rows []byte
			for i := range l.Width * l.Height {
				var levels [4]uint16
				for c := range l.Channels {
					levels[c] = uint16(texture(r, i%l.Width+c, i/l.Width))
					if rows = append(rows, byte(levels[c]>>8)); l.Depth == 16 {
						rows = append(rows, byte(levels[c]))
					} else {
						levels[c] = levels[c] >> 8 * 257
					}
				}
				want = append(want, [...]color.NRGBA64{
					1: {levels[0], levels[0], levels[0], 65535}, 3: {levels[0], levels[1], levels[2], 65535}, 4: {levels[0], levels[1], levels[2], levels[3]},
				}[l.Channels])
			}
			for band := range slices.Chunk(rows, l.Width*l.PixelBytes()*(1+r.IntN(l.Height))) {
				if err := e.Add(band); err != nil {
					t.Fatal(err)
				}
			}
			if err := e.Close(); err != nil {
				t.Fatal(err)
			}
			img, err := png.Decode(&file)
			if err != nil {
				t.Fatalf("%s %v: %v", name, l, err)
			}
			for i, c := range want {
				if got := img.At(i%l.Width, i/l.Width); color.RGBA64Model.Convert(got) != color.RGBA64Model.Convert(c) {
					t.Fatalf("%s %v: pixel %d is %v, want %v", name, l, i, got, c)
				}
			}
		}
	}
}

func TestQuantizeClampsAndRoundsToNearest(t *testing.T) {
	values := []float32{-1, float32(math.NaN()), 0.5, 0.498, 2, float32(math.Inf(1)), 1.49 / 255, 1.51 / 255}
	got := make([]byte, 16)
	if (Layout{Channels: 1, Depth: 8}).Quantize(got, values, 1); !bytes.Equal(got[:8], []byte{0, 0, 128, 127, 255, 255, 1, 2}) {
		t.Errorf("8 bits: %v", got[:8])
	}
	if (Layout{Channels: 3, Depth: 16}).Quantize(got, values, 4); !bytes.Equal(got[:10], []byte{0, 0, 0, 0, 128, 0, 255, 255, 255, 255}) {
		t.Errorf("16 bits: %v", got[:10])
	}
}

func TestQuantizeIsExactBesideEveryStep(t *testing.T) {
	for _, top := range []uint64{255, 65535} {
		for level := range top {
			middle := float32((float64(level) + 0.5) / float64(top))
			for _, x := range []float32{math.Nextafter32(middle, 0), middle, math.Nextafter32(middle, 1)} {
				if got, want := scale(x, top), math.Floor(float64(x)*float64(top)+0.5); float64(got) != want {
					t.Fatalf("%v of %d is %d, want %v", x, top, got, want)
				}
			}
		}
	}
}

func TestNoiseWithoutRepeatsIsStillCompressed(t *testing.T) {
	// Each pixel has 5 bits of chance, and its difference from a neighbour 5.7.
	r, rows := rand.New(rand.NewPCG(1, 2)), make([]byte, 512*512)
	for i := range rows {
		rows[i] = byte(r.IntN(32))
	}
	var file bytes.Buffer
	e := NewPNG(&file, Layout{512, 512, 1, 8, false}, nil)
	if err := errors.Join(e.Add(rows), e.Close()); err != nil || file.Len() > len(rows)*6/8 {
		t.Errorf("%d bytes became %d: %v", len(rows), file.Len(), err)
	}
}

type fullDisk struct{}

var errFull = errors.New("full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestAFailedWriteIsReported(t *testing.T) {
	e := NewPNG(fullDisk{}, Layout{1000, 4000, 1, 8, false}, nil)
	if added, closed := e.Add(make([]byte, 4e6)), e.Close(); !errors.Is(added, errFull) || !errors.Is(closed, errFull) {
		t.Errorf("got %v and %v", added, closed)
	}
}
