package plan

import (
	"noiseloom/internal/conversion"
	"noiseloom/internal/pass"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// site is a set of places, one for each pixel, at which fields are drawn: the
// pixels' own places, or those that one tap reads.
type site struct {
	planner *Planner
	key     pass.Key
	// places is the pass that holds the tap's places. It is nil for the pixels' own.
	places *pass.Pass
	cuts   cuts
	passes map[*ir.Field]*pass.Pass
}

func (pl *Planner) newSite(places *pass.Pass, c cuts) *site {
	s := &site{planner: pl, key: pl.sizes, places: places, cuts: c, passes: map[*ir.Field]*pass.Pass{}}
	if places != nil {
		s.key = places.Key
	}
	return s
}

// siteFor returns a site that is cut for drawing just one field.
func (pl *Planner) siteFor(f *ir.Field, places *pass.Pass) *site {
	if pl.cuts[f] == nil {
		pl.cuts[f] = pl.cut(f)
	}
	return pl.newSite(places, pl.cuts[f])
}

// newPass returns a pass that is drawn here for a field. It changes with time if the places do.
func (s *site) newPass(f *ir.Field, p pass.Pass, r pass.Recipe) *pass.Pass {
	p.Node, p.Timed = f.Node.ID, p.Timed || s.places != nil && s.places.Timed
	r.Depth += f.Depth
	return pass.New(p, r)
}

// pass returns the pass that draws a field here.
func (s *site) pass(f *ir.Field) *pass.Pass {
	if s.passes[f] != nil {
		return s.passes[f]
	}
	stored := s.cuts[f]
	write := func() *pass.Shader {
		if !s.planner.fuses(f) {
			return s.unroll(f)
		}
		b := s.newBuilder(f)
		result := b.main.Value(f)
		if stored < f.Type {
			result = conversion.Leading(result, stored)
		}
		return b.finish(b.emitter.Convert(result, stored, spec.Color))
	}
	key := pass.Hash("field").Key(s.key).Key(f.Key).Ints(int(stored)).Sum()
	s.passes[f] = s.newPass(f, pass.Pass{Key: key, Timed: f.Timed, Targets: []spec.Type{stored}}, pass.Recipe{Write: write})
	return s.passes[f]
}
