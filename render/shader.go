package render

import (
	"context"
	"fmt"

	"noiseloom/graph/safefile"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/pngfile"
	"noiseloom/shaders"
)

// lazyBaker opens OpenGL only once there is something to draw, measure or bake.
type lazyBaker struct {
	engine *engine.Engine
	stop   func() bool
}

func (b *lazyBaker) open() (err error) {
	if b.engine == nil {
		b.engine, err = engine.Open()
	}
	if err == nil {
		b.engine.Stop = b.stop
	}
	return err
}

func (b *lazyBaker) close() {
	if b.engine != nil {
		b.engine.Close()
	}
}

func (b *lazyBaker) Extremes(in shaders.Input) (low, high [4]float32, err error) {
	if err := b.open(); err != nil {
		return low, high, err
	}
	return b.engine.Extremes(in)
}

func (b *lazyBaker) Pixels(in shaders.Input) ([]float32, error) {
	if err := b.open(); err != nil {
		return nil, err
	}
	return b.engine.Pixels(in)
}

func (j Job) writeShader(ctx context.Context, baker shaders.Baker) (Report, error) {
	exported, err := shaders.Export(j.Graph, j.shaderOptions(), baker)
	if ctx.Err() != nil {
		return Report{}, fmt.Errorf("%w before anything was written", ctx.Err())
	} else if err != nil {
		return Report{}, j.place(err)
	}
	report := Report{Notes: exported.Notes}
	if j.Path == "" {
		report.Source = exported.Source
		return report, nil
	}
	source, err := safefile.Create(j.Path)
	if err != nil {
		return report, err
	}
	defer source.Discard()
	if _, err := source.Write([]byte(exported.Source)); err != nil {
		return report, err
	}
	for _, t := range exported.Textures {
		if err := writeTexture(t); err != nil {
			return report, err
		}
		report.Files = append(report.Files, t.File)
	}
	if err = source.Commit(); err == nil {
		report.Files = append([]string{j.Path}, report.Files...)
	}
	return report, err
}

func writeTexture(t shaders.Texture) error {
	layout := pngfile.Layout{Width: t.Width, Height: t.Height, Channels: channels(t.Type, false), Depth: 16}
	f, err := createPNG(t.File, layout, nil)
	if err != nil {
		return err
	}
	defer f.discard()
	rows := make([]byte, t.Width*t.Height*layout.PixelBytes())
	layout.Quantize(rows, t.Pixels, 4)
	if err := f.Add(rows); err != nil {
		return err
	}
	return f.commit()
}
