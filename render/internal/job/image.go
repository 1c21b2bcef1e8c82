package job

import (
	"context"
	"errors"
	"image"

	"noiseloom/render/internal/engine"
)

// Image draws the job's one picture or sheet into memory, in this process; on
// macOS, call it on the main goroutine. It writes nothing, and ignores Path. The
// result is an *image.Gray or *image.NRGBA, or at a Depth of 16 their deep kinds.
func (j Job) Image(ctx context.Context) (image.Image, error) {
	if j.Shader != "" || j.Preset != "" || len(j.Outputs) > 1 || j.Frames > 1 && j.Sheet == (image.Point{}) {
		return nil, errors.New("an image is one picture: for a shader, a preset, or several outputs or frames, use Run")
	}
	j.Path = ""
	s, err := newSchedule(j)
	if err != nil {
		return nil, err
	}
	lazy := &lazyEngine{ctx: ctx}
	defer lazy.close()
	e, err := lazy.open()
	if err != nil {
		return nil, err
	}
	x := &pictureExport{schedule: s, engine: e, progress: func(float64) {}}
	img, err := x.drawImage()
	if errors.Is(err, engine.ErrStopped) {
		return nil, ctx.Err()
	}
	return img, j.locate(err)
}

// drawImage draws the schedule's only output. Package image lays pixels out as PNG does.
func (x *pictureExport) drawImage() (image.Image, error) {
	if err := x.plan(); err != nil {
		return nil, err
	}
	buffer := x.newRowBuffer(0)
	if buffer.layout.Channels == 3 {
		buffer.layout.Channels = 4
	}
	layout := buffer.layout
	stride, bounds := layout.Width*layout.PixelBytes(), image.Rect(0, 0, layout.Width, layout.Height)
	pixels := make([]byte, 0, stride*layout.Height)
	buffer.write = func(rows []byte) error {
		pixels = append(pixels, rows...)
		return nil
	}
	if err := x.drawGrid(0, []*rowBuffer{buffer}); err != nil {
		return nil, err
	}
	switch grey, deep := layout.Channels == 1, layout.Depth == 16; {
	case grey && deep:
		return &image.Gray16{Pix: pixels, Stride: stride, Rect: bounds}, nil
	case grey:
		return &image.Gray{Pix: pixels, Stride: stride, Rect: bounds}, nil
	case deep:
		return &image.NRGBA64{Pix: pixels, Stride: stride, Rect: bounds}, nil
	}
	return &image.NRGBA{Pix: pixels, Stride: stride, Rect: bounds}, nil
}
