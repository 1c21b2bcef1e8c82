// Package noiseloom draws Noiseloom graphs from a Go program: Open one, Set its
// parameters, and get an Image or the text of a Shader.
//
// Everything happens in the calling process, and needs no display. Drawing needs
// OpenGL 4.1, for which Mesa's software renderer will do. The functions may be
// called from many goroutines, which take turns to draw; on macOS, draw on the
// main one. For files, frames, sheets and engine presets, see render.Job.
package noiseloom

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/grouping"
	"noiseloom/internal/source"
	"noiseloom/nodes"
	"noiseloom/render"
	"noiseloom/shaders"
)

// Open reads a .loom file, a PNG that has a graph embedded, or the built-in
// graph "example:NAME". If anything is wrong with it, the error is a
// graph.Problems that lists every fault with its line.
func Open(path string) (*graph.Graph, error) {
	g, problems, _ := source.Read(path)
	if g != nil {
		problems = source.CheckNodes(g, problems)
	}
	if len(problems) > 0 {
		return nil, problems
	}
	return g, nil
}

// Set returns a copy of g with one value changed. The name is that of one of the
// graph's parameters, or "ID.PARAM" for an input of any node or group, whose wire
// the value then replaces. A string is read as in a graph file, with the quotes
// round text optional: "#ff8000", "cubic", "[4, 8]".
func Set[V float64 | int | bool | string | []float64](g *graph.Graph, name string, value V) (*graph.Graph, error) {
	text := fmt.Sprint(value)
	if list, isList := any(value).([]float64); isList {
		text = graph.Numbers(list...).String()
	}
	return source.Set(g, name, text)
}

// UseValues returns a copy of g with its parameters set as one of its named sets of values has them.
func UseValues(g *graph.Graph, name string) (*graph.Graph, error) { return grouping.UseValues(g, name) }

// ImageOptions says what Image draws. The zero value is the graph's first
// output, at the graph's size and time 0, in 8 bits.
type ImageOptions struct {
	// Output is the name of an output, such as "normal", or else any node's "ID" or "ID.PORT".
	Output string
	Size   image.Point
	// Time is in seconds.
	Time float64
	// Depth is the bits for each channel: 8 or 16. Without it the output has the graph's setting, or else 8.
	Depth int
}

// Image draws a graph, with the same pixels as "noiseloom render" writes. A
// picture of single numbers is an *image.Gray or *image.Gray16, and any other
// an *image.NRGBA or *image.NRGBA64.
func Image(ctx context.Context, g *graph.Graph, o ImageOptions) (image.Image, error) {
	target, err := findTarget(g, o.Output)
	if err != nil {
		return nil, err
	}
	return render.Job{Graph: g, Target: target, Size: o.Size, Time: o.Time, Depth: o.Depth}.Image(ctx)
}

// ShaderOptions says what Shader writes. The zero value is the graph's first output in GLSL.
type ShaderOptions struct {
	// Target is the language: one of shaders.Targets.
	Target string
	// Output is as in ImageOptions.
	Output string
	// Material asks for every output instead, as one lit material.
	Material bool
}

// Shader returns a graph as the text of one shader. It opens OpenGL only if a
// node must measure its input, as Auto Levels does. A graph with images or
// whole-image filters is refused, since their pictures need files: give a
// render.Job a Path for those.
func Shader(ctx context.Context, g *graph.Graph, o ShaderOptions) (string, error) {
	target, err := findTarget(g, o.Output)
	if err != nil {
		return "", err
	}
	job := render.Job{Graph: g, Target: target, Shader: cmp.Or(o.Target, shaders.Targets()[0]), Material: o.Material}
	report, err := job.Run(ctx, nil)
	return report.Source, err
}

// findTarget returns the "ID" or "ID.PORT" that an option's Output stands for.
func findTarget(g *graph.Graph, output string) (string, error) {
	if output == "" {
		return "", nil
	}
	var names []string
	for _, out := range nodes.Outputs(g) {
		if out.Name == output {
			return out.Node, nil
		}
		names = append(names, out.Name)
	}
	// A node in a group is named by the way to it, as in "rock/cracks".
	if id := graph.ParseWire(output).Node; g.Node(id) != nil || nodes.Expand(g).Node(strings.ReplaceAll(id, "/", graph.PathSeparator)) != nil {
		return output, nil
	}
	for _, n := range g.Nodes {
		names = append(names, n.ID)
	}
	return "", graph.Problem{File: g.Name, Message: "no output or node " + graph.Quote(output) + graph.Suggest(output, names)}
}
