package document

import (
	"slices"

	"noiseloom/graph"
)

// MaxSteps is how many edits can be undone.
const MaxSteps = 1000

type undoStep struct {
	state editState
	label string
}

type history struct {
	past, future []undoStep
	// open is the state before a run of edits that will be one step.
	open *undoStep
}

func (d *Document) state() editState { return editState{d.graph, d.selection} }

func (d *Document) restore(s editState) { d.graph, d.selection = s.graph, s.selection }

// Apply makes g the current graph, as one step that can be undone.
func (d *Document) Apply(label string, g *graph.Graph) {
	if g == d.graph {
		return
	}
	if d.history.open == nil {
		d.record(undoStep{d.state(), label})
	}
	d.graph = g
}

func (d *Document) record(before undoStep) {
	if len(d.history.past) == MaxSteps {
		d.history.past = slices.Delete(d.history.past, 0, 1)
	}
	d.history.past, d.history.future = append(d.history.past, before), nil
}

// Begin makes every edit until Commit one step, as for a drag.
func (d *Document) Begin(label string) {
	d.Commit()
	d.history.open = &undoStep{d.state(), label}
}

// Commit ends the step that Begin started, if any.
func (d *Document) Commit() {
	if d.history.open != nil && d.history.open.state.graph != d.graph {
		d.record(*d.history.open)
	}
	d.history.open = nil
}

// Cancel takes back every edit since Begin.
func (d *Document) Cancel() {
	if d.history.open != nil {
		d.restore(d.history.open.state)
		d.history.open = nil
	}
}

// Editing reports whether a step is under way, between Begin and Commit.
func (d *Document) Editing() bool { return d.history.open != nil }

// Undo takes back the last step, if there is one.
func (d *Document) Undo() { d.moveStep(&d.history.past, &d.history.future) }

// Redo repeats the last step that was undone, if there is one.
func (d *Document) Redo() { d.moveStep(&d.history.future, &d.history.past) }

func (d *Document) moveStep(from, to *[]undoStep) {
	d.Commit()
	last := len(*from) - 1
	if last < 0 {
		return
	}
	s := (*from)[last]
	*from, *to = slices.Delete(*from, last, last+1), append(*to, undoStep{d.state(), s.label})
	d.restore(s.state)
}

// UndoLabel names the step that Undo would take back, or is "" if there is none.
func (d *Document) UndoLabel() string { return lastLabel(d.history.past) }

// RedoLabel names the step that Redo would repeat, or is "" if there is none.
func (d *Document) RedoLabel() string { return lastLabel(d.history.future) }

func lastLabel(steps []undoStep) string {
	if len(steps) == 0 {
		return ""
	}
	if label := steps[len(steps)-1].label; label != "" {
		return label
	}
	return "Edit"
}

// Transaction makes the edits one step, or none at all if they fail.
func (d *Document) Transaction(label string, edits func() error) error {
	if d.history.open == nil {
		d.Begin(label)
		defer d.Commit()
	}
	before := d.state()
	err := edits()
	if err != nil {
		d.restore(before)
	}
	return err
}
