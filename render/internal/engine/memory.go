package engine

import (
	"fmt"
	"image"
	"math"
	"slices"
	"sort"

	"noiseloom/nodes/imagefile"
	"noiseloom/render/internal/gpu"
	"noiseloom/shaders"
)

// Fit refuses a size whose whole-image steps this machine cannot hold, and
// names the largest that it can. Plan returns the pictures wanted at a size.
// NOISELOOM_MEMORY_MB stands in for the memory that is free.
func (e *Engine) Fit(plan func(size image.Point) []shaders.Input, size image.Point) error {
	room := megabytes("NOISELOOM_MEMORY_MB", freeMemory()*9/10)
	need := func(size image.Point) int64 {
		m := tally{device: e.device, peaks: map[slot]int64{}}
		var passes []*shaders.Pass
		var peak int64
		for _, in := range plan(size) {
			if in.Pass.Size != (image.Point{}) {
				peak = max(peak, m.whole(in))
			} else {
				passes = append(passes, in.Pass)
			}
		}
		return max(peak, m.sweep(passes, 0))
	}
	needed := need(size)
	if needed <= room {
		return nil
	}
	long := max(size.X, size.Y)
	scaled := func(side int) image.Point { return image.Pt(max(size.X*side/long, 1), max(size.Y*side/long, 1)) }
	const step = 64
	largest := scaled(step * sort.Search(long/step, func(i int) bool { return need(scaled(step*(i+1))) > room }))
	why := fmt.Sprintf("need %d MB, and this machine has %d MB free", needed>>20, room>>20)
	if needed >= impossible {
		why = "need a larger texture than the graphics driver allows"
	}
	if need(largest) > room {
		return fmt.Errorf("the graph's images and filters %s: link smaller images", why)
	}
	return fmt.Errorf("at %d×%d the graph's images and filters %s: the largest size that fits is %dx%d", size.X, size.Y, why, largest.X, largest.Y)
}

// impossible is the size of a texture that the driver refuses.
const impossible = math.MaxInt64 >> 20

// tally works out the most memory that whole pictures take at once, by following the engine's order.
type tally struct {
	device *gpu.Device
	peaks  map[slot]int64
}

func (m tally) bytes(in shaders.Input) int64 {
	shape := shapeOf(in.Pass.Targets[0], in.Whole)
	if info, err := imagefile.Probe(in.Pass.File); err == nil {
		shape = fileShape(info)
	}
	if !m.device.Holds(shape) {
		return impossible
	}
	return shape.Bytes()
}

// whole returns the peak while one whole picture is made.
func (m tally) whole(in shaders.Input) int64 {
	s := slotOf(in.Pass, Whole(in.Whole, 0))
	if _, known := m.peaks[s]; !known {
		if in.Pass.File != "" {
			m.peaks[s] = 2 * m.bytes(in) // The decoder has its own copy.
		} else {
			m.peaks[s] = m.sweep([]*shaders.Pass{in.Pass}, m.bytes(in))
		}
	}
	return m.peaks[s]
}

// sweep returns the peak while passes are drawn into something of a given size.
func (m tally) sweep(passes []*shaders.Pass, target int64) int64 {
	var peak, held int64
	seen := map[slot]bool{}
	for len(passes) > 0 {
		s := passes[0].Shader()
		passes = passes[1:]
		for _, x := range s.Extremes {
			peak = max(peak, held+m.whole(x.Input)-m.bytes(x.Input))
		}
		for _, in := range s.Textures {
			at := slotOf(in.Pass, Whole(in.Whole, 0))
			switch {
			case seen[at]:
			case in.Whole == image.Point{}:
				passes = slices.Insert(passes, 0, in.Pass)
			default:
				peak, held = max(peak, held+m.whole(in)), held+m.bytes(in)
			}
			seen[at] = true
		}
	}
	return min(max(peak, held+target), 4*impossible)
}
