package engine

import (
	"image"
	"time"

	"noiseloom/shaders"
)

// pace learns how fast this machine draws.
type pace struct {
	// work and elapsed are sums in which older draws count for less and less.
	work, elapsed float64
}

const (
	// callTime is what any draw call costs.
	callTime = 80 * time.Microsecond
	// passTime is what any pass costs: its call, and planning, writing and binding it.
	passTime = 220 * time.Microsecond
	// firstGuess is the nanoseconds for a unit of work on a pixel, on a slow machine with no GPU.
	firstGuess = 1.0
)

func (p *pace) of(work, pixels int) time.Duration {
	// The guess counts as much as one small draw.
	const weight = 1e5
	return time.Duration(float64(work) * float64(pixels) * (p.elapsed + firstGuess*weight) / (p.work + weight))
}

func (p *pace) learn(work, pixels int, elapsed time.Duration) {
	const memory = 100 * time.Millisecond
	keep := 1 / (1 + float64(elapsed)/float64(memory))
	p.work = p.work*keep + float64(work)*float64(pixels)
	p.elapsed = p.elapsed*keep + float64(max(elapsed-callTime, elapsed/10))
}

// Estimate returns about how long Draw would take, leaving out compiling. It
// stops counting once that is more than enough.
func (e *Engine) Estimate(p *shaders.Pass, v View, enough time.Duration) time.Duration {
	var total time.Duration
	seen := map[slot]bool{}
	var visit func(p *shaders.Pass, v View)
	visit = func(p *shaders.Pass, v View) {
		s := slotOf(p, v)
		if total > enough || seen[s] || e.cache.results[s] != nil || p.File != "" {
			return
		}
		seen[s] = true
		shader := p.Shader()
		total += passTime + e.pace.of(shader.Work, v.Part.Dx()*v.Part.Dy())
		for _, x := range shader.Extremes {
			if _, known := e.extremes[slotOf(x.Pass, Whole(x.Whole, 0))]; !known {
				visit(x.Pass, Whole(x.Whole, 0))
			}
		}
		for _, in := range shader.Textures {
			if in.Whole == (image.Point{}) {
				visit(in.Pass, v)
			} else {
				visit(in.Pass, Whole(in.Whole, v.Time))
			}
		}
	}
	visit(p, v)
	return total
}
