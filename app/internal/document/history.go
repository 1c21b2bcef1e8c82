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

func (d *Document) state() editState { return editState{d.whole, d.entered, d.selection} }

func (d *Document) restore(s editState) {
	if s.whole != d.whole || !slices.Equal(s.entered, d.entered) {
		d.show(s.whole, s.entered)
	}
	d.selection, d.notice = s.selection, Notice{}
}

// Apply makes g the graph that is shown, as one step that can be undone.
func (d *Document) Apply(label string, g *graph.Graph) {
	if g == d.graph {
		return
	}
	if i := slices.IndexFunc(d.levels, func(l Level) bool { return IsBuiltInGroup(l.Type) }); i >= 0 {
		d.notice = Notice{Text: d.levels[i].Type.Label + " is built in, so this node now has a copy of it in the graph."}
	}
	whole, lost := d.lifted(g)
	d.noteLost(d.whole, lost)
	d.applyWhole(label, whole)
}

// applyWhole is Apply for a new version of all that the file holds.
func (d *Document) applyWhole(label string, whole *graph.Graph) {
	if d.history.open == nil {
		d.record(undoStep{d.state(), label})
	}
	d.show(whole, d.entered)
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
	if d.history.open != nil && d.history.open.state.whole != d.whole {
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

// Undo takes back the last step, if there is one, and shows the level at which it was made.
func (d *Document) Undo() { d.moveStep(&d.history.past, &d.history.future) }

// Redo repeats the last step that was undone, if there is one.
func (d *Document) Redo() { d.moveStep(&d.history.future, &d.history.past) }

func (d *Document) moveStep(from, to *[]undoStep) {
	d.Commit()
	last := len(*from) - 1
	if last < 0 {
		return
	}
	s, now := (*from)[last], d.state()
	if !slices.Equal(now.entered, s.state.entered) {
		now.entered, now.selection = s.state.entered, new(Selection)
	}
	*from, *to = slices.Delete(*from, last, last+1), append(*to, undoStep{now, s.label})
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
