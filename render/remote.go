package render

import (
	"context"
	"errors"
	"fmt"
	"time"
)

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
