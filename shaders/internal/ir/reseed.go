package ir

import (
	"math"

	"noiseloom/graph"
	"noiseloom/nodes"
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
		other := *first
		other.original, other.reseeding, other.fields = first, number, map[nodes.Socket]*Field{}
		other.path, other.open, other.automatic = nil, map[*graph.Node]bool{}, nil
		first.variants[number] = &other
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

// automaticWithSameSeeds is Automatic for a program that may have been reseeded.
func (p *Program) automaticWithSameSeeds() *Program {
	if p.original == nil {
		return p.Automatic()
	}
	return p.original.Automatic().reseeded(p.reseeding)
}
