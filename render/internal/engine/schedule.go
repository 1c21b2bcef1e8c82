package engine

import (
	"cmp"
	"image"
	"slices"

	"noiseloom/shaders"
)

// prerequisite is a whole picture that must be drawn, or measured, before some tile can be.
type prerequisite struct {
	input shaders.Input
	time  float64
	// measure asks for the picture's extremes, and not for a texture.
	measure bool
	// needs are the steps that it reads, and height the longest chain of those.
	needs  []*prerequisite
	height int
	// readers counts the steps, and the tiles' passes, that have yet to read it.
	readers int
	// lasts says that it stands still but is read by something that moves, so the next frame needs it too.
	lasts  bool
	result *drawnPass
}

func (s *prerequisite) view() View { return Whole(s.input.Whole, s.time) }

// stepID tells steps apart.
type stepID struct {
	slot    slot
	measure bool
}

// scheduler finds the steps that some passes need.
type scheduler struct {
	// has reports whether a step's outcome, or a tile's, is at hand, so that nothing behind it is needed.
	has   func(id stepID) bool
	steps map[stepID]*prerequisite
}

// stepsFor returns the steps for a view of some passes, in an order that keeps
// few pictures waiting.
func stepsFor(passes []*shaders.Pass, v View, has func(stepID) bool) (order []*prerequisite) {
	s := scheduler{has: has, steps: map[stepID]*prerequisite{}}
	placed := map[*prerequisite]bool{}
	var place func(steps []*prerequisite)
	place = func(steps []*prerequisite) {
		for _, st := range steps {
			if !placed[st] {
				placed[st] = true
				place(st.needs)
				order = append(order, st)
			}
		}
	}
	place(s.needs(passes, v))
	return order
}

// needs returns the steps that some passes read, themselves or through other passes of the same tile. The longest chain comes first.
func (s scheduler) needs(passes []*shaders.Pass, v View) (needs []*prerequisite) {
	seen := map[shaders.Key]bool{}
	need := func(reader *shaders.Pass, st *prerequisite) {
		st.lasts = st.lasts || reader.Timed && !st.input.Pass.Timed
		if !slices.Contains(needs, st) {
			st.readers, needs = st.readers+1, append(needs, st)
		}
	}
	for passes = slices.Clone(passes); len(passes) > 0; passes = passes[1:] {
		p := passes[0]
		if seen[p.Key] || p.File != "" || s.has(stepID{slot: slotOf(p, v)}) {
			continue
		}
		seen[p.Key] = true
		for _, x := range p.Shader().Extremes {
			need(p, s.step(x.Input, 0, true))
		}
		for _, in := range p.Shader().Textures {
			if in.Whole == (image.Point{}) {
				passes = append(passes, in.Pass)
			} else {
				need(p, s.step(in, v.Time, false))
			}
		}
	}
	slices.SortStableFunc(needs, func(a, b *prerequisite) int { return cmp.Compare(b.height, a.height) })
	return needs
}

func (s scheduler) step(in shaders.Input, time float64, measure bool) *prerequisite {
	id := stepID{slotOf(in.Pass, Whole(in.Whole, time)), measure}
	if s.steps[id] != nil {
		return s.steps[id]
	}
	st := &prerequisite{input: in, time: time, measure: measure}
	s.steps[id] = st
	if !s.has(id) {
		st.needs = s.needs([]*shaders.Pass{in.Pass}, st.view())
	}
	if len(st.needs) > 0 {
		st.height = st.needs[0].height + 1
	}
	return st
}

// Prepare draws the whole pictures that a view of some passes reads, and keeps
// them until release is called. Each picture behind those is freed when its last
// reader is done, so memory follows the graph's width and not its length.
func (e *Engine) Prepare(passes []*shaders.Pass, v View) (release func(), err error) {
	return e.prepare(passes, v, true)
}

// prepare is Prepare. Unless it is frugal, pictures that are done with stay in the cache for the next edit.
func (e *Engine) prepare(passes []*shaders.Pass, v View, frugal bool) (release func(), err error) {
	order := stepsFor(passes, v, func(id stepID) bool {
		_, measured := e.extremes[id.slot]
		return id.measure && measured || !id.measure && e.cache.use(id.slot) != nil
	})
	unpin := func(st *prerequisite) {
		if st.result != nil {
			st.result.pins, st.result = st.result.pins-1, nil
		}
	}
	release = func() {
		for _, st := range order {
			unpin(st)
		}
	}
	// What is cached now must not make way for what comes before it.
	for _, st := range order {
		if !st.measure {
			st.result = e.cache.pin(slotOf(st.input.Pass, st.view()))
		}
	}
	before := e.Passes
	for _, st := range order {
		// Asking only after some work means that even work that is always cut short gets done.
		if e.Passes > before && e.stopped() {
			err = ErrStopped
		} else {
			err = e.take(st)
		}
		if err != nil {
			release()
			return nil, err
		}
		for _, read := range st.needs {
			read.readers--
			if r := read.result; read.readers == 0 && r != nil {
				unpin(read)
				if frugal && !read.lasts && r.pins == 0 {
					e.cache.drop(r)
				}
			}
		}
	}
	return release, nil
}

// take does one step, whose needs are at hand.
func (e *Engine) take(st *prerequisite) (err error) {
	switch {
	case st.measure:
		_, _, err = e.Extremes(st.input)
	case st.result == nil:
		st.result, err = e.whole(st.input.Pass, st.view())
	}
	return err
}
