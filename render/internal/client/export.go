package client

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"noiseloom/render/internal/child"
	"noiseloom/render/internal/job"
	"noiseloom/render/internal/protocol"
)

// Export runs a job in a renderer process of its own. Progress, if set, is given a share from 0 to 1.
func Export(ctx context.Context, j job.Job, progress func(float64)) (job.Report, error) {
	p, err := child.Start()
	if err != nil {
		return job.Report{}, err
	}
	unfinished := map[string]bool{}
	defer func() {
		_ = p.End()
		for path := range unfinished {
			_ = os.Remove(path)
		}
	}()
	// Closing its input cancels the job. A process that cannot even notice that is killed.
	defer context.AfterFunc(ctx, func() {
		p.CloseInput()
		time.AfterFunc(5*time.Second, p.Kill)
	})()
	// A process that could not take the order says why in its reply.
	_ = p.Orders.Write(protocol.Order{Job: &j})
	for {
		reply, err := p.Replies.Read()
		switch {
		case err != nil && ctx.Err() != nil:
			return job.Report{}, ctx.Err()
		case err != nil:
			return job.Report{}, fmt.Errorf("the renderer stopped during the export: %w", errors.Join(p.End(), err))
		case reply.TempCreated != "":
			unfinished[reply.TempCreated] = true
		case reply.TempRemoved != "":
			delete(unfinished, reply.TempRemoved)
		case reply.Report == nil && reply.Err == "":
			if progress != nil {
				progress(reply.Progress)
			}
		case reply.Report == nil:
			return job.Report{}, errors.New(reply.Err)
		case reply.Err == "":
			return *reply.Report, nil
		default:
			return *reply.Report, remoteError{reply.Err, ctx.Err()}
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
