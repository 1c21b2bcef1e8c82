package engine

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"noiseloom/internal/pass"
	"noiseloom/shaders"
)

// Cost is the time that went to one node.
type Cost struct {
	// Node is its id.
	Node string
	// Drawing grows with the picture's size. Compiling is paid once, by the first node to use each shader.
	Drawing, Compiling time.Duration
}

// Profile runs some work on an empty cache, and returns what each node took, the
// slowest to draw first. Each pass is timed, and where nodes share a pass its time
// is split by their estimated work. The cache is then as it was.
func (e *Engine) Profile(work func() error) ([]Cost, error) {
	kept, keptExtremes := e.cache, e.extremes
	e.cache, e.extremes, e.costs = newCache(e.device, kept.budget), map[slot][2][4]float32{}, map[string]Cost{}
	err := work()
	e.cache.clear()
	costs := slices.SortedFunc(maps.Values(e.costs), func(a, b Cost) int {
		return cmp.Or(cmp.Compare(b.Drawing, a.Drawing), cmp.Compare(a.Node, b.Node))
	})
	e.cache, e.extremes, e.costs = kept, keptExtremes, nil
	return costs, err
}

// charge adds a pass's times to its nodes, while a profile is being taken.
func (e *Engine) charge(p *shaders.Pass, drawing, compiling time.Duration) {
	if e.costs == nil {
		return
	}
	work, total := pass.WorkByNode(p), 0.0
	for _, w := range work {
		total += w
	}
	for node, w := range work {
		c := e.costs[node]
		e.costs[node] = Cost{node, c.Drawing + time.Duration(float64(drawing)*w/total), c.Compiling + time.Duration(float64(compiling)*w/total)}
	}
}
