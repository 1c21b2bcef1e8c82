// Package seams asks the renderer whether some pictures of a graph tile, and puts its answer into words.
package seams

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/render"
)

// Candidate is one picture to check: its target in a render.Request, and what the artist calls it.
type Candidate struct{ Target, Name string }

// Checker keeps one request for seams standing, in a slot of the renderer.
type Checker struct {
	renderer   ui.Renderer
	slot       string
	request    render.Request
	candidates []Candidate
}

// NewChecker returns a checker that has asked nothing yet.
func NewChecker(renderer ui.Renderer, slot string) *Checker {
	return &Checker{renderer: renderer, slot: slot}
}

// Check asks about some pictures of a graph at a time. Asking the same again costs nothing.
func (c *Checker) Check(g *graph.Graph, candidates []Candidate, time float64) {
	if len(candidates) == 0 {
		c.Stop()
		return
	}
	c.request, c.candidates = render.Request{Graph: g, Size: image.Pt(g.Width, g.Height), Time: time, Seams: true, Priority: render.Background}, candidates
	for _, candidate := range candidates {
		c.request.Targets = append(c.request.Targets, candidate.Target)
	}
	c.renderer.Want(c.slot, c.request)
}

// Stop withdraws the request, and forgets its answers.
func (c *Checker) Stop() {
	if c.request.Graph != nil {
		c.renderer.Drop(c.slot)
	}
	c.request, c.candidates = render.Request{}, nil
}

// Asked returns the graph and the time of the standing request. The graph is nil if there is none.
func (c *Checker) Asked() (*graph.Graph, float64) { return c.request.Graph, c.request.Time }

// Of returns the seams of one target. Known is false until it has been judged, and if it cannot be drawn.
func (c *Checker) Of(target string) (seams []render.Seam, known bool) {
	if !slices.Contains(c.request.Targets, target) {
		return nil, false
	}
	answer := c.renderer.Picture(c.slot, target)
	if answer.Stale || answer.Problem != nil {
		return nil, false
	}
	return answer.Seams, true
}

// Seamed returns the names of the pictures found to have seams, and whether every picture has been judged.
func (c *Checker) Seamed() (names []string, complete bool) {
	complete = len(c.candidates) > 0
	for _, candidate := range c.candidates {
		seams, known := c.Of(candidate.Target)
		complete = complete && known
		if len(seams) > 0 {
			names = append(names, candidate.Name)
		}
	}
	return names, complete
}

// Verdict returns a few words on all of the pictures, or "" while nothing can be said.
func (c *Checker) Verdict() (words string, seamless bool) {
	switch names, complete := c.Seamed(); {
	case len(names) > 0 && len(c.candidates) == 1:
		return "Has seams", false
	case len(names) > 0:
		return "Seams in " + List(names), false
	case complete:
		return "Seamless", true
	}
	return "", false
}

// List joins a few names, and counts the rest.
func List(names []string) string {
	const most = 3
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most-1], ", "), len(names)-most+1)
	}
	return strings.Join(names, ", ")
}
