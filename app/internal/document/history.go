package document

import (
	"slices"

	"noiseloom/graph"
)

// MaxSteps is how many edits can be undone.
const MaxSteps = 1000

type step struct {
	state
	label string
}

type history struct {
	past, future []step
	// open is the state before a run of edits that will be one step.
	open *step
}

// Apply makes g the current graph, as one step that can be undone.
func (d *Document) Apply(label string, g *graph.Graph) {
	if g == d.graph {
		return
	}
	if d.open == nil {
		d.record(step{d.state, label})
	}
	d.graph = g
}

func (d *Document) record(before step) {
	if len(d.past) == MaxSteps {
		d.past = slices.Delete(d.past, 0, 1)
	}
	d.past, d.future = append(d.past, before), nil
}

// Begin makes every edit until Commit one step, as for a drag.
func (d *Document) Begin(label string) {
	d.Commit()
	d.open = &step{d.state, label}
}

// Commit ends the step that Begin started, if any.
func (d *Document) Commit() {
	if d.open != nil && d.open.graph != d.graph {
		d.record(*d.open)
	}
	d.open = nil
}

// Cancel takes back every edit since Begin.
func (d *Document) Cancel() {
	if d.open != nil {
		d.state, d.open = d.open.state, nil
	}
}

// Editing reports whether a step is under way, between Begin and Commit.
func (d *Document) Editing() bool { return d.open != nil }

// Undo takes back the last step, if there is one.
func (d *Document) Undo() { d.travel(&d.past, &d.future) }

// Redo repeats the last step that was undone, if there is one.
func (d *Document) Redo() { d.travel(&d.future, &d.past) }

func (d *Document) travel(from, to *[]step) {
	d.Commit()
	last := len(*from) - 1
	if last < 0 {
		return
	}
	s := (*from)[last]
	*from, *to = slices.Delete(*from, last, last+1), append(*to, step{d.state, s.label})
	d.state = s.state
}

// UndoLabel names the step that Undo would take back, or is "" if there is none.
func (d *Document) UndoLabel() string { return lastLabel(d.past) }

// RedoLabel names the step that Redo would repeat, or is "" if there is none.
func (d *Document) RedoLabel() string { return lastLabel(d.future) }

func lastLabel(steps []step) string {
	if len(steps) == 0 {
		return ""
	}
	if label := steps[len(steps)-1].label; label != "" {
		return label
	}
	return "Edit"
}

// Together makes the edits one step, or none at all if they fail.
func (d *Document) Together(label string, edits func() error) error {
	if d.open == nil {
		d.Begin(label)
		defer d.Commit()
	}
	before := d.state
	err := edits()
	if err != nil {
		d.state = before
	}
	return err
}
