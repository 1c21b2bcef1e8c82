package ir

import (
	"math"

	"noiseloom/graph"
)

// reseedings is how many other sets of seeds a graph can be compiled with. It bounds the work of nested scatters.
const reseedings = 61

// reseeded returns the same program with every seed changed. Each number gives other seeds, and 0 the same.
func (p *Program) reseeded(number int) *Program {
	if number == 0 {
		return p
	}
	first := p
	if p.original != nil {
		first = p.original
	}
	number = (p.reseeding*17+number-1)%reseedings + 1
	if first.variants[number] == nil {
		other := first.emptied()
		other.original, other.reseeding, first.variants[number] = first, number, other
	}
	return first.variants[number]
}

// shifted returns a seed as the program has it.
func (p *Program) shifted(seed graph.Value) graph.Value {
	if p.reseeding == 0 {
		return seed
	}
	return graph.Number(math.Mod(seed.Number+float64(p.reseeding)*1_000_003, 1<<32))
}

// withSameSeeds returns another program of the same graph, such as Automatic, reseeded as this one has been.
func (p *Program) withSameSeeds(other func(*Program) *Program) *Program {
	if p.original == nil {
		return other(p)
	}
	return other(p.original).reseeded(p.reseeding)
}
