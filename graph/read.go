package graph

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// Parse reads a .loom file. Faults that leave a usable graph, such as an
// unknown key, come back as Problems beside it; with any other the graph is nil.
func Parse(name string, data []byte) (*Graph, Problems) {
	r := reader{name: name}
	return r.whole(r.parse(data))
}

// Open reads the graph in a .loom file, or the one embedded in a PNG, as Parse does.
func Open(path string) (*Graph, Problems) {
	r := reader{name: path}
	return r.whole(r.open(path))
}

// Examine is Open for a checker: it returns as much of a damaged graph as can
// be read, so that its other faults are found too. That graph must not be saved.
func Examine(path string) (*Graph, Problems) {
	r := reader{name: path}
	g := r.open(path)
	return g, r.problems
}

// reader gathers the problems of one file.
type reader struct {
	name     string
	problems Problems
	// lossy is set once the graph no longer says all that the file does.
	lossy bool
	// firstFailure is the problem that set it.
	firstFailure Problem
	// node is the id of the node being read, and scope what stands before it in a group.
	node, scope string
}

func (r *reader) whole(g *Graph) (*Graph, Problems) {
	if r.lossy {
		return nil, r.problems
	}
	return g, r.problems
}

func (r *reader) warn(line int, message string) {
	node := r.node
	if node != "" {
		node = r.scope + node
	}
	r.problems = append(r.problems, Problem{File: r.name, Line: line, Node: node, Message: message})
}

func (r *reader) fail(line int, message string) {
	r.warn(line, message)
	if !r.lossy {
		r.lossy, r.firstFailure = true, r.problems[len(r.problems)-1]
	}
}

func (r *reader) open(path string) *Graph {
	data, err := load(path)
	if err != nil {
		if onPath, ok := errors.AsType[*fs.PathError](err); ok {
			err = fmt.Errorf("cannot read the file: %w", onPath.Err)
		}
		r.fail(0, err.Error())
		return nil
	}
	g := r.parse(data)
	if g != nil {
		g.Dir, err = filepath.Abs(filepath.Dir(path))
		if err != nil {
			g.Dir = filepath.Dir(path)
		}
	}
	return g
}

// load returns a file's text, reading no further than just past the limit.
func load(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	in := bufio.NewReader(f)
	if head, _ := in.Peek(len(pngSignature)); string(head) == pngSignature {
		return embedded(in)
	}
	return io.ReadAll(io.LimitReader(in, MaxBytes+1))
}

func (r *reader) parse(data []byte) *Graph {
	text, err := decodeText(data)
	if err != nil {
		r.fail(0, err.Error())
		return nil
	}
	root, comments, ok := r.syntax(text)
	if !ok {
		return nil
	}
	g := r.graph(root)
	if g != nil {
		attach(g, comments)
	}
	slices.SortStableFunc(r.problems, func(a, b Problem) int { return a.Line - b.Line })
	return g
}

// attach gives each comment to the node that it stands in or just before.
func attach(g *Graph, comments []comment) {
	byLine := make(map[int]*Node, len(g.Nodes))
	for _, n := range g.Nodes {
		byLine[n.Line] = n
	}
	for _, group := range g.Groups {
		for _, n := range group.Nodes {
			byLine[n.Line] = n
		}
	}
	for _, c := range comments {
		if n := byLine[c.nodeLine]; n != nil {
			n.Comments = append(n.Comments, c.text)
		} else {
			g.Comments = append(g.Comments, c.text)
		}
	}
}
