package render

import (
	"context"
	"errors"
	"fmt"

	"noiseloom/graph"
	"noiseloom/render/internal/engine"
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
	return j.runOn(ctx, &b, progress)
}

func (j Job) runOn(ctx context.Context, b *lazyBaker, progress func(float64)) (Report, error) {
	b.stop = func() bool { return ctx.Err() != nil }
	if j.Shader != "" {
		return j.writeShader(ctx, b)
	}
	s, err := j.schedule()
	if err == nil {
		err = b.open()
	}
	if err != nil {
		return Report{}, err
	}
	if progress == nil {
		progress = func(float64) {}
	}
	x := &exporter{schedule: s, engine: b.engine, progress: progress, report: Report{Notes: s.notes}}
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
