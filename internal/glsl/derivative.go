package glsl

import "slices"

// A GPU takes a derivative from the pixels beside this one in its block of 2 × 2, which differ from plan to plan
// and from tile to tile. So the code is run for two neighbours as well, in twins of its variables. A statement
// that leads to no derivative is simply written three times. Any other goes the way that it does for this
// pixel, as it must on a GPU for the derivative to be defined.

// derivatives holds the axes along which each of those built-ins looks.
var derivatives = map[string][]int{
	"dFdx": {0}, "dFdxFine": {0}, "dFdxCoarse": {0}, "dFdy": {1}, "dFdyFine": {1}, "dFdyCoarse": {1},
	"fwidth": {0, 1}, "fwidthFine": {0, 1}, "fwidthCoarse": {0, 1},
}

// IsDerivative reports whether a word names one of those.
func IsDerivative(word string) bool { return derivatives[word] != nil }

func isDerivative(e *expr) bool { return e.kind == exprBuiltin && derivatives[e.text] != nil }

// deriving returns those of some functions that take derivatives, or call one that does. They come callees first.
func deriving(functions []*function) map[*function]bool {
	derives := map[*function]bool{}
	for _, f := range functions {
		walkExprs(f.body, func(e *expr) {
			if isDerivative(e) || derives[e.function] {
				derives[f] = true
			}
		})
	}
	return derives
}

// neighbor is one of the two other places.
type neighbor struct {
	suffix string
	// setUp declares the twins of uniforms, and sign: 1 or -1, as the neighbour lies along its axis or against it.
	setUp []*stmt
	sign  *variable
	twins map[*variable]*variable
}

// newNeighbor reads one of Snippet.Neighbors.
func (p *parser) newNeighbor(source, suffix string) *neighbor {
	n := &neighbor{suffix: suffix, setUp: p.topLevel(scan(source)), twins: map[*variable]*variable{}}
	n.sign = p.lookup("slope_sign")
	for _, u := range p.unit.uniforms {
		n.twins[u] = p.lookup(u.name)
	}
	for _, s := range n.setUp {
		s.variable.name += suffix
	}
	p.close()
	return n
}

func (n *neighbor) twin(v *variable) *variable {
	if v == nil || v.storage == storeConstant {
		return v
	}
	if n.twins[v] == nil {
		n.twins[v] = new(*v)
		n.twins[v].name += n.suffix
	}
	return n.twins[v]
}

func (n *neighbor) expr(e *expr) *expr {
	if e == nil {
		return nil
	}
	c := *e
	c.variable, c.args = n.twin(e.variable), make([]*expr, len(e.args))
	for i, arg := range e.args {
		c.args[i] = n.expr(arg)
	}
	return &c
}

func (n *neighbor) statements(list ...*stmt) (twins []*stmt) {
	for _, s := range list {
		c := *s
		c.variable, c.target, c.value, c.notes = n.twin(s.variable), n.expr(s.target), n.expr(s.value), nil
		c.start, c.step, c.body, c.otherwise = n.statements(s.start...), n.statements(s.step...), n.statements(s.body...), n.statements(s.otherwise...)
		twins = append(twins, &c)
	}
	return twins
}

// tripler rewrites the sequenced functions that take derivatives.
type tripler struct {
	*parser
	derives   map[*function]bool
	neighbors [2]*neighbor
	// results are the parameters through which the current function returns the neighbours' values.
	results []*variable
}

// rewrite does so to some functions, which come callees first.
func (t *tripler) rewrite(functions []*function) {
	for _, f := range functions {
		if !t.derives[f] {
			continue
		}
		own := slices.Clone(f.params)
		t.results = nil
		for _, n := range t.neighbors {
			for _, v := range own {
				f.params = append(f.params, n.twin(v))
			}
			if f.result != voidType && f != t.body {
				t.results = append(t.results, &variable{name: "result" + n.suffix, typ: f.result, reference: true})
			}
		}
		f.params, f.body = append(f.params, t.results...), t.statements(f.body)
	}
	t.body.body = slices.Concat(t.neighbors[0].setUp, t.neighbors[1].setUp, t.body.body)
	isSign := func(v *variable) bool { return v == t.neighbors[0].sign || v == t.neighbors[1].sign }
	thread(functions, isSign, func(f *function) bool { return f == t.body })
}

func (t *tripler) statements(list []*stmt) (out []*stmt) {
	for _, s := range list {
		out = append(out, t.statement(s)...)
	}
	return out
}

func (t *tripler) statement(s *stmt) []*stmt {
	alone := []*stmt{s}
	together := jumps(alone, stmtReturn) || jumps(alone, stmtBreak) || jumps(alone, stmtContinue)
	walkExprs(alone, func(e *expr) { together = together || isDerivative(e) || t.derives[e.function] })
	switch {
	case !together:
		return slices.Concat(alone, t.neighbors[0].statements(s), t.neighbors[1].statements(s))
	case s.kind == stmtDeclare && isDerivative(s.value):
		t.differentiate(s)
	case s.kind == stmtDeclare || s.kind == stmtCall:
		return t.call(s)
	case s.kind == stmtReturn && s.value != nil:
		var before []*stmt
		for i, result := range t.results {
			before = append(before, set(result, t.neighbors[i].expr(s.value)))
		}
		return append(before, s)
	default:
		s.start, s.step, s.body, s.otherwise = t.statements(s.start), t.statements(s.step), t.statements(s.body), t.statements(s.otherwise)
		if s.kind == stmtLoop {
			return []*stmt{withPlainStart(s)}
		}
	}
	return alone
}

// differentiate works out the derivative that a variable holds. The neighbours share it.
func (t *tripler) differentiate(s *stmt) {
	at, of, axes := s.value.at, s.value.args[0], derivatives[s.value.text]
	var slopes []*expr
	for _, axis := range axes {
		n := t.neighbors[axis]
		change := t.binary(at, "-", n.expr(of), of)
		if len(axes) == 1 {
			s.value = t.binary(at, "*", change, use(at, n.sign))
		}
		slopes = append(slopes, t.node(exprBuiltin, at, of.typ, "abs", change))
	}
	if len(axes) == 2 {
		s.value = t.binary(at, "+", slopes[0], slopes[1])
	}
	for _, n := range t.neighbors {
		n.twins[s.variable] = s.variable
	}
}

// call hands the neighbours' arguments to a function that has been rewritten, and takes their results.
func (t *tripler) call(s *stmt) (list []*stmt) {
	e := s.value
	own := slices.Clone(e.args)
	for _, n := range t.neighbors {
		for _, arg := range own {
			e.args = append(e.args, n.expr(arg))
		}
	}
	for _, n := range t.neighbors {
		if result := n.twin(s.variable); result != nil {
			result.written = true
			q := &sequencer{parser: t.parser}
			list = append(list, q.statements([]*stmt{declare(result, t.zero(e.at, e.typ))})...)
			e.args = append(e.args, use(e.at, result))
		}
	}
	return append(list, s)
}
