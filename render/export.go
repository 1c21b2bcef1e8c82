package render

import (
	"context"
	"errors"
	"fmt"
	"time"

	"noiseloom/graph"
	"noiseloom/graph/safefile"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/pngfile"
	"noiseloom/shaders"
)

// Driver names the OpenGL renderer that this machine has.
func Driver() (string, error) {
	e, err := engine.Open()
	if err != nil {
		return "", err
	}
	defer e.Close()
	return e.Driver(), nil
}

// Run does a job in this process; on macOS, call it on the main goroutine.
// Progress, if set, is given a share from 0 to 1. Every file is written whole or not at all.
func (j Job) Run(ctx context.Context, progress func(float64)) (Report, error) {
	var b lazyBaker
	defer b.close()
	if j.Shader != "" {
		b.stop = func() bool { return ctx.Err() != nil }
		return j.writeShader(ctx, &b)
	}
	if _, err := j.schedule(); err != nil {
		return Report{}, err
	}
	if err := b.open(); err != nil {
		return Report{}, err
	}
	return j.runOn(ctx, b.engine, progress)
}

func (j Job) runOn(ctx context.Context, e *engine.Engine, progress func(float64)) (Report, error) {
	e.Stop = func() bool { return ctx.Err() != nil }
	if j.Shader != "" {
		return j.writeShader(ctx, e)
	}
	s, err := j.schedule()
	if err != nil {
		return Report{}, err
	}
	if progress == nil {
		progress = func(float64) {}
	}
	x := &exporter{schedule: s, engine: e, progress: progress, report: Report{Notes: s.notes}}
	err = x.run()
	if errors.Is(err, engine.ErrStopped) {
		err = fmt.Errorf("%w after %d of %d files", ctx.Err(), len(x.report.Files), s.pictures()*len(s.outputs))
		if frames := len(x.report.Files) / len(s.outputs); s.pictures() > 1 && frames > 0 {
			err = fmt.Errorf("%w; the next frame is %d", err, s.FirstFrame+frames)
		}
	}
	return x.report, j.place(err)
}

// place adds the file and line to a node's problem that arose while drawing.
func (j Job) place(err error) error {
	p, is := errors.AsType[graph.Problem](err)
	if !is || p.File != "" {
		return err
	}
	if n := j.Graph.Node(p.Node); n != nil {
		p.File, p.Line = j.Graph.Name, n.Line
	}
	return p
}

// lazyBaker opens OpenGL only if a shader has something to measure or bake.
type lazyBaker struct {
	engine *engine.Engine
	stop   func() bool
}

func (b *lazyBaker) open() (err error) {
	if b.engine == nil {
		if b.engine, err = engine.Open(); err == nil {
			b.engine.Stop = b.stop
		}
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

// Export runs a job in a process of its own, so that neither a long draw nor a
// crash reaches the caller. Progress is given a share from 0 to 1.
func Export(ctx context.Context, j Job, progress func(float64)) (Report, error) {
	p, err := startProcess()
	if err != nil {
		return Report{}, err
	}
	defer func() { _ = p.end() }()
	// Closing its input cancels the job. A process that cannot even notice that is killed.
	defer context.AfterFunc(ctx, func() {
		_ = p.input.Close()
		time.AfterFunc(5*time.Second, func() { _ = p.Process.Kill() })
	})()
	// A process that could not take the order says why in its answer.
	_ = p.orders.Encode(order{Job: &j})
	for {
		switch a, err := p.answers.read(); {
		case err != nil && ctx.Err() != nil:
			return Report{}, ctx.Err()
		case err != nil:
			return Report{}, fmt.Errorf("the renderer stopped during the export: %w", errors.Join(p.end(), err))
		case a.Report == nil && a.Err == "":
			if progress != nil {
				progress(a.Progress)
			}
		case a.Report == nil:
			return Report{}, errors.New(a.Err)
		case a.Err == "":
			return *a.Report, nil
		default:
			return *a.Report, remoteError{a.Err, ctx.Err()}
		}
	}
}

// remoteError is the renderer's message for an export that failed or was cancelled.
type remoteError struct {
	message string
	cause   error
}

func (e remoteError) Error() string { return e.message }
func (e remoteError) Unwrap() error { return e.cause }
