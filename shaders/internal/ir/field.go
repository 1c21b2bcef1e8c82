package ir

import (
	"iter"
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/glsl"
	"noiseloom/internal/pass"
	"noiseloom/nodes/imagefile"
	"noiseloom/nodes/spec"
)

// Field is one output of one node, as a function of a place.
type Field struct {
	Node   *graph.Node
	Spec   *spec.Node
	Output string
	// Type is the field's own, and AnyType what spec.Any stands for in its node.
	Type, AnyType spec.Type
	// Key is the same for fields that give the same values, in any graph.
	Key pass.Key
	// Problem is why the field, or one that it reads, cannot be drawn.
	Problem *graph.Problem

	// Code is the body of the field's function, and Helpers the declarations of a Code node.
	Code, Helpers *Fragment
	// Args are the inputs that the code reads at its own place. Alpha is the one
	// whose alpha a per-channel node keeps.
	Args  []*Arg
	Alpha *Arg
	// Stages read inputs at other places, and gather what they find in State.
	State  []spec.Variable
	Stages []Stage
	// Lookups are the sampled inputs that the code calls as functions of a place.
	Lookups []*Arg
	// Measured is the field whose least and greatest values the code reads.
	Measured *Field
	// Sources are the inputs that a filter takes as whole pictures, by id. Only a filter has them.
	Sources map[string]*Arg

	// Opaque says that alpha is 1, Timed that the field changes with time, and
	// Filtered that it is a filter or reads one.
	Opaque, Timed, Filtered bool
	// Sampled holds what automatic sampling knows of the field.
	Sampled Summary
	// Unguarded says that an artist's code, which may give NaN or infinity, lies upstream and this side of any filter.
	Unguarded bool
	// Green is 1 if the field holds normals whose green points up, -1 if it points down, and else 0.
	Green int
	// Cost is the size of the field's own code, and Work the time that this takes
	// for a pixel, both in the units of spec.Node.Cost.
	Cost, Work int
	// Depth is the length of the longest way upstream.
	Depth int

	instance *instance
	// lookupUses says how much an artist's code uses each of its lookups.
	lookupUses map[string]glsl.Lookup
	// seeded says that the field has a seed, or reads one that has.
	seeded bool
	// constant remembers the result of evaluate.
	constant []float64
	// ownLoad remembers the result of OwnLoad.
	ownLoad *Load
	// atMost remembers the result of evaluationsAtMost.
	atMost int
	// refusal is why a picture that the field needs is too costly. It counts once checked is set.
	refusal *graph.Problem
	checked bool
}

// Arg is an input as code sees it: wired from a field, following a coordinate, or constant.
type Arg struct {
	Input *spec.Input
	// Name is the variable in the code, and Type its type.
	Name string
	Type spec.Type

	From    *Field
	Follows string
	Value   [4]float64
	// Inline marks a part of a gradient or curve, which is written into the code and not passed to it.
	Inline bool
}

// Stage is a run of taps on one input. Its code is described at spec.Stage.
type Stage struct {
	Source *Arg
	// Count is the number of taps: Each, times the count Times if there is one.
	Count, Each             int
	Times                   *Arg
	Place, Cull, When, Fold *Fragment
	Footprint               spec.Footprint
	// Via says how the taps get at the source.
	Via Route
}

// Label returns what the graph calls the field.
func (f *Field) Label() string {
	if f.Output == "" || f.Output == f.Spec.Outputs[0].ID {
		return f.Node.ID
	}
	return f.Node.ID + "_" + f.Output
}

// Variant returns the field as its node's description sees it.
func (f *Field) Variant() spec.Variant { return variant{f.instance, f.Output, f.Green} }

// Setting returns the constant of one of the node's inputs.
func (f *Field) Setting(id string) graph.Value { return f.instance.value(id) }

// File returns the path and header of the image that an input links to. Without a link the path is empty.
func (f *Field) File(id string) (string, imagefile.Info) { return f.instance.file(id) }

// ArgsOf returns the node's inputs that some other code of the node mentions.
func (f *Field) ArgsOf(code *Fragment) []*Arg { return f.instance.args(code.Mentions) }

// Values yields the fields that f reads at its own place.
func (f *Field) Values() iter.Seq[*Field] {
	return func(yield func(*Field) bool) {
		for _, a := range f.Args {
			if a.From != nil && !yield(a.From) {
				return
			}
		}
	}
}

// Upstream returns every field that f reads, anywhere.
func (f *Field) Upstream() []*Field {
	fields := append(slices.Collect(f.Values()), f.lookedUp()...)
	for _, s := range f.Stages {
		fields = append(fields, s.Source.From)
	}
	for i := range f.Spec.Inputs {
		if a := f.Sources[f.Spec.Inputs[i].ID]; a != nil {
			fields = append(fields, a.From)
		}
	}
	return slices.DeleteFunc(fields, func(f *Field) bool { return f == nil })
}

// Mentions reports whether any of f's own code has an identifier.
func (f *Field) Mentions(name string) bool {
	return f.Code.Mentions(name) || slices.ContainsFunc(f.Stages, func(s Stage) bool {
		return s.Place.Mentions(name) || s.When.Mentions(name) || s.Fold.Mentions(name)
	}) || slices.ContainsFunc(f.State, func(v spec.Variable) bool { return FragmentOf(v.Init).Mentions(name) })
}

// Closure returns the fields that are computed at one place to get the roots,
// each after those that it reads.
func Closure(roots ...*Field) []*Field {
	return Walk(roots, func(f *Field) []*Field { return slices.Collect(f.Values()) })
}

// Everything returns the roots and every field upstream of them, each after those that it reads.
func Everything(roots ...*Field) []*Field { return Walk(roots, (*Field).Upstream) }

// Walk returns the roots and all that next leads to from them, each once, and after what it leads to.
func Walk(roots []*Field, next func(*Field) []*Field) []*Field {
	var order []*Field
	seen := map[*Field]bool{}
	var visit func(fields []*Field)
	visit = func(fields []*Field) {
		for _, f := range fields {
			if !seen[f] {
				seen[f] = true
				visit(next(f))
				order = append(order, f)
			}
		}
	}
	visit(roots)
	return order
}
