package engine

import (
	"noiseloom/internal/cpustep"
	"noiseloom/internal/pass"
	"noiseloom/internal/stopwatch"
	"noiseloom/render/internal/gpu"
	"noiseloom/shaders"
)

// compute fills a texture from some others, for a pass that runs on the CPU.
func (e *Engine) compute(p *shaders.Pass, inputs []*gpu.Texture, target *gpu.Texture) {
	e.beat(p.Node)
	start := stopwatch.Start()
	texels := make([]cpustep.Readback, len(inputs))
	for i, t := range inputs {
		var pixels gpu.Pixels
		e.device.Read(t, &pixels)
		texels[i] = cpustep.Readback{Width: t.Size.X, Height: t.Size.Y, Channels: pixels.Channels, Values: pixels.BottomUp()}
	}
	fill := pass.OnCPU(p)(texels)

	const rowsAtOnce = 64
	channels := p.Targets[0].Size()
	stride := target.Size.X * channels
	band := make([]float32, rowsAtOnce*stride)
	for y := 0; y < target.Size.Y; y += rowsAtOnce {
		rows := min(rowsAtOnce, target.Size.Y-y)
		clear(band)
		for row := range rows {
			fill(y+row, band[row*stride:][:stride])
		}
		target.SetFloats(y, rows, channels, band)
		e.beat(p.Node)
	}
	e.charge(p, start.Elapsed(), 0)
	e.Passes++
}
