package inspector

import "testing"

func TestPointsAreTypedAddedReversedAndRemoved(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "path", "params": {"points": [[0.1, 0.2], [0.5, 0.9]]}}`)
	f.Enter("Point 2 V", "0.2")
	f.Click("Add")
	f.expect("points", "[[0.1, 0.2], [0.5, 0.2], [0.6, 0.2]]")
	f.Click("Reverse")
	f.expect("points", "[[0.6, 0.2], [0.5, 0.2], [0.1, 0.2]]")
	for range 3 {
		f.Click("Remove Point 1")
	}
	f.expect("points", "[[0.1, 0.2]]")
	f.expectSteps(5)
}

func TestTextOfSeveralLinesIsOneStep(t *testing.T) {
	f := inspect(t, `{"id": "n", "type": "text", "label": "Sign"}`)
	f.Fill("Text", "one")
	f.Type("\ntwo")
	f.expect("text", `"one\ntwo"`)
	f.Click("Size label")
	f.expectSteps(1)
}
