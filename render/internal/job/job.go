// Package job does exports: it checks what a job asks for, names its files, and
// draws pictures or writes a shader into them.
package job

import (
	"image"
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/warning"
	"noiseloom/render/internal/engine"
	"noiseloom/shaders"
)

// Job is one export. Zero values are the defaults.
type Job struct {
	Graph *graph.Graph
	// Path is the file to write. It may hold {output} and {frame}. Its ending gives the format: .jpg, .tga, .tif,
	// .exr, .glb for the whole material on a Mesh, .{format} for each output's own, and with any other PNG.
	Path string
	// Target is "ID" or "ID.PORT". Outputs, if set, limits {output} to those names.
	Target  string
	Outputs []string
	Size    image.Point
	// Depth is the bits for each channel; 32, and any in an EXR, are floats. Without it each
	// output has its own, from the graph, or else 8. An EXR then has 32.
	Depth int
	// Samples is the number that are averaged across each pixel, and as many down.
	Samples int
	Time    float64
	// Frames are drawn FPS to the second, from FirstFrame. A Sheet holds them as
	// columns and rows of one picture. Without FPS they fill the graph's loop.
	Frames, FirstFrame int
	FPS                float64
	Sheet              image.Point
	// Preset packs a material's maps for an engine: one of render.Presets.
	Preset string
	// Scene, if set, asks for the lit material in 3D instead of its maps.
	Scene *shaders.Scene
	// Mesh is the shape in a .glb: one of shaders.Shapes. Without it that is the Scene's, or else the sphere.
	Mesh string
	// Embed stores the graph in each PNG.
	Embed bool
	// Shader, if set, is a target language to write instead of pictures.
	// Material makes that a lit material with every output.
	Shader   string
	Material bool
	// Profile asks for the Costs in the report of a job that writes pictures.
	Profile bool
}

// Report says what an export wrote, even one that failed or was cancelled.
// Source is the shader of a job that has no Path.
type Report struct {
	Files, Notes []string
	Source       string
	// Costs holds the time that each node took, the slowest first, if the job asked for a Profile.
	Costs []engine.Cost
}

// DefaultFPS is the frame rate of a graph that has no loop.
const DefaultFPS = 30

// Files returns the files that the job would write, or why it is refused. It
// needs no OpenGL. A shader may bring baked pictures that are not listed.
func (j Job) Files() ([]string, error) {
	if j.Shader != "" {
		_, err := j.exportShader(dryBaker{})
		return []string{j.Path}, err
	}
	s, err := newFileSchedule(j)
	if err != nil {
		return nil, err
	}
	return slices.Collect(s.files), nil
}

// warnings returns what looks like a mistake in the job's graph, as notes for its report.
func (j Job) warnings() (notes []string) {
	for _, w := range warning.Find(j.Graph) {
		notes = append(notes, w.Error())
	}
	return notes
}
