package job

import (
	"image"
	"slices"
	"sync"

	"noiseloom/internal/recipe"
	"noiseloom/render/internal/gpu"
	"noiseloom/render/internal/picfile"
)

// rowBuffer gathers one output's rows of pixels, and hands them on from the top.
type rowBuffer struct {
	layout picfile.Layout
	write  func(rows []byte) error
	rows   []byte
	// tone, if set, changes each colour channel of what is drawn. Then come the average and, for an EXR, the product with alpha.
	tone          func(float32) float32
	average       averager
	premultiplies bool
}

// newRowBuffer returns the buffer for the output at an index, which has yet to be told where to write.
func (x *pictureExport) newRowBuffer(i int) *rowBuffer {
	out, p := x.schedule.outputs[i], x.planned[i]
	// A packed file's alpha is a map like its other channels.
	covers := channelCount(p.Type, p.Opaque) == 4 && !out.packed
	return &rowBuffer{
		layout: x.schedule.layout(out, p), premultiplies: covers && out.encoding.Format == recipe.EXR,
		average: averager{samples: x.schedule.job.Samples, clamps: !out.encoding.Float(), weighs: covers, normals: x.schedule.holdsNormals(out)},
	}
}

// resize makes the buffer hold some number of rows, whose contents are undefined.
func (b *rowBuffer) resize(rows int) {
	size := rows * b.layout.Width * b.layout.PixelBytes()
	b.rows = slices.Grow(b.rows[:0], size)[:size]
}

// store puts a drawn tile into the buffer, with its top left at a corner. It may spoil the tile.
func (b *rowBuffer) store(drawn *gpu.Pixels, corner image.Point) {
	rows := drawn.Size.Y / b.average.samples
	// Nothing is drawn meanwhile, so a second core takes half of the rows.
	var helper sync.WaitGroup
	helper.Go(func() { b.storeRows(drawn, corner, 0, rows/2) })
	b.storeRows(drawn, corner, rows/2, rows)
	helper.Wait()
}

func (b *rowBuffer) storeRows(drawn *gpu.Pixels, corner image.Point, from, to int) {
	samples := b.average.samples
	for y := from * samples; b.tone != nil && y < to*samples; y++ {
		row := drawn.Row(y)
		for i, x := range row {
			if drawn.Channels == 1 || i%4 < 3 {
				row[i] = b.tone(x)
			}
		}
	}
	var row []float32
	if samples > 1 {
		row = make([]float32, drawn.Size.X/samples*drawn.Channels)
	}
	for y := from; y < to; y++ {
		if samples > 1 {
			b.average.row(row, drawn, y)
		} else {
			row = drawn.Row(y)
		}
		for p := row; b.premultiplies && len(p) >= 4; p = p[4:] {
			p[0], p[1], p[2] = p[0]*p[3], p[1]*p[3], p[2]*p[3]
		}
		b.layout.Quantize(b.rows[((corner.Y+y)*b.layout.Width+corner.X)*b.layout.PixelBytes():], row, drawn.Channels)
	}
}
