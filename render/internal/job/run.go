package job

import (
	"context"
	"errors"
	"fmt"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/render/internal/engine"
)

// Run does a job in this process; on macOS, call it on the main goroutine.
// Progress, if set, is given a share from 0 to 1. Every file is written whole or not at all.
func (j Job) Run(ctx context.Context, progress func(float64)) (Report, error) {
	lazy := &lazyEngine{ctx: ctx}
	defer lazy.close()
	return j.run(lazy, progress)
}

// RunOn is Job.Run on an engine that is already open, and stays so.
func RunOn(ctx context.Context, e *engine.Engine, j Job, progress func(float64)) (Report, error) {
	return j.run(&lazyEngine{ctx: ctx, engine: e}, progress)
}

func (j Job) run(lazy *lazyEngine, progress func(float64)) (Report, error) {
	if j.Shader != "" {
		return j.writeShader(lazy)
	}
	s, err := newFileSchedule(j)
	if err != nil {
		return Report{}, err
	}
	e, err := lazy.open()
	if err != nil {
		return Report{}, err
	}
	if progress == nil {
		progress = func(float64) {}
	}
	x := &pictureExport{schedule: s, engine: e, progress: progress, report: Report{Notes: s.notes}}
	if j.Profile {
		x.report.Costs, err = e.Profile(x.writeAll)
	} else {
		err = x.writeAll()
	}
	if err != nil && lazy.ctx.Err() != nil {
		err = s.stoppedAfter(len(x.report.Files), lazy.ctx.Err())
	}
	return x.report, j.locate(err)
}

// stoppedAfter adds to the cause of a cancellation how far the job got, and where to go on.
func (s *schedule) stoppedAfter(files int, cause error) error {
	err := fmt.Errorf("%w after %d of %d files", cause, files, s.filesPerOutput()*len(s.filed()))
	if frames := files / len(s.outputs); s.filesPerOutput() > 1 && frames > 0 {
		return fmt.Errorf("%w; the next frame is %d", err, s.job.FirstFrame+frames)
	}
	return err
}

// locate adds the file and line to a node's problem that arose while drawing.
func (j Job) locate(err error) error {
	p, is := errors.AsType[graph.Problem](err)
	if !is || p.File != "" {
		return err
	}
	if n := nodes.Expand(j.Graph).Node(p.Node); n != nil {
		p.File, p.Line = j.Graph.Name, n.Line
	}
	return p
}

// lazyEngine opens OpenGL only once there is something to draw, measure or bake.
type lazyEngine struct {
	ctx    context.Context
	engine *engine.Engine
}

// open returns the engine, which stops when the context is cancelled.
func (l *lazyEngine) open() (*engine.Engine, error) {
	if l.engine == nil {
		e, err := engine.Open()
		if err != nil {
			return nil, err
		}
		l.engine = e
	}
	l.engine.Stop = func() bool { return l.ctx.Err() != nil }
	return l.engine, nil
}

func (l *lazyEngine) close() {
	if l.engine != nil {
		l.engine.Close()
	}
}
