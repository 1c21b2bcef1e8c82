package shaders

import (
	"iter"
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// field is one output of one node, as a function of a place.
type field struct {
	*instance
	output string
	typ    spec.Type
	key    Key
	// problem is why the field, or one that it reads, cannot be drawn.
	problem *graph.Problem

	code *snippet
	// helpers holds the declarations of a Code node.
	helpers *snippet
	// args are the value inputs that the code mentions. alpha is the one whose
	// alpha a per-channel node keeps.
	args  []*arg
	alpha *arg
	// state and stages are the node's taps.
	state  []spec.Variable
	stages []stage
	// measured is the field whose least and greatest values the code reads.
	measured *field
	// sources are a filter's whole pictures, by input id.
	sources map[string]*arg

	// opaque says that alpha is 1, timed that the field moves, and whole that a
	// filter lies upstream.
	opaque, timed, whole bool
	// cost is the size of the field's own code, and work the time that it takes for a pixel.
	cost, work int
	// depth is the length of the longest way upstream.
	depth int
}

// arg is an input as code sees it: wired from a field, following a coordinate, or constant.
type arg struct {
	in   *spec.Input
	name string
	typ  spec.Type

	from    *field
	follows string
	value   [4]float64
	// row marks a part of a gradient or curve, which is written into the code and not passed to it.
	row bool
}

// stage is a run of taps.
type stage struct {
	source            *arg
	count             int
	each              int
	times             *arg
	place, when, fold *snippet
}

// values yields the fields that f reads at its own place.
func (f *field) values() iter.Seq[*field] {
	return func(yield func(*field) bool) {
		for _, a := range f.args {
			if a.from != nil && !yield(a.from) {
				return
			}
		}
	}
}

// upstream returns every field that f reads, anywhere.
func (f *field) upstream() []*field {
	fields := slices.Collect(f.values())
	for _, s := range f.stages {
		fields = append(fields, s.source.from)
	}
	for i := range f.spec.Inputs {
		if a := f.sources[f.spec.Inputs[i].ID]; a != nil {
			fields = append(fields, a.from)
		}
	}
	return slices.DeleteFunc(fields, func(f *field) bool { return f == nil })
}

// mentions reports whether any of f's own code has an identifier.
func (f *field) mentions(name string) bool {
	return f.code.names[name] || slices.ContainsFunc(f.stages, func(s stage) bool {
		return s.place.names[name] || s.when.names[name] || s.fold.names[name]
	}) || slices.ContainsFunc(f.state, func(v spec.Variable) bool { return parse(v.Init).names[name] })
}

// closure returns the fields that are computed at one place to get the roots,
// each after those that it reads. It does not go past a field for which stop holds.
func closure(roots []*field, stop func(*field) bool) []*field {
	var order []*field
	seen := map[*field]bool{}
	var visit func(f *field)
	visit = func(f *field) {
		if seen[f] {
			return
		}
		seen[f] = true
		if stop == nil || !stop(f) {
			for from := range f.values() {
				visit(from)
			}
		}
		order = append(order, f)
	}
	for _, f := range roots {
		visit(f)
	}
	return order
}
