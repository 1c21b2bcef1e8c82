package emit

import (
	_ "embed"
	"maps"
	"slices"
	"sync"

	"noiseloom/internal/glsl"
	"noiseloom/nodes"
	"noiseloom/shaders/internal/ir"
)

// samplingGLSL holds the functions that read the pictures of sampled sources.
//
//go:embed sampling.glsl
var samplingGLSL string

// filterGLSL holds those that read a filter's picture at any scale.
//
//go:embed filter.glsl
var filterGLSL string

// symbols returns the functions, constants and structs that node code may use, by name.
var symbols = sync.OnceValue(func() map[string]glsl.Declaration {
	list, err := glsl.Declarations(nodes.GLSL() + samplingGLSL + filterGLSL)
	if err != nil {
		panic("the node library's GLSL: " + err.Error())
	}
	byName := make(map[string]glsl.Declaration, len(list))
	for _, d := range list {
		if _, twice := byName[d.Name]; twice {
			panic("the node library defines " + d.Name + " twice")
		}
		byName[d.Name] = d
	}
	return byName
})

// Symbols returns the name of everything that the node library declares, sorted.
func Symbols() []string { return slices.Sorted(maps.Keys(symbols())) }

// isSymbol reports whether a span means a symbol of the library. A variable may have a function's name.
func isSymbol(s glsl.Span) bool {
	if !s.Name {
		return false
	}
	d, declared := symbols()[s.Text]
	return declared && (s.Call || !d.Function)
}

// Needed returns the declarations of some symbols and of all that those use, each after what it uses.
func Needed(names []string) []glsl.Declaration {
	var order []glsl.Declaration
	seen := map[string]bool{}
	var visit func(name string)
	visit = func(name string) {
		if seen[name] {
			return
		}
		seen[name] = true
		for _, s := range ir.FragmentOf(symbols()[name].Source).Spans {
			if isSymbol(s) {
				visit(s.Text)
			}
		}
		order = append(order, symbols()[name])
	}
	for _, name := range names {
		visit(name)
	}
	return order
}
