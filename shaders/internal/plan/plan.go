// Package plan cuts fields into passes for the renderer. One shader for a whole
// graph would take a driver minutes to compile, and no part of it could be cached.
package plan

import (
	"image"

	"noiseloom/graph"
	"noiseloom/internal/pass"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// Options says what a plan is for.
type Options struct {
	Budget Budget
	// Whole is the size at which whole-image steps run.
	Whole image.Point
	// Resolution is the size that the graph takes the image to have.
	Resolution image.Point
}

// Picture is a planned target: a pass whose first texture shows it, or a problem.
type Picture struct {
	Pass   *pass.Pass
	Type   spec.Type
	Opaque bool
	// Whole says that a whole-image step lies upstream.
	Whole   bool
	Problem *graph.Problem
}

// Planner makes passes for the fields of one program, each once.
type Planner struct {
	program *ir.Program
	options Options
	// sizes is the part of every pass's key that comes from the options.
	sizes pass.Key
	// cuts, wholes and filters remember the results of cut, Whole and Filter for one field.
	cuts    map[*ir.Field]cuts
	wholes  map[*ir.Field]*pass.Pass
	filters map[*ir.Field]pass.Input
}

// New returns a planner that has made no pass yet.
func New(p *ir.Program, o Options) *Planner {
	return &Planner{
		program: p, options: o, sizes: pass.Hash("root").Ints(o.Whole.X, o.Whole.Y, o.Resolution.X, o.Resolution.Y).Sum(),
		cuts: map[*ir.Field]cuts{}, wholes: map[*ir.Field]*pass.Pass{}, filters: map[*ir.Field]pass.Input{},
	}
}

// Plan returns the passes that draw some targets: "ID", "ID.PORT", or "" for the
// first output node. They share whatever they have in common.
func (pl *Planner) Plan(targets []string) []Picture {
	pictures := make([]Picture, len(targets))
	fields := make([]*ir.Field, len(targets))
	var roots []*ir.Field
	for i, target := range targets {
		fields[i], pictures[i].Problem = pl.program.Target(target)
		if pictures[i].Problem == nil {
			roots = append(roots, fields[i])
		}
	}
	s := pl.newSite(nil, pl.cut(roots...))
	for i, f := range fields {
		if pictures[i].Problem == nil {
			pictures[i] = Picture{Pass: s.pass(f), Type: f.Type, Opaque: f.Opaque, Whole: f.Filtered}
		}
	}
	return pictures
}

// Whole returns all of a field as one picture.
func (pl *Planner) Whole(f *ir.Field) pass.Input {
	if pl.wholes[f] == nil {
		pl.wholes[f] = pl.siteFor(f, nil).pass(f)
	}
	return pass.Input{Pass: pl.wholes[f], Whole: pl.options.Whole}
}
