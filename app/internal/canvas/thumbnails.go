package canvas

import (
	"image"
	"maps"
	"slices"
	"time"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/render"
)

const (
	thumbnailSlot = "thumbnails"
	// spareThumbnails is how many pictures are kept of nodes that are out of view.
	spareThumbnails = 150
)

// showsThumbnails reports whether thumbnails have enough pixels to be of use at a scale.
func showsThumbnails(scale float64) bool { return document.ThumbnailSide*scale >= 16 }

// thumbnails keeps the pictures of the nodes in view.
type thumbnails struct {
	renderer ui.Renderer
	// content is the graph that pictures are requested of: the latest whose edit could change a picture.
	content *graph.Graph
	// level is the start of the flat id of each node. Pictures are kept by the rest.
	level    string
	request  render.Request
	pictures map[string]*thumbnail
	// settled says that the request has been answered in full.
	settled bool
}

type thumbnail struct {
	image   *image.NRGBA
	problem *graph.Problem
	// current says that no edit has touched the node since the picture was drawn.
	current bool
	// since is when the picture last changed, or fell out of date.
	since time.Time
}

// markStale marks the pictures of the nodes that an edit has changed, and of all that they feed.
func (t *thumbnails) markStale(before, after *diagram) {
	a, b := before.graph, after.graph
	if t.level != after.level {
		t.level = after.level
		clear(t.pictures)
	}
	// A change to the graph's own settings, such as its size, or outside the group that is shown, may show in any picture.
	all := a == nil || before.level != after.level || !before.context.DrawsLike(after.context)
	var todo []*nodeBox
	for _, n := range after.boxes {
		if old := before.byID[n.node.ID]; all || old == nil || !old.node.DrawsLike(n.node) || lostSource(n, before, after) {
			todo = append(todo, n)
		}
	}
	if all || len(todo) > 0 || len(a.Nodes) != len(b.Nodes) || after.level != "" && !t.content.DrawsLike(after.whole) {
		t.content = after.whole
	}
	for seen := map[*nodeBox]bool{}; len(todo) > 0; todo = todo[1:] {
		n := todo[0]
		if seen[n] {
			continue
		}
		seen[n] = true
		if p := t.pictures[n.node.ID]; p != nil && p.current {
			*p = thumbnail{image: p.image}
		}
		for _, l := range n.readers {
			todo = append(todo, l.to.box)
		}
	}
	maps.DeleteFunc(t.pictures, func(id string, _ *thumbnail) bool { return after.byID[id] == nil })
}

func lostSource(n *nodeBox, before, after *diagram) bool {
	for _, w := range n.node.Inputs {
		if after.byID[w.Node] == nil && before.byID[w.Node] != nil {
			return true
		}
	}
	return false
}

// update asks for the pictures of the nodes in view, and takes in the answers.
func (t *thumbnails) update(visible []*nodeBox, scale, seconds float64, now time.Time) {
	side := int(document.ThumbnailSide * scale)
	var ids, targets []string
	for _, b := range visible {
		if !b.geometry.Reroute && showsThumbnails(scale) {
			ids, targets = append(ids, b.node.ID), append(targets, t.level+b.node.ID)
		}
	}
	// If finished pictures turn stale with no new request, a linked file has changed. Any of them may show
	// it.
	if asked := t.request.Targets; t.settled && asked != nil && t.renderer.Picture(thumbnailSlot, asked[0]).Stale {
		for _, p := range t.pictures {
			*p = thumbnail{image: p.image}
		}
	}
	t.want(targets, side, seconds)
	t.settled = true
	for _, id := range ids {
		t.receive(id, now)
	}
	if len(t.pictures) > len(ids)+spareThumbnails {
		maps.DeleteFunc(t.pictures, func(id string, _ *thumbnail) bool { return !slices.Contains(ids, id) })
	}
}

func (t *thumbnails) want(ids []string, side int, seconds float64) {
	if len(ids) == 0 {
		if t.request.Targets != nil {
			t.renderer.Drop(thumbnailSlot)
		}
		t.request = render.Request{}
		return
	}
	// Sizes are powers of two, so that most zoom steps need no new pictures.
	most := 64
	for most < side && most < 256 {
		most *= 2
	}
	size := ui.FitInside(image.Pt(t.content.Width, t.content.Height), image.Pt(most, most))
	// While time plays, each set of pictures is finished before the next is begun.
	if r := t.request; r.Graph == t.content && r.Size == size && slices.Equal(r.Targets, ids) && (r.Time == seconds || !t.settled) {
		return
	}
	t.request = render.Request{Graph: t.content, Targets: ids, Size: size, Time: seconds, Priority: render.Thumbnail}
	t.renderer.Want(thumbnailSlot, t.request)
}

func (t *thumbnails) receive(id string, now time.Time) {
	p := t.pictures[id]
	if p == nil {
		p = &thumbnail{}
		t.pictures[id] = p
	}
	answer := t.renderer.Picture(thumbnailSlot, t.level+id)
	if p.since.IsZero() {
		p.since = now
	}
	switch answered := answer.Image != nil || answer.Problem != nil; {
	case answered && !answer.Stale:
		*p = thumbnail{answer.Image, answer.Problem, true, now}
		return
	case answer.Image != nil && !p.current && answer.Image != p.image:
		// During a drag each answer is already one edit old, but newer than the picture on show.
		p.image, p.since = answer.Image, now
	}
	t.settled = false
}

// failures returns why the renderer gave up on nodes, by the node that is at fault or has the fault within it.
func (t *thumbnails) failures(doc *document.Document) map[string]string {
	reasons := map[string]string{}
	for _, p := range t.pictures {
		if p.current && p.problem != nil {
			reasons[doc.LocalID(p.problem.Node)] = doc.Explain(*p.problem)
		}
	}
	return reasons
}
