package ir

import (
	"cmp"
	"fmt"
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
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
	// Usual is the work with every count at its default, and Worst with every count
	// at its limit. Unlike Work, no drag changes them.
	Usual, Worst int
	Evaluations  int
	// Textures counts the pictures that are read, and Uniforms the numbers, each a vec4 at most.
	Textures, Uniforms int
	// Still says that some heavy part does not change with time.
	Still   bool
	Problem *graph.Problem
}

// runs is how often some code runs: now, with its count at the default, and with it at the limit.
type runs struct{ now, usual, most int }

var once = runs{1, 1, 1}

// runsOf returns how often a stage taps.
func runsOf(s Stage) runs {
	if s.Times == nil {
		return runs{s.Each, s.Each, s.Each}
	}
	return runs{s.Count, s.Each * int(s.Times.Input.Default.Number), s.Each * int(s.Times.Input.Limit.Max)}
}

// add counts in code that is written once.
func (l *Load) add(m Load, r runs) {
	sum := func(a, b int) int { return min(a+b, Saturated) }
	l.Size, l.Textures, l.Uniforms = sum(l.Size, m.Size), sum(l.Textures, m.Textures), sum(l.Uniforms, m.Uniforms)
	l.Work, l.Usual, l.Worst = sum(l.Work, r.now*m.Work), sum(l.Usual, r.usual*m.Usual), sum(l.Worst, r.most*m.Worst)
	l.Evaluations = sum(l.Evaluations, r.now*m.Evaluations)
	l.Still = l.Still || m.Still
	l.Problem = cmp.Or(l.Problem, m.Problem)
}

// readLoad returns the load of one read of a stage's picture.
func readLoad(s Stage) Load {
	work := 16
	if s.Footprint.Kind == spec.ReadsAxes {
		work = 8
	}
	// A picture may bring a second texture, and a few numbers, that say where it lies.
	return Load{Size: Heavy, Work: work, Usual: work, Worst: 1, Textures: 2, Uniforms: 4}
}

// OwnLoad returns the load of a field's own code and its taps, without the fields that it reads at its own place.
func (p *Program) OwnLoad(f *Field) Load {
	if f.ownLoad == nil {
		f.ownLoad = new(p.measure(f))
	}
	return *f.ownLoad
}

func (p *Program) measure(f *Field) Load {
	l := Load{Size: f.Cost, Work: f.Work, Usual: f.Cost, Worst: f.Cost, Evaluations: 1, Uniforms: len(f.Args), Still: !f.Timed && f.Cost >= Heavy}
	if f.Spec.Has(spec.IsParameter) {
		l.Usual = 0 // Making an input a parameter must not change how anything is sampled.
	}
	if f.Measured != nil {
		l.Uniforms += 2
	} else if f.Spec.Repeats != "" {
		count := f.Spec.Input(f.Spec.Repeats)
		l.Usual, l.Worst = l.Usual*int(count.Default.Number), l.Worst*int(count.Limit.Max)
	}
	for _, a := range f.Lookups {
		lookup := Load{Uniforms: 1}
		if a.From != nil {
			lookup = p.Load(a.From)
		}
		times := once
		if k := slices.IndexFunc(f.Stages, func(s Stage) bool { return s.Place.Mentions(a.Name) || s.Fold.Mentions(a.Name) }); k >= 0 {
			times, lookup.Work = runsOf(f.Stages[k]), f.Stages[k].Taken(lookup.Work)
		}
		if use, written := f.lookupUses[a.Name]; written {
			times, lookup.Size = runs{use.Calls, use.Calls, use.Calls}, min(lookup.Size*use.Sites, Saturated)
		}
		l.add(lookup, times)
	}
	for _, s := range f.Stages {
		tap := Load{Work: f.Cost, Usual: f.Cost, Worst: f.Cost, Uniforms: 1}
		switch {
		case s.Via != ViaCode:
			tap.add(readLoad(s), once)
		case s.Source.From != nil:
			tap.add(p.Load(s.Source.From), once)
		}
		tap.Work = s.Taken(tap.Work)
		l.add(tap, runsOf(s))
	}
	if f.Sources != nil {
		l.Textures++
	}
	return l
}

// Taken returns the mean work of a stage's taps, given that of one that is taken. About a third survive a cull.
func (s Stage) Taken(work int) int {
	if s.Cull.Mentions("culled") {
		return work/3 + 2
	}
	return work
}

// Load returns the load of a field with all that it reads in the same shader.
func (p *Program) Load(root *Field) Load {
	l, known := p.loads[root]
	if known {
		return l
	}
	fields := Closure(root)
	for i := 0; i < len(fields) && l.Problem == nil; i++ {
		l.add(p.OwnLoad(fields[i]), once)
		if l.Problem == nil && l.Evaluations > mostEvaluations {
			culprit := slices.MaxFunc(fields[:i+1], func(a, b *Field) int { return p.OwnLoad(a).Evaluations - p.OwnLoad(b).Evaluations })
			l.Problem = p.refusal(culprit, l.Evaluations)
		}
	}
	p.loads[root] = l
	return l
}

