package ir

import (
	"cmp"
	"fmt"
	"slices"

	"noiseloom/graph"
)

const (
	// mostEvaluations is the most node evaluations that one pixel may take, with the
	// taps of nested sampled inputs multiplied out.
	mostEvaluations = 50_000
	// Heavy is the cost from which a node's result is worth keeping in a texture.
	Heavy = 8
	// Saturated is more than any budget, and small enough to multiply by a count.
	Saturated = 1 << 40
)

// Load is what it takes to compute some fields in one shader.
type Load struct {
	// Size is the code's, once every call is inlined, and Work the time for a pixel.
	Size, Work int
	// Worst is the work with every count at its limit. Unlike Work, no drag changes it.
	Worst       int
	Evaluations int
	// Textures counts the filters' pictures that are read.
	Textures int
	// Still says that some heavy part does not change with time.
	Still   bool
	Problem *graph.Problem
}

// add counts in code that is written once and run for some taps, which can be dragged up to mostTaps.
func (l *Load) add(m Load, taps, mostTaps int) {
	l.Size = min(l.Size+m.Size, Saturated)
	l.Work = min(l.Work+taps*m.Work, Saturated)
	l.Worst = min(l.Worst+mostTaps*m.Worst, Saturated)
	l.Evaluations = min(l.Evaluations+taps*m.Evaluations, Saturated)
	l.Textures = min(l.Textures+m.Textures, Saturated)
	l.Still = l.Still || m.Still
	l.Problem = cmp.Or(l.Problem, m.Problem)
}

// OwnLoad returns the load of a field's own code and its taps, without the fields that it reads at its own place.
func (p *Program) OwnLoad(f *Field) Load {
	l := Load{Size: f.Cost, Work: f.Work, Worst: f.Cost, Evaluations: 1, Still: !f.Timed && f.Cost >= Heavy}
	if f.Spec.Repeats != "" && f.Measured == nil {
		l.Worst *= int(f.Spec.Input(f.Spec.Repeats).Limit.Max)
	}
	for _, s := range f.Stages {
		most := s.Each
		if s.Times != nil {
			most *= int(s.Times.Input.Limit.Max)
		}
		l.add(Load{Work: f.Cost, Worst: f.Cost}, s.Count, most)
		if s.Source.From != nil {
			l.add(p.Load(s.Source.From), s.Count, most)
		}
	}
	// A filter's sources are drawn apart from it, so only their faults carry over.
	if f.Sources != nil {
		l.Textures++
		for _, from := range f.Upstream() {
			l.Problem = cmp.Or(l.Problem, p.Load(from).Problem)
		}
	}
	return l
}

// Load returns the load of a field with all that it reads.
func (p *Program) Load(root *Field) Load {
	l, known := p.loads[root]
	if known {
		return l
	}
	fields := Closure(root)
	for i := 0; i < len(fields) && l.Problem == nil; i++ {
		l.add(p.OwnLoad(fields[i]), 1, 1)
		if l.Problem == nil && l.Evaluations > mostEvaluations {
			culprit := slices.MaxFunc(fields[:i+1], func(a, b *Field) int { return p.OwnLoad(a).Evaluations - p.OwnLoad(b).Evaluations })
			l.Problem = new(p.Wiring.Problem(culprit.Node, "", fmt.Sprintf(
				"one pixel would take %d node evaluations or more, and the limit is %d: use fewer octaves or taps, or nest fewer sampled inputs",
				l.Evaluations, mostEvaluations)))
		}
	}
	p.loads[root] = l
	return l
}
