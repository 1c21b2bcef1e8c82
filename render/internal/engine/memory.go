package engine

import (
	"fmt"
	"image"
	"math"
	"sort"

	"noiseloom/graph"
	"noiseloom/internal/pass"
	"noiseloom/nodes/imagefile"
	"noiseloom/shaders"
)

// Fit refuses a size whose whole pictures this machine cannot hold, and names
// the largest that it can. Plan returns the pictures wanted at a size.
// NOISELOOM_MEMORY_MB stands in for the memory that is free.
func (e *Engine) Fit(plan func(size image.Point) []shaders.Input, size image.Point) error {
	room := megabytes("NOISELOOM_MEMORY_MB", freeMemory()*9/10)
	need := func(size image.Point) int64 {
		bytes, _ := e.peak(plan(size))
		return bytes
	}
	needed, node := e.peak(plan(size))
	if needed <= room {
		return nil
	}
	long := max(size.X, size.Y)
	scaled := func(side int) image.Point { return image.Pt(max(size.X*side/long, 1), max(size.Y*side/long, 1)) }
	const increment = 64
	largest := scaled(increment * sort.Search(long/increment, func(i int) bool { return need(scaled(increment*(i+1))) > room }))
	why := fmt.Sprintf("need %d MB, and this machine has %d MB free", needed>>20, room>>20)
	if needed >= impossible {
		why = "need a larger texture than the graphics driver allows"
	}
	const what = "the graph's images, filters and sampled pictures"
	if need(largest) > room {
		return graph.Problem{Node: node, Message: fmt.Sprintf("%s %s: link smaller images", what, why)}
	}
	return graph.Problem{Node: node, Message: fmt.Sprintf("at %d×%d %s %s: the largest size that fits is %dx%d", size.X, size.Y, what, why, largest.X, largest.Y)}
}

// impossible is the size of a texture that the driver refuses.
const impossible = math.MaxInt64 >> 20

// peak returns the most memory that whole pictures take at once while some are
// drawn, and the node that is being drawn then. It follows the order of Prepare.
func (e *Engine) peak(pictures []shaders.Input) (peak int64, node string) {
	// A pass with a size of its own is held whole. Any other streams out in tiles.
	var passes []*shaders.Pass
	var own []*prerequisite
	for _, in := range pictures {
		passes = append(passes, in.Pass)
		if in.Pass.Size != (image.Point{}) {
			own = append(own, &prerequisite{input: in})
		}
	}
	order := stepsFor(passes, View{}, func(stepID) bool { return false })
	var held int64
	for _, st := range append(order, own...) {
		bytes := e.bytes(st)
		now := held + bytes
		if st.input.Pass.File != "" {
			now += bytes // The decoder has its own copy.
		}
		if pass.OnCPU(st.input.Pass) != nil {
			for _, read := range st.needs {
				now += 2 * e.bytes(read) // A copy, and as much again to work in.
			}
		}
		if now > peak {
			peak, node = now, st.input.Pass.Node
		}
		held += bytes
		for _, read := range st.needs {
			read.readers--
			if read.readers == 0 && !read.lasts {
				held -= e.bytes(read)
			}
		}
	}
	return peak, node
}

// bytes returns the memory that a step's picture takes.
func (e *Engine) bytes(st *prerequisite) int64 {
	p := st.input.Pass
	shape := shapeOf(p.Targets[0], st.input.Whole)
	shape.Mipmapped = pass.Mipmapped(p)
	if p.File != "" {
		info, _ := imagefile.Probe(p.File)
		shape = fileShape(info)
	}
	switch {
	case st.measure:
		return 0
	case !e.device.Holds(shape):
		return impossible
	}
	return shape.Bytes()
}
