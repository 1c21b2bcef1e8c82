// Package render draws graphs with OpenGL: to image files, and for the editor
// through a process of its own.
package render

import (
	"image"
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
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
	Scene *Scene
	// Shader, if set, is a target language: the answer is its Source, not an image.
	Shader string
}

// drawable reports whether a request's sizes make sense.
func (r Request) drawable() bool {
	within := func(size image.Point, most int) bool { return min(size.X, size.Y) >= 1 && max(size.X, size.Y) <= most }
	part := r.part()
	return within(image.Pt(r.Graph.Width, r.Graph.Height), graph.MaxSide) && (r.Shader != "" ||
		within(r.Size, 1<<24) && within(part.Size(), graph.MaxSide) && part.Dx()*part.Dy() <= mostPixels &&
			(r.Scene == nil || within(image.Pt(r.Scene.MapSize, 1), 4096)))
}

func (r Request) part() image.Rectangle {
	if r.Crop.Empty() {
		return image.Rectangle{Max: r.Size}
	}
	return r.Crop
}

// asksTheSame reports whether two requests have one answer.
func (r Request) asksTheSame(q Request) bool {
	a, b := r.Graph, q.Graph
	return r.Size == q.Size && r.Crop == q.Crop && r.Time == q.Time && r.Priority == q.Priority && r.Values == q.Values &&
		r.Shader == q.Shader && slices.Equal(r.Targets, q.Targets) &&
		(r.Scene == q.Scene || r.Scene != nil && q.Scene != nil && *r.Scene == *q.Scene) &&
		(a == b || a.Width == b.Width && a.Height == b.Height && a.Dir == b.Dir && a.Name == b.Name && slices.EqualFunc(a.Nodes, b.Nodes, (*graph.Node).DrawsLike))
}

// Scene is a view of a material in 3D.
type Scene = shaders.Scene

// DefaultScene returns the view that the 3D tab opens with.
func DefaultScene(shape string) Scene {
	s := Scene{Shape: shape, Yaw: 30, Pitch: 22, LightYaw: -40, LightPitch: 40, MapSize: 512}
	if shape == "sphere" {
		s.Pitch = 8 // From higher up, the pole where the texture pinches would show.
	}
	return s
}

// Picture is the renderer's latest answer for one target.
type Picture struct {
	// Image has straight alpha and never changes. It is nil before the first
	// answer and after a failure, and smaller than asked for while Coarse.
	Image *image.NRGBA
	// Values holds four floats for each pixel of Image, in the same order.
	Values []float32
	Source string
	Type   spec.Type
	Opaque bool
	// Stale says that it answers an earlier request, and Coarse that a finer one is coming.
	Stale, Coarse bool
	// Problem is why there is no picture. Its node may lie upstream of the target.
	Problem *graph.Problem
}

// Status is the state of the renderer process.
type Status struct {
	// Err is why nothing can be drawn, such as a machine without OpenGL 4.1.
	Err           error
	Driver        string
	PID, Restarts int
	Busy          bool
	// Programs and Passes count what has been compiled and drawn.
	Programs, Passes int
}
