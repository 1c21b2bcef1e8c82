// Package exporter is the export dialog, and runs its jobs in the background.
package exporter

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/seams"
	"noiseloom/app/internal/settings"
	"noiseloom/app/internal/ui"
	"noiseloom/render"
)

// Manager exports one window's document, one job at a time.
type Manager struct {
	host     *ui.Host
	doc      *document.Document
	settings *settings.Preferences
	seams    *seams.Checker
	export   func(context.Context, render.Job, func(float64)) (render.Report, error)

	// last is the previous export, and written the files that exports have made. Both are reset when the
	// document's OpenCount differs from opened.
	opened  int
	last    *settings.ExportChoices
	written map[string]bool
	// usedPaths holds the path patterns that the artist has exported this graph to.
	usedPaths map[string]bool
	running   *runningExport
	// savedAgain says that a save wants an export once the running one ends.
	savedAgain bool
	// notes are the export notes last shown in a dialog. The same notes are not shown twice in a row.
	notes []string
}

type runningExport struct {
	cancel   context.CancelFunc
	permille atomic.Int32
	done     chan struct{}
}

// New returns an exporter of a document.
func New(host *ui.Host, doc *document.Document, renderer ui.Renderer, s *settings.Preferences) *Manager {
	return &Manager{host: host, doc: doc, settings: s, seams: seams.NewChecker(renderer, "export seams"), export: render.Export}
}

// previous returns the open graph's last export, or nil. Those of other graphs are never offered,
// since repeating one would overwrite that graph's files.
func (e *Manager) previous() *settings.ExportChoices {
	if e.opened != e.doc.OpenCount() {
		e.opened, e.last, e.written = e.doc.OpenCount(), nil, map[string]bool{}
		e.usedPaths, e.savedAgain = map[string]bool{}, false
		if kept, ok := e.settings.Exports[e.doc.Path()]; ok {
			e.last, e.usedPaths[kept.Path] = &kept, true
		}
	}
	return e.last
}

// Repeat runs this graph's last export again, and reports false if there is none that can run.
func (e *Manager) Repeat() bool {
	last := e.previous()
	if last == nil {
		return false
	}
	p := plan(e.doc.Whole(), withKept(e.doc.Whole(), *last))
	if p.err == nil {
		e.confirm(p, func() {})
	}
	return p.err == nil
}

// confirm starts a job, after asking if it would replace files that this graph's exports did not write.
func (e *Manager) confirm(p exportPlan, started func()) {
	if e.running != nil {
		e.host.Warn("An export is still running. Wait for it, or cancel it.")
		return
	}
	start := func() {
		started()
		e.start(p)
	}
	existing := slices.DeleteFunc(slices.Clone(p.files), func(path string) bool {
		_, err := os.Lstat(path)
		return err != nil || e.written[path]
	})
	if len(existing) == 0 {
		start()
		return
	}
	e.host.Ask("Replace "+count(existing)+"?", "Already in "+filepath.Dir(existing[0])+": "+names(existing, 6)+".",
		ui.DialogChoice{Label: "Cancel"}, ui.DialogChoice{Label: "Replace", Run: start})
}

func (e *Manager) start(p exportPlan) {
	e.last, e.usedPaths[p.options.Path] = &p.options, true
	if path := e.doc.Path(); path != "" {
		_ = e.settings.SetExport(path, p.options) // the export matters more than remembering it
	}
	ctx, cancel := context.WithCancel(context.Background())
	r, written := &runningExport{cancel: cancel, done: make(chan struct{})}, e.written
	e.running = r
	e.host.Say("Exporting " + count(p.files) + "…")
	go func() {
		defer close(r.done)
		defer cancel()
		report, err := e.export(ctx, p.job, func(share float64) {
			now := int32(share * 1000)
			before := r.permille.Swap(now)
			if before/10 != now/10 {
				e.host.Invalidate()
			}
		})
		if err != nil && ctx.Err() != nil {
			err = context.Canceled
		}
		e.host.Post(func() {
			e.running = nil
			for _, path := range report.Files {
				written[path] = true
			}
			e.showOutcome(p, report, err)
			if e.savedAgain {
				e.savedAgain = false
				e.AfterSave()
			}
		})
	}()
}

func (e *Manager) showOutcome(p exportPlan, report render.Report, err error) {
	reached := fmt.Sprintf("%d of %d files written.", len(report.Files), len(p.files))
	switch {
	case errors.Is(err, context.Canceled):
		e.host.Say("Export cancelled: " + reached)
	case err != nil:
		e.host.Fail("The export failed", err, reached)
	default:
		done := "Exported " + count(report.Files) + " to " + filepath.Dir(p.job.Path) + "."
		e.host.Say(done)
		if len(report.Notes) > 0 && !slices.Equal(report.Notes, e.notes) {
			e.notes = report.Notes
			e.host.Ask("Exported, with notes", done+"\n\n"+strings.Join(report.Notes, "\n\n"), ui.DialogChoice{Label: "OK"})
		}
	}
}

// Progress returns how far the running export is, from 0 to 1.
func (e *Manager) Progress() (share float64, running bool) {
	if e.running == nil {
		return 0, false
	}
	return float64(e.running.permille.Load()) / 1000, true
}

// Cancel stops the running export, which leaves only whole files.
func (e *Manager) Cancel() {
	if e.running != nil {
		e.savedAgain = false
		e.running.cancel()
	}
}

// Close cancels, and waits for the export to tidy up.
func (e *Manager) Close() {
	e.Cancel()
	if e.running != nil {
		<-e.running.done
	}
}

// count names one file, or says how many there are.
func count(paths []string) string {
	if len(paths) == 1 {
		return filepath.Base(paths[0])
	}
	return fmt.Sprintf("%d files", len(paths))
}

// names lists the first few files, and the last.
func names(paths []string, most int) string {
	var list []string
	for i, path := range paths {
		if i < most-1 || i == len(paths)-1 {
			list = append(list, filepath.Base(path))
		} else if i == most-1 {
			list = append(list, "…")
		}
	}
	return strings.Join(list, ", ")
}
