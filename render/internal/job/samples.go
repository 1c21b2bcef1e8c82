package job

import (
	"image"
	"math"

	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/gpu"
	"noiseloom/render/internal/picfile"
)

// With several samples, a frame is drawn that many times as wide and as high, and each block of pixels is averaged.

// largestSampledWhole bounds the side to which samples enlarge the pictures that filters hold whole.
const largestSampledWhole = 8192

// wholeSamples returns the samples across a pixel that whole pictures get, in a frame of some size.
func (s *schedule) wholeSamples(size image.Point) int {
	return min(max(largestSampledWhole/max(size.X, size.Y), 1), s.job.Samples)
}

// sampleTiles cuts the view of a frame's samples into tiles of whole pixels, row by row from the top.
// A tile holds about as many samples as wanted, and is never too wide for a driver.
func sampleTiles(whole engine.View, samples, wanted int) (tiles []engine.View) {
	const widest = 4096
	width := min(whole.Size.X, widest/samples*samples)
	height := max(wanted/width/samples, 1) * samples
	for y := 0; y < whole.Size.Y; y += height {
		for x := 0; x < whole.Size.X; x += width {
			tile := whole
			tile.Part = image.Rect(x, y, x+width, y+height).Intersect(whole.Part)
			tiles = append(tiles, tile)
		}
	}
	return tiles
}

// averager turns blocks of samples into pixels.
type averager struct {
	// samples is the side of a block.
	samples int
	// clamps says that the file holds 0 to 1. Each sample is then clamped, or one bright one would fill its pixel and edges would stay jagged.
	clamps bool
	// weighs says that alpha is coverage, so that a sample's colour counts as much as its alpha.
	weighs bool
	// normals says that the colours are vectors. Their mean keeps their length.
	normals bool
}

// row stores the pixels of one row of blocks, with as many channels as the samples have.
func (a averager) row(out []float32, drawn *gpu.Pixels, y int) {
	rows := make([][]float32, a.samples)
	for i := range rows {
		rows[i] = drawn.Row(y*a.samples + i)
	}
	if drawn.Channels == 4 {
		for x := range len(out) / 4 {
			*(*[4]float32)(out[4*x:]) = a.color(rows, x)
		}
		return
	}
	for x := range out {
		sum := 0.0
		for _, row := range rows {
			for _, sample := range row[x*a.samples:][:a.samples] {
				sum += a.value(sample)
			}
		}
		out[x] = float32(sum / float64(a.samples*a.samples))
	}
}

// value returns a sample as the file would hold it.
func (a averager) value(x float32) float64 {
	if a.clamps {
		return clamp(x)
	}
	return float64(picfile.Finite(x, math.MaxFloat32))
}

// clamp returns x within 0 and 1. NaN is 0.
func clamp(x float32) float64 {
	switch {
	case x >= 1:
		return 1
	case x > 0:
		return float64(x)
	}
	return 0
}

// color returns the mean of the block at a column of some rows.
func (a averager) color(rows [][]float32, x int) [4]float32 {
	var red, green, blue, alpha, length, weights float64
	for _, row := range rows {
		for block := row[4*x*a.samples:][:4*a.samples]; len(block) >= 4; block = block[4:] {
			r, g, b, weight := a.value(block[0]), a.value(block[1]), a.value(block[2]), 1.0
			if a.weighs {
				weight = clamp(block[3])
			}
			red, green, blue, alpha, weights = red+weight*r, green+weight*g, blue+weight*b, alpha+a.value(block[3]), weights+weight
			if a.normals {
				length += weight * fromGrey(r, g, b)
			}
		}
	}
	if weights == 0 {
		// The colour under no coverage is kept, since an engine's filtering brings it out.
		a.weighs = false
		return a.color(rows, x)
	}
	red, green, blue = red/weights, green/weights, blue/weights
	if short := fromGrey(red, green, blue); a.normals && short > 1e-6 {
		stretch := length / weights / short
		red, green, blue = 0.5+(red-0.5)*stretch, 0.5+(green-0.5)*stretch, 0.5+(blue-0.5)*stretch
	}
	return [4]float32{float32(red), float32(green), float32(blue), float32(alpha / float64(a.samples*a.samples))}
}

// fromGrey returns half the length of the vector that a colour stands for.
func fromGrey(r, g, b float64) float64 {
	return math.Sqrt((r-0.5)*(r-0.5) + (g-0.5)*(g-0.5) + (b-0.5)*(b-0.5))
}
