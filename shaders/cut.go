package shaders

import (
	"slices"

	"noiseloom/nodes/spec"
)

// Budget says how much code one pass may hold, in the units of spec.Node.Cost.
// It counts code, never a number that can be dragged, so a drag keeps its programs.
type Budget struct {
	// Pass bounds the nodes that are computed at one place, and Sampled the
	// sub-graph under a sampled input.
	Pass, Sampled int
}

// Balanced returns the budget that previews and renders use. Compile time grows
// much faster than code does, while each pass costs about as much as a Perlin.
func Balanced() Budget { return Budget{Pass: 16, Sampled: 64} }

// EachNode returns the budget for showing many nodes at once, which all need a texture anyway.
func EachNode() Budget { return Budget{Sampled: Balanced().Sampled} }

// OnePass returns the budget that cuts only round whole-image steps.
func OnePass() Budget { return Budget{Pass: saturated, Sampled: saturated} }

const (
	// heavy is the cost from which a node gets a pass of its own, so that its
	// result is cached and its program shared.
	heavy = 8
	// mostTextures leaves room for a place and one more node within the 16 that OpenGL promises.
	mostTextures = 8
	// mostWorst keeps a pass's loops under llvmpipe's 65,535 iterations, at any count.
	mostWorst = 60_000
)

// fuses reports whether a field's taps run inside its own shader.
func (pl *planner) fuses(f *field) bool {
	if pl.Budget == OnePass() {
		return true
	}
	for _, s := range f.stages {
		if from := s.source.from; from != nil {
			// Cutting spares the still part of a moving source from being redrawn.
			if l := pl.load(from); from.timed && l.still && s.times == nil {
				return false
			}
		}
	}
	l := pl.own(f)
	return len(f.stages) == 0 || l.size-f.cost <= pl.Budget.Sampled && l.worst <= mostWorst && l.pictures <= mostTextures/2
}

// trivial reports whether a field is cheaper to compute again than to read from a texture.
func (pl *planner) trivial(f *field) bool {
	return pl.Budget.Pass > 0 && f.depth == 0 && f.cost == 1 && f.sources == nil && len(f.stages) == 0
}

// group is the fields that share a pass.
type group struct {
	head *field
	size int
	// reads holds the fields that the group needs and does not compute, and pictures counts its other textures.
	reads    []*field
	pictures int
}

// cuts holds the fields that get a pass of their own, each with the type of its
// texture: no wider than its readers need, so that the driver drops the rest.
type cuts map[*field]spec.Type

// needs returns as much of an input's source as its reader uses.
func (a *arg) needs() spec.Type {
	if a.from.typ == spec.Color && a.typ == spec.Float {
		return spec.Vec3
	}
	return min(a.typ, a.from.typ)
}

// cut returns the cuts for drawing the roots at one place. It walks upstream,
// and a field joins its readers' pass if they all share one that has room.
func (pl *planner) cut(roots []*field) cuts {
	made, needed := cuts{}, cuts{}
	for _, f := range roots {
		made[f], needed[f] = f.typ, f.typ
	}
	// readers holds the one group that reads a field, or nil if several do.
	readers := map[*field]*group{}
	for _, f := range slices.Backward(closure(roots, nil)) {
		if pl.trivial(f) {
			continue
		}
		reads := slices.DeleteFunc(slices.Collect(f.values()), pl.trivial)
		g, own := readers[f], pl.own(f)
		if _, root := made[f]; root || g == nil || !pl.joins(f, g, own, len(reads)) {
			made[f], g = needed[f], &group{head: f}
		}
		for _, a := range f.args {
			if a.from != nil {
				needed[a.from] = max(needed[a.from], a.needs())
			}
		}
		g.size, g.pictures = g.size+own.size, g.pictures+own.pictures
		g.reads = slices.DeleteFunc(g.reads, func(read *field) bool { return read == f })
		for _, from := range reads {
			if !slices.Contains(g.reads, from) {
				g.reads = append(g.reads, from)
			}
			// A node whose taps are cut reads its inputs in many passes.
			if other, read := readers[from]; read && other != g || !pl.fuses(f) {
				readers[from] = nil
			} else {
				readers[from] = g
			}
		}
	}
	return made
}

func (pl *planner) joins(f *field, g *group, own load, reads int) bool {
	if pl.Budget == OnePass() {
		return true
	}
	return pl.fuses(f) && own.size < heavy && f.spec.Repeats == "" && f.timed == g.head.timed &&
		g.size+own.size <= pl.Budget.Pass && len(g.reads)-1+reads+g.pictures+own.pictures <= mostTextures
}
