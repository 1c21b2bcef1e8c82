package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"noiseloom/graph"
	"noiseloom/internal/tempfile"
	"noiseloom/render"
)

// export runs a job until it is done or interrupted, with a progress bar in a terminal.
func export(j render.Job) error {
	ctx := cancelOnSignal()

	const steps = 1000
	var bar *progressbar.ProgressBar
	start, terminal := time.Now(), term.IsTerminal(int(os.Stderr.Fd()))
	report, err := j.Run(ctx, func(share float64) {
		// A job that is over in a moment needs no bar.
		if bar == nil && terminal && time.Since(start) > 200*time.Millisecond {
			bar = progressbar.NewOptions(steps, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription("Rendering"),
				progressbar.OptionThrottle(50*time.Millisecond), progressbar.OptionClearOnFinish())
		}
		if bar != nil {
			_ = bar.Set(int(share * steps))
		}
	})
	if bar != nil {
		_ = bar.Clear()
	}
	for _, note := range report.Notes {
		fmt.Fprintln(os.Stderr, "noiseloom:", graph.Printable(note))
	}
	if err == nil && j.Profile {
		err = printProfile(profileOutput(report), j.Graph, report.Costs)
	}
	if err == nil && report.Source != "" {
		_, err = os.Stdout.WriteString(report.Source)
	}
	return err
}

// cancelOnSignal returns a context that Ctrl+C or a request to end cancels. A
// job that is stuck in the driver cannot notice that, so its unfinished files
// are removed after a second, and another signal then ends the program.
func cancelOnSignal() context.Context {
	ctx, stopCatching := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, func() {
		time.Sleep(time.Second)
		tempfile.Abandon()
		stopCatching()
	})
	return ctx
}
