// Package protocol holds what the editor and the renderer process say to each
// other: requests and pictures, and the gob messages that carry them over two pipes.
package protocol

import (
	"image"
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/seam"
	"noiseloom/shaders"
)

// Priority orders the renderer's work. Lower goes first.
type Priority int

// The priorities.
const (
	Preview Priority = iota
	Thumbnail
	Background
)

// Request asks for pictures of one graph.
type Request struct {
	Graph *graph.Graph
	// Targets are "ID", "ID.PORT", or "" for the first output node.
	Targets []string
	// Size is that of the whole picture. Crop, if not empty, is the part wanted,
	// counted from the top left: a zoomed view is a small crop of a large size.
	Size     image.Point
	Crop     image.Rectangle
	Time     float64
	Priority Priority
	// Values asks for the unclamped floats too. They follow once the picture stands still.
	Values bool
	// Scene, if set, asks for the lit material instead, as the one target "".
	Scene *shaders.Scene
	// Shader, if set, is a target language: the answer is its Source, not an image.
	Shader string
	// Profile asks what each node takes when all of the Targets are drawn afresh.
	// The answer is the Costs of the first target's picture, not an image.
	Profile bool
	// Seams asks where each target fails to tile: the answer is its Seams, not an
	// image, and Size and Crop do not count. The graph itself is judged, so the answer
	// is the same at any zoom. A target costs about as much as a picture of 256×256,
	// and several times that behind a filter or a seam, so ask in a slot of its own, at
	// Background priority, once an edit is over. Output nodes' ids cover a whole material.
	Seams bool
}

// maxPixels bounds one picture of a request.
const maxPixels = 4096 * 4096

// Drawable reports whether a request's sizes make sense. Like Part and AskTheSame it is
// no method, because package render offers Request with all of its methods.
func Drawable(r Request) bool {
	within := func(size image.Point, most int) bool { return min(size.X, size.Y) >= 1 && max(size.X, size.Y) <= most }
	part := Part(r)
	return within(image.Pt(r.Graph.Width, r.Graph.Height), graph.MaxSide) && (r.Shader != "" || r.Seams ||
		within(r.Size, 1<<24) && within(part.Size(), graph.MaxSide) && part.Dx()*part.Dy() <= maxPixels &&
			(r.Scene == nil || within(image.Pt(r.Scene.MapSize, 1), 4096)))
}

// Part returns the part of the whole picture that a request asks for.
func Part(r Request) image.Rectangle {
	if r.Crop.Empty() {
		return image.Rectangle{Max: r.Size}
	}
	return r.Crop
}

// AskTheSame reports whether two requests have one answer.
func AskTheSame(r, q Request) bool {
	return r.Size == q.Size && r.Crop == q.Crop && r.Time == q.Time && r.Priority == q.Priority && r.Values == q.Values &&
		r.Shader == q.Shader && r.Seams == q.Seams && r.Profile == q.Profile && slices.Equal(r.Targets, q.Targets) &&
		(r.Scene == q.Scene || r.Scene != nil && q.Scene != nil && *r.Scene == *q.Scene) &&
		r.Graph.DrawsLike(q.Graph)
}

// Picture is the renderer's latest answer for one target.
type Picture struct {
	// Image has straight alpha and never changes. It is nil before the first
	// answer and after a failure, and smaller than asked for while Coarse.
	Image *image.NRGBA
	// Values holds four floats for each pixel of Image, in the same order.
	Values []float32
	Source string
	// Seams answers Request.Seams. The target tiles if there are none, provided
	// that the picture is not Stale and has no Problem.
	Seams  []seam.Seam
	Type   spec.Type
	Opaque bool
	// Stale says that it answers an earlier request, and Coarse that a finer one is coming.
	Stale, Coarse bool
	// Problem is why there is no picture. Its node may lie upstream of the target.
	Problem *graph.Problem
	// Advice names the node that makes an exactly sampled picture slow, where automatic sampling would be much faster.
	Advice *graph.Problem
	// Costs answers a request for a Profile: the time that each node took, the slowest first.
	Costs []engine.Cost
}
