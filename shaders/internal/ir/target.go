package ir

import (
	"fmt"
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes"
)

// Target returns the field that "ID" or "ID.PORT" shows, and why it cannot be
// drawn, if that is so. "" is the first output node.
func (p *Program) Target(target string) (*Field, *graph.Problem) {
	f, problem := p.find(target)
	switch costly := f != nil && problem != nil; {
	case p.Graph.Sampling == graph.SampleExactIfAble && (costly || p.outputsRefused()):
		return p.Automatic().find(target)
	case p.Graph.Sampling == graph.SampleExact && costly:
		if _, still := p.Automatic().find(target); still == nil {
			problem = new(*problem)
			problem.Message += `; or set the graph's sampling to "auto", which draws it`
		}
	}
	return f, problem
}

// automates reports whether the program samples automatically.
func (p *Program) automates() bool { return p.Graph.Sampling == graph.SampleAuto && !p.mode.OneShader }

// Automatic returns the program of the same graph with automatic sampling.
func (p *Program) Automatic() *Program {
	if p.automates() {
		return p
	}
	if p.automatic == nil {
		g := *p.Graph
		g.Sampling = graph.SampleAuto
		p.automatic = Compile(&g, Mode{Barred: p.mode.Barred, Constants: p.mode.Constants})
		p.automatic.Unexpanded = p.Unexpanded
	}
	return p.automatic
}

// oneShader returns the same program with Mode.OneShader. Behind its filters lie the fields of this one.
func (p *Program) oneShader() *Program {
	if p.exact == nil {
		exact := p.emptied()
		exact.mode.OneShader, exact.automatic, exact.variants, p.exact = true, p, map[int]*Program{}, exact
	}
	return p.exact
}

// emptied returns a copy of the program that has worked out no field yet.
func (p *Program) emptied() *Program {
	other := *p
	other.fields, other.path, other.open, other.automatic, other.exact = map[nodes.Socket]*Field{}, nil, map[*graph.Node]bool{}, nil, nil
	return &other
}

// outputsRefused reports whether some output is too costly. All of the graph's
// pictures then switch to automatic sampling together, so that they match.
func (p *Program) outputsRefused() bool {
	if p.refused == nil {
		p.refused = new(slices.ContainsFunc(nodes.Outputs(p.Graph), func(out nodes.Output) bool {
			f, problem := p.find(out.Node)
			return f != nil && problem != nil
		}))
	}
	return *p.refused
}

// Advice says which node makes an exactly sampled target slow, if automatic
// sampling would be several times faster. Otherwise it returns nil.
func (p *Program) Advice(target string) *graph.Problem {
	// slow is about a fifth of a second for a preview on two cores with no GPU.
	const slow, worthwhile = 1500, 3
	f := drawable(p.Target(target))
	if f == nil || p.Graph.Sampling == graph.SampleAuto || f.Sampled.Pictured {
		return nil
	}
	exact := p.totalWork(f)
	if exact < slow {
		return nil
	}
	faster := drawable(p.Automatic().find(target))
	if faster == nil || exact < worthwhile*p.totalWork(faster) {
		return nil
	}
	culprit := slices.MaxFunc(Everything(f), func(a, b *Field) int { return p.OwnLoad(a).Work - p.OwnLoad(b).Work })
	return new(p.Wiring.Problem(culprit.Node, "", fmt.Sprintf(
		"it computes all that comes before it again for every place that it reads; automatic sampling would be about %d times faster",
		exact/p.totalWork(faster))))
}

// drawable returns a field that came with no problem, and else nil.
func drawable(f *Field, problem *graph.Problem) *Field {
	if problem == nil {
		return f
	}
	return nil
}

// totalWork estimates the time for one pixel of a field, with the pictures that it reads.
func (p *Program) totalWork(root *Field) (work int) {
	for _, f := range Walk([]*Field{root}, func(f *Field) []*Field { return f.drawnWith(ViaPicture, ViaOwnFrame) }) {
		work = min(work+p.OwnLoad(f).Work, Saturated)
	}
	return work
}
