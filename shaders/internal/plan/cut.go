package plan

import (
	"slices"

	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// Budget says how much code one pass may hold, in the units of spec.Node.Cost.
// It counts code, never a number that can be dragged, so a drag keeps its programs.
type Budget struct {
	// Pass bounds the nodes that are computed at one place, and Sampled the
	// sub-graph under a sampled input.
	Pass, Sampled int
}

var (
	// Balanced is the budget of previews and renders. Compile time grows much
	// faster than code does, while each pass costs about as much as a Perlin.
	Balanced = Budget{Pass: 16, Sampled: 64}
	// Unbounded is the budget that cuts only where it must.
	Unbounded = Budget{Pass: ir.Saturated, Sampled: ir.Saturated}
)

const (
	// mostTextures leaves room for a place and one more node within the 16 that OpenGL promises.
	mostTextures = 8
	// mostWorst keeps a pass's loops under llvmpipe's 65,535 iterations, at any count.
	mostWorst = 60_000
)

// fuses reports whether a field's taps run inside its own shader. If not, they are unrolled into passes.
func (pl *Planner) fuses(f *ir.Field) bool {
	if len(f.Stages) == 0 || pl.options.Budget == Unbounded {
		return true
	}
	for _, s := range f.Stages {
		// Cutting spares the still part of a moving source from being redrawn.
		if from := s.Source.From; from != nil && from.Timed && pl.program.Load(from).Still && s.Times == nil {
			return false
		}
	}
	l := pl.program.OwnLoad(f)
	return l.Size-f.Cost <= pl.options.Budget.Sampled && l.Worst <= mostWorst && l.Textures <= mostTextures/2
}

// trivial reports whether a field is cheaper to compute again than to read from a texture.
func (pl *Planner) trivial(f *ir.Field) bool {
	return pl.options.Budget.Pass > 0 && f.Depth == 0 && f.Cost == 1 && f.Sources == nil && len(f.Stages) == 0
}

// cluster is the fields that share a pass.
type cluster struct {
	// head is the field that the pass stores.
	head *ir.Field
	size int
	// reads holds the fields that the cluster needs and does not compute, and textures counts its other textures.
	reads    []*ir.Field
	textures int
}

// cuts holds the fields that get a pass of their own, each with the type of its
// texture: no wider than its readers need, so that the driver drops the rest.
type cuts map[*ir.Field]spec.Type

// typeUsed returns as much of a wired input's source as its reader uses.
func typeUsed(a *ir.Arg) spec.Type {
	if a.From.Type == spec.Color && a.Type == spec.Float {
		return spec.Vec3
	}
	return min(a.Type, a.From.Type)
}

// cut returns the cuts for drawing the roots at one place. It walks upstream,
// and a field joins its readers' pass if they all share one that has room.
func (pl *Planner) cut(roots ...*ir.Field) cuts {
	made, used := cuts{}, cuts{}
	for _, f := range roots {
		made[f], used[f] = f.Type, f.Type
	}
	// readers holds the one cluster that reads a field, or nil if several do.
	readers := map[*ir.Field]*cluster{}
	for _, f := range slices.Backward(ir.Closure(roots...)) {
		if pl.trivial(f) {
			continue
		}
		reads := slices.DeleteFunc(slices.Collect(f.Values()), pl.trivial)
		c, own := readers[f], pl.program.OwnLoad(f)
		if _, root := made[f]; root || c == nil || !pl.joins(f, c, own, len(reads)) {
			made[f], c = used[f], &cluster{head: f}
		}
		for _, a := range f.Args {
			if a.From != nil {
				used[a.From] = max(used[a.From], typeUsed(a))
			}
		}
		c.size, c.textures = c.size+own.Size, c.textures+own.Textures
		c.reads = slices.DeleteFunc(c.reads, func(read *ir.Field) bool { return read == f })
		for _, from := range reads {
			if !slices.Contains(c.reads, from) {
				c.reads = append(c.reads, from)
			}
			// A node whose taps are unrolled reads its inputs in many passes.
			if other, read := readers[from]; read && other != c || !pl.fuses(f) {
				readers[from] = nil
			} else {
				readers[from] = c
			}
		}
	}
	return made
}

// joins reports whether a cluster has room for a field, which has a load of its own and reads some others.
func (pl *Planner) joins(f *ir.Field, c *cluster, own ir.Load, reads int) bool {
	if pl.options.Budget == Unbounded {
		return true
	}
	// A heavy node gets a pass of its own, so that its result is cached and its program shared.
	return pl.fuses(f) && own.Size < ir.Heavy && f.Spec.Repeats == "" && f.Timed == c.head.Timed &&
		c.size+own.Size <= pl.options.Budget.Pass && len(c.reads)-1+reads+c.textures+own.Textures <= mostTextures
}