func (p *Program) refusal(culprit *Field, evaluations int) *graph.Problem {
	return new(p.Wiring.Problem(culprit.Node, "", fmt.Sprintf(
		"one pixel would take %d node evaluations or more, and the limit is %d: use fewer octaves or taps, or nest fewer sampled inputs",
		evaluations, mostEvaluations)))
}

// tooCostly returns the problem of a field that is past the limit, or that needs a picture that is.
func (p *Program) tooCostly(root *Field) *graph.Problem {
	for _, f := range Walk([]*Field{root}, p.unchecked) {
		p.check(f)
		if f.refusal != nil {
			return f.refusal
		}
	}
	return cmp.Or(root.refusal, p.drawnRefusal(root))
}

// unchecked returns the fields just upstream of one, unless it is known to be within the limit.
func (p *Program) unchecked(f *Field) []*Field {
	if f.checked && f.refusal == nil {
		return nil
	}
	return f.Upstream()
}

// check holds the pictures that a field needs to the limit. Those upstream have been checked.
func (p *Program) check(f *Field) {
	if f.checked {
		return
	}
	f.checked = true
	if f.Sources != nil {
		for _, from := range f.Upstream() {
			f.refusal = cmp.Or(f.refusal, p.drawnRefusal(from))
		}
	}
	if slices.ContainsFunc(f.Stages, func(s Stage) bool { return s.Via == ViaOwnFrame }) {
		f.refusal = cmp.Or(f.refusal, p.drawnRefusal(f))
	}
}

// drawnRefusal returns the problem of drawing a field for a frame, if that is past the limit.
func (p *Program) drawnRefusal(f *Field) *graph.Problem {
	if p.evaluationsAtMost(f) <= mostEvaluations {
		return nil
	}
	if !f.Sampled.Pictured {
		return p.Load(f).Problem
	}
	r := p.redraw(f)
	if r.evaluations <= mostEvaluations {
		return nil
	}
	return cmp.Or(p.OwnLoad(r.costliest).Problem, p.refusal(r.costliest, r.evaluations))
}

// evaluationsAtMost is a quick bound on the evaluations of drawing a field for a frame.
// It counts a field again for each of its readers, and so needs no walk.
func (p *Program) evaluationsAtMost(f *Field) int {
	if f.atMost > 0 {
		return f.atMost
	}
	count := p.OwnLoad(f).Evaluations
	if p.OwnLoad(f).Problem != nil {
		count = Saturated
	}
	for from := range f.Values() {
		count = min(count+p.evaluationsAtMost(from), Saturated)
	}
	for _, s := range f.Stages {
		switch s.Via {
		case ViaPicture:
			count = min(count+p.evaluationsAtMost(s.Source.From), Saturated)
		case ViaOwnFrame:
			count = min(count+s.Count*p.evaluationsAtMost(s.Source.From), Saturated)
		}
	}
	f.atMost = count
	return count
}

// redraw is what it takes to draw a field for a new frame, with its pictures.
type redraw struct {
	// evaluations counts those for one pixel. distinct would be that count if no field were drawn for two frames.
	evaluations, distinct int
	costliest             *Field
}

func (p *Program) redraw(root *Field) redraw {
	r, known := p.redraws[root]
	if known {
		return r
	}
	// Filters are drawn just once, whatever the frame.
	along := func(routes ...Route) []*Field {
		return Walk([]*Field{root}, func(f *Field) []*Field {
			if f.Sources != nil {
				return nil
			}
			return f.drawnWith(routes...)
		})
	}
	most := 0
	for _, f := range along(ViaPicture) {
		own := p.OwnLoad(f).Evaluations
		for _, s := range f.Stages {
			if s.Via == ViaOwnFrame {
				own = min(own+s.Count*p.redraw(s.Source.From).evaluations, Saturated)
			}
		}
		if p.OwnLoad(f).Problem != nil {
			own = max(own, mostEvaluations+1)
		}
		if own > most {
			most, r.costliest = own, f
		}
		r.evaluations = min(r.evaluations+own, Saturated)
	}
	for _, f := range along(ViaPicture, ViaOwnFrame) {
		r.distinct = min(r.distinct+p.OwnLoad(f).Evaluations, Saturated)
	}
	p.redraws[root] = r
	return r
}

// Attribute adds the work of a field's own code and taps, run some times, to the nodes that it is spent in.
func (p *Program) Attribute(f *Field, times float64, workByNode map[string]float64) {
	own := float64(p.OwnLoad(f).Work)
	for _, s := range f.Stages {
		if s.Via != ViaCode || s.Source.From == nil {
			continue
		}
		const scale = 3000
		taps := float64(s.Count*s.Taken(scale)) / scale
		own -= taps * float64(p.Load(s.Source.From).Work)
		for _, from := range Closure(s.Source.From) {
			p.Attribute(from, times*taps, workByNode)
		}
	}
	workByNode[f.Node.ID] += times * max(own, 1)
}
