package shaders

import (
	"image"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// Options says what a plan is for.
type Options struct {
	Budget Budget
	// Whole is the size at which whole-image steps run.
	Whole image.Point
	// Resolution is the size that the graph takes the image to have.
	Resolution image.Point
}

// Pass draws one or more textures, or loads one from a file.
type Pass struct {
	// Key is the same for passes that give the same result, in any graph and plan.
	Key Key
	// Node is the id of the node that the pass is drawn for.
	Node  string
	Timed bool
	// Targets holds the type of each texture.
	Targets []spec.Type
	// Size is the pass's own. Without one, it is drawn for any tile of any image.
	Size image.Point
	// File is the image that the pass stands for, if any.
	File string

	depth  int
	build  func() *Shader
	shader *Shader
}

// Shader returns how the pass is drawn. It is written on demand, so what is
// cached costs no planning.
func (p *Pass) Shader() *Shader {
	if p.shader == nil {
		p.shader, p.build = p.build(), nil
	}
	return p.shader
}

// Picture is a planned target: a pass whose first texture shows it, or a problem.
type Picture struct {
	Pass   *Pass
	Type   spec.Type
	Opaque bool
	// Whole says that a whole-image step lies upstream.
	Whole   bool
	Problem *graph.Problem
}

// Plan returns the passes that draw some targets: "ID", "ID.PORT", or "" for the
// first output node. They share whatever they have in common.
func (p *Program) Plan(targets []string, o Options) []Picture {
	pictures := make([]Picture, len(targets))
	fields := make([]*field, len(targets))
	var roots []*field
	for i, target := range targets {
		if fields[i], pictures[i].Problem = p.target(target); pictures[i].Problem == nil {
			roots = append(roots, fields[i])
		}
	}
	pl := p.planner(o)
	root := pl.root(roots...)
	for i, f := range fields {
		if pictures[i].Problem == nil {
			pictures[i] = Picture{Pass: root.pass(f), Type: f.typ, Opaque: f.opaque, Whole: f.whole}
		}
	}
	return pictures
}

type planner struct {
	*Program
	Options
	salt    Key
	cuts    map[*field]cuts
	wholes  map[*field]*Pass
	filters map[*field]Input
}

func (p *Program) planner(o Options) *planner {
	return &planner{
		Program: p, Options: o, salt: hashOf("root").ints(o.Whole.X, o.Whole.Y, o.Resolution.X, o.Resolution.Y).sum(),
		cuts: map[*field]cuts{}, wholes: map[*field]*Pass{}, filters: map[*field]Input{},
	}
}

// site is where fields are drawn: at the pixels' own places, or at those of one tap.
type site struct {
	*planner
	key    Key
	places *Pass
	cuts   cuts
	passes map[*field]*Pass
}

func (pl *planner) root(roots ...*field) *site {
	return &site{planner: pl, key: pl.salt, cuts: pl.cut(roots), passes: map[*field]*Pass{}}
}

// under returns the site at which a tap reads a field. With no places it is the pixels' own.
func (pl *planner) under(places *Pass, f *field) *site {
	if pl.cuts[f] == nil {
		pl.cuts[f] = pl.cut([]*field{f})
	}
	s := &site{planner: pl, key: pl.salt, places: places, cuts: pl.cuts[f], passes: map[*field]*Pass{}}
	if places != nil {
		s.key = places.Key
	}
	return s
}

// whole returns the pass that draws a field at the pixels' own places.
func (pl *planner) whole(f *field) *Pass {
	if pl.wholes[f] == nil {
		pl.wholes[f] = pl.under(nil, f).pass(f)
	}
	return pl.wholes[f]
}

func (s *site) newPass(f *field, key Key, timed bool, targets []spec.Type, build func() *Shader) *Pass {
	return &Pass{Key: key, Node: f.node.ID, Timed: timed || s.places != nil && s.places.Timed, Targets: targets, depth: f.depth, build: build}
}

// pass returns the pass that draws a field here.
func (s *site) pass(f *field) *Pass {
	if s.passes[f] == nil {
		kept := s.cuts[f]
		s.passes[f] = s.newPass(f, hashOf("field").key(s.key).key(f.key).ints(int(kept)).sum(), f.timed, []spec.Type{kept}, func() *Shader {
			if !s.fuses(f) {
				return s.unroll(f)
			}
			b := s.builder(f)
			result := b.main.value(f)
			if kept < f.typ {
				result += "." + "xyz"[:kept.Size()]
			}
			return b.finish(b.convert(result, kept, spec.Color))
		})
	}
	return s.passes[f]
}
