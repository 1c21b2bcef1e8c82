package shaders

import (
	"fmt"
	"slices"

	"noiseloom/graph"
)

// mostEvaluations is the most node evaluations that one pixel may take, with the
// taps of nested sampled inputs multiplied out.
const mostEvaluations = 50_000

// load is what it takes to compute a field and all that it reads in one shader.
type load struct {
	// size is the code's, once every call is inlined, and work the time for a pixel.
	size, work int
	// worst is the work with every count at its limit. Unlike work, no drag changes it.
	worst       int
	evaluations int
	// pictures counts the textures read.
	pictures int
	// still says that some costly part does not move with time.
	still   bool
	problem *graph.Problem
}

// saturated is more than any budget, and small enough to multiply by a count.
const saturated = 1 << 40

func (l *load) add(m load, taps, mostTaps int) {
	l.size = min(l.size+m.size, saturated)
	l.work = min(l.work+taps*m.work, saturated)
	l.worst = min(l.worst+mostTaps*m.worst, saturated)
	l.evaluations = min(l.evaluations+taps*m.evaluations, saturated)
	l.pictures = min(l.pictures+m.pictures, saturated)
	l.still = l.still || m.still
	if l.problem == nil {
		l.problem = m.problem
	}
}

// bare returns the load of a field's own code.
func (f *field) bare() load {
	l := load{size: f.cost, work: f.work, worst: f.cost, evaluations: 1, still: !f.timed && f.cost >= heavy}
	if f.spec.Repeats != "" && f.measured == nil {
		l.worst *= int(f.spec.Input(f.spec.Repeats).Limit.Max)
	}
	if f.sources != nil {
		l.pictures = 1
	}
	return l
}

// own returns the load of a field's own code with its taps.
func (p *Program) own(f *field) load {
	l := f.bare()
	for _, s := range f.stages {
		most := s.each
		if s.times != nil {
			most *= int(s.times.in.Limit.Max)
		}
		l.add(load{work: f.cost, worst: f.cost}, s.count, most)
		if s.source.from != nil {
			l.add(p.load(s.source.from), s.count, most)
		}
	}
	// A filter's sources are drawn apart from it, so only their faults carry over.
	if f.sources != nil {
		for _, from := range f.upstream() {
			l.add(load{problem: p.load(from).problem}, 1, 1)
		}
	}
	return l
}

func (p *Program) load(root *field) load {
	l, known := p.loads[root]
	if known {
		return l
	}
	fields := closure([]*field{root}, nil)
	for i := 0; i < len(fields) && l.problem == nil; i++ {
		if l.add(p.own(fields[i]), 1, 1); l.problem == nil && l.evaluations > mostEvaluations {
			culprit := slices.MaxFunc(fields[:i+1], func(a, b *field) int { return p.own(a).evaluations - p.own(b).evaluations })
			l.problem = new(p.wiring.Problem(culprit.node, "", fmt.Sprintf(
				"one pixel would take %d node evaluations or more, and the limit is %d: use fewer octaves or taps, or nest fewer sampled inputs",
				l.evaluations, mostEvaluations)))
		}
	}
	p.loads[root] = l
	return l
}
