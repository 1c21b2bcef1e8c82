package app

import (
	"testing"

	"noiseloom/graph"
)

func TestPastedCodeShowsItsUniformsAndSaysWhenItsLoopsAreCut(t *testing.T) {
	s := startReal(t, `{"id": "c", "type": "code", "params": {"inputs": "", "code": "0.0"}}, {"id": "out", "type": "output", "inputs": {"color": "c"}}`)
	s.ClickAt(s.head("c"))
	s.doc.SetParam("c", "code", graph.Text("uniform float rounds = 100.0; float n; while (n < rounds * uv.x) n++; n / rounds"))
	s.Settle()
	warned := func() bool { return s.Shows("loops are cut short") }
	s.Until("the probe", func() bool { return s.client.Picture(loopsSlot, s.loops.probes[0].Target).Image != nil })
	equal(t, "a warning of 100 rounds", warned(), false)
	s.Enter("rounds", "20000")
	s.Until("the warning", warned)
	s.press("Ctrl+Z")
	s.Until("the warning to go", func() bool { return !warned() })
}
