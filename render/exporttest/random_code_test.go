package exporttest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// randomCode writes GLSL over the ints a to f in which no result depends on the order of an operator's operands.
type randomCode struct {
	*rand.Rand
	loops int
}

func (r *randomCode) pick(options ...string) string { return options[r.IntN(len(options))] }

// split deals some variables out to two operands.
func (r *randomCode) split(variables string) (left, right string) {
	for _, v := range variables {
		if r.IntN(2) == 0 {
			left += string(v)
		} else {
			right += string(v)
		}
	}
	return left, right
}

// expr returns an int that reads and changes only some variables. The function bump changes a.
func (r *randomCode) expr(variables string, depth int) string {
	if variables == "" {
		return fmt.Sprint(r.IntN(7))
	}
	i := r.IntN(len(variables))
	v, others := variables[i:i+1], variables[:i]+variables[i+1:]
	if depth == 0 {
		return r.pick(v, v, v+"++", "--"+v)
	}
	next := func(variables string) string { return r.expr(variables, r.IntN(depth)) }
	left, right := r.split(variables)
	switch r.IntN(8) {
	case 0:
		return fmt.Sprintf("(%s %s %s)", v, r.pick("=", "+=", "^=", "-="), next(others))
	case 1:
		return fmt.Sprintf("(%s, %s)", next(variables), next(variables))
	case 2:
		return fmt.Sprintf("(%s ? %s : %s)", r.test(variables, depth-1), next(variables), next(variables))
	case 3:
		return fmt.Sprintf("int(%s)", r.test(variables, depth-1))
	case 4:
		return fmt.Sprintf("twist(%s, %s)", v, next(others))
	case 5:
		if v == "a" {
			return fmt.Sprintf("bump(%s)", next(others))
		}
	}
	return fmt.Sprintf("(%s %s %s)", next(left), r.pick("+", "-", "^"), next(right))
}

func (r *randomCode) test(variables string, depth int) string {
	if depth > 0 && r.IntN(2) == 0 {
		return fmt.Sprintf("(%s %s %s)", r.test(variables, depth-1), r.pick("&&", "||"), r.test(variables, depth-1))
	}
	return fmt.Sprintf("(%s & 3) > %d", r.expr(variables, depth), r.IntN(2))
}

// statements returns a few. Jumps holds those that may leave them.
func (r *randomCode) statements(depth int, jumps ...string) (code string) {
	const all = "abcdef"
	for range 1 + r.IntN(2) {
		switch kind := r.IntN(6); {
		case depth > 0 && kind == 0:
			code += fmt.Sprintf("if (%s) { %s} else { %s} ", r.test(all, 2), r.statements(depth-1, jumps...), r.statements(depth-1, jumps...))
		case depth > 0 && kind == 1:
			r.loops++
			head := r.pick("for (int $ = 0; $++ < 3; %s)", "for (int $ = 0; $ < 3; $++, %s)", "for (int $ = 3; %s, $-- > 0;)")
			code += fmt.Sprintf(strings.ReplaceAll(head, "$", fmt.Sprint("i", r.loops))+" { %s} ", r.expr(all, 2), r.statements(depth-1, "break", "continue"))
		case depth > 0 && kind == 2:
			code += fmt.Sprintf("switch (%s & 3) { ", r.expr(all, 1))
			for _, label := range r.Perm(4)[:3] {
				code += []string{"case 0: ", "case 1: ", "case 2: ", "default: "}[label] + r.statements(depth-1, append(jumps, "break")...) + r.pick("", "break; ")
			}
			code += "} "
		case jumps != nil && kind == 3:
			code += fmt.Sprintf("if (%s) %s; ", r.test(all, 1), r.pick(jumps...))
		default:
			code += r.expr(all, 3) + "; "
		}
	}
	return code
}

func TestRandomCodeDrawsWhatItDoesByItself(t *testing.T) {
	r := &randomCode{Rand: rand.New(rand.NewPCG(17, 1))}
	var shaders []string
	for range 3 * perMosaic {
		shaders = append(shaders, toy("int a; int twist(inout int x, int y) { x = x * 3 + y; return x ^ 5; } int bump(int by) { a += by; return a + 1; }",
			"a = int(F.x); int b = int(F.y), c = a / 8, d = b / 4, e = 1, f = a ^ b;\n"+r.statements(2)+r.statements(2)+
				"\nO.rgb = vec3(ivec3(a + 3 * b, c + 3 * d, e + 3 * f) & 15) / 15.;"))
	}
	holdToNative(t, shaders)
}
