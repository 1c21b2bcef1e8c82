// Package codenode reads a Code node: which inputs its code asks for, what that code sees
// unasked, and how a whole shader from Shadertoy, Godot or plain OpenGL is run.
package codenode

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"noiseloom/graph"
	"noiseloom/internal/glsl"
	"noiseloom/nodes/spec"
)

// HelperPrefix starts the names that a Code node declares, until a shader gives them names of its own.
const HelperPrefix = "own0_"

// The ids of a Code node's own inputs.
const (
	codeID   = "code"
	listID   = "inputs"
	resultID = "result"
)

// mostWired keeps a node within the textures that a GPU can bind to one pass.
const mostWired = 12

// Fault is a mistake in one of a node's texts.
type Fault struct {
	Input string
	Err   error
}

// memo remembers the latest few results of a slow function of text. Every edit of a graph asks for them again.
type memo[T any] struct {
	mutex sync.Mutex
	known map[[2]string]T
}

func (m *memo[T]) get(key [2]string, compute func() T) T {
	const most = 256
	m.mutex.Lock()
	value, known := m.known[key]
	m.mutex.Unlock()
	if known {
		return value
	}
	value = compute()
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.known == nil || len(m.known) >= most {
		m.known = map[[2]string]T{}
	}
	m.known[key] = value
	return value
}

type lowering struct {
	glsl.Lowered
	fault *Fault
}

var (
	readings  memo[*reading]
	lowerings memo[lowering]
)

func readingOf(code, list string) *reading {
	return readings.get([2]string{code, list}, func() *reading { return read(code, list) })
}

// Inputs returns those that a node's list names, and then those that its code asks for. It leaves out what it cannot read.
func Inputs(code, list string) []spec.Input { return readingOf(code, list).inputs }

// Lower returns the code of a node, which t describes, as plain GLSL.
func Lower(n *graph.Node, t *spec.Node) (glsl.Lowered, *Fault) {
	code, list := t.Input(codeID).Value(n).Text, t.Input(listID).Value(n).Text
	r := readingOf(code, list)
	if r.fault != nil {
		return glsl.Lowered{}, r.fault
	}
	// A derivative reads these at other places too.
	var varying []string
	wired := 0
	for _, in := range r.inputs {
		_, isWired := n.Inputs[in.ID]
		if isWired {
			wired++
		}
		if r.derives && (isWired || in.Follows != "") && in.Kind == spec.KindValue {
			varying = append(varying, in.ID)
		}
	}
	if wired > mostWired {
		return glsl.Lowered{}, &Fault{codeID, fmt.Errorf("%d of its inputs are wired, and the limit is %d", wired, mostWired)}
	}
	result := t.Outputs[0].Type.GLSL()
	l := lowerings.get([2]string{code, fmt.Sprint(result, varying, list)}, func() lowering {
		s := r.snippet(varying)
		s.Code, s.Probe = strings.CutPrefix(code, probeMark)
		s.Result, s.Prefix = result, HelperPrefix
		lowered, err := glsl.Lower(s)
		if err != nil {
			return lowering{fault: &Fault{codeID, err}}
		}
		return lowering{Lowered: lowered}
	})
	return l.Lowered, l.fault
}

const probeMark = "#pragma noiseloom_loop_probe\n"

// Probe returns a node like one whose loops are Bounded, that draws white wherever they are cut short and black elsewhere.
func Probe(n *graph.Node, t *spec.Node) *graph.Node {
	return n.With(codeID, graph.Text(probeMark+t.Input(codeID).Value(n).Text)).With(resultID, graph.Text(spec.Float.String()))
}

// Unread returns the pictures that a pasted shader reads and that have been given neither a wire nor a colour.
func Unread(n *graph.Node, t *spec.Node) (ids []string) {
	r := readingOf(t.Input(codeID).Value(n).Text, t.Input(listID).Value(n).Text)
	return slices.DeleteFunc(slices.Clone(r.channels), func(id string) bool {
		_, wired := n.Inputs[id]
		_, set := n.Params[id]
		return wired || set
	})
}
