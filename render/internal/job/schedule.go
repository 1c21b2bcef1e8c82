package job

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/material"
	"noiseloom/internal/recipe"
	"noiseloom/nodes"
	"noiseloom/render/internal/glb"
	"noiseloom/render/internal/preset"
)

// maxFrames bounds one run.
const maxFrames = 1_000_000

// schedule is what a job for pictures will draw, once it has been checked.
type schedule struct {
	// job has its defaults filled in.
	job Job
	// graph is the job's, with what a preset adds. outputs are its nodes to write.
	graph   *graph.Graph
	outputs []output
	notes   []string
	// model is the .glb that the outputs go into, if they do.
	model *glb.Model
}

// output is one picture to write.
type output struct {
	nodes.Output
	encoding recipe.Encoding
	// sources names the graph's outputs that it is made from, unless it is one itself.
	sources []string
	// packed says that each channel is a map of its own.
	packed bool
}

// newSchedule returns a job's schedule, or why the job is refused.
func newSchedule(j Job) (*schedule, error) {
	j.Size = cmp.Or(j.Size, image.Pt(j.Graph.Width, j.Graph.Height))
	j.Frames = cmp.Or(j.Frames, j.Sheet.X*j.Sheet.Y, 1)
	j.Samples = cmp.Or(j.Samples, 1)
	if j.FPS == 0 && j.Graph.Loop > 0 {
		j.FPS = float64(j.Frames) / j.Graph.Loop
	}
	j.FPS = cmp.Or(j.FPS, DefaultFPS)
	s := &schedule{job: j, graph: j.Graph, notes: j.warnings()}
	for _, check := range []func() error{j.checkNumbers, j.checkSheet, s.chooseOutputs, s.chooseEncodings} {
		if err := check(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// newFileSchedule is newSchedule for a job that writes files, whose names are checked too.
func newFileSchedule(j Job) (*schedule, error) {
	s, err := newSchedule(j)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(s.checkNames(), s.checkFormats()); err != nil {
		return nil, err
	}
	return s, protectInputs(j.Graph, s.files)
}

func (j Job) checkNumbers() error {
	_, _, err := graph.Numbers(float64(j.Size.X), float64(j.Size.Y)).AsSize()
	switch {
	case err != nil:
		return err
	case j.Samples < 1 || j.Samples > recipe.MaxSamples:
		return fmt.Errorf("the samples across a pixel are from 1 to the limit of %d, not %d", recipe.MaxSamples, j.Samples)
	case j.Frames < 1 || j.FirstFrame < 0 || j.Frames > maxFrames || j.FirstFrame > maxFrames:
		return fmt.Errorf("the number of frames is from 1, and the first frame from 0, to the limit of %d", maxFrames)
	case !(j.FPS > 0) || math.IsInf(j.FPS, 0):
		return errors.New("the frames a second must be more than 0")
	case !(math.Abs(j.Time) <= 1e9):
		return errors.New("the time must be within a billion seconds of 0")
	}
	return nil
}

func (j Job) checkSheet() error {
	most := max(j.Sheet.X, j.Sheet.Y)
	switch {
	case recipe.FormatOf(j.Path) == recipe.GLB:
		return nil // It can have neither, as chooseModel says.
	case j.Sheet == image.Point{} && j.Frames > 1 && !strings.Contains(j.Path, "{frame}"):
		return fmt.Errorf("%d frames would all go to one file: put {frame} in its name, as in fire_{frame}.png, or ask for a sheet with --sheet", j.Frames)
	case j.Sheet == image.Point{}:
		return nil
	case min(j.Sheet.X, j.Sheet.Y) < 1 || most > graph.MaxSide:
		return fmt.Errorf("a sheet has from 1 to %d columns and rows, such as 8x8", graph.MaxSide)
	case max(j.Sheet.X*j.Size.X, j.Sheet.Y*j.Size.Y) > graph.MaxSide:
		return fmt.Errorf("the sheet would be %d×%d, and the limit is %d pixels a side: use fewer columns and rows, or a size of at most %dx%d for each frame",
			j.Sheet.X*j.Size.X, j.Sheet.Y*j.Size.Y, graph.MaxSide, graph.MaxSide/j.Sheet.X, graph.MaxSide/j.Sheet.Y)
	case j.Frames > j.Sheet.X*j.Sheet.Y:
		return fmt.Errorf("%d frames do not fit a sheet of %dx%d: use a larger sheet or fewer frames", j.Frames, j.Sheet.X, j.Sheet.Y)
	}
	return nil
}

// chooseOutputs works out which nodes to draw, and under what names.
func (s *schedule) chooseOutputs() error {
	j := s.job
	all, each := nodes.Outputs(j.Graph), strings.Contains(j.Path, "{output}")
	names := make([]string, len(all))
	for i, out := range all {
		names[i] = out.Name
	}
	for _, name := range j.Outputs {
		if !slices.Contains(names, name) {
			return graph.Problem{File: j.Graph.Name, Message: "no output named " + graph.Quote(name) + graph.Suggest(name, names)}
		}
	}
	if len(j.Outputs) > 0 {
		all = slices.DeleteFunc(all, func(out nodes.Output) bool { return !slices.Contains(j.Outputs, out.Name) })
	}
	switch {
	case recipe.FormatOf(j.Path) == recipe.GLB:
		return s.chooseModel(all)
	case j.Mesh != "":
		return errors.New("only a .glb has a mesh: end the file's name in .glb")
	case (j.Scene != nil || j.Preset != "") && j.Target != "", j.Scene != nil && j.Preset != "":
		return errors.New("a preset, a 3D preview and a single node each say what to draw: ask for only one of them")
	case j.Scene != nil:
		s.addOutputs(nodes.Output{Name: j.Scene.Shape})
	case j.Preset != "" && !each:
		return errors.New("a preset writes several files: put {output} in the name, as in bricks_{output}.png")
	case j.Preset != "":
		packed, err := preset.Pack(j.Preset, j.Graph, all)
		if err != nil {
			return err
		}
		s.graph, s.notes = packed.Graph, append(s.notes, packed.Notes...)
		s.addOutputs(packed.Outputs...)
		if packed.Sources != nil {
			last := &s.outputs[len(s.outputs)-1]
			last.sources, last.packed = packed.Sources, true
		}
	case j.Target != "":
		s.addOutputs(nodes.Output{Name: j.Target, Node: j.Target})
		if i := slices.IndexFunc(all, func(out nodes.Output) bool { return out.Node == j.Target }); i >= 0 {
			s.outputs[0].Output = all[i]
		}
	case len(all) == 0:
		_, problem := nodes.NewWiring(j.Graph).Target("")
		return *problem
	case each || len(j.Outputs) > 0:
		s.addOutputs(all...)
	default:
		s.addOutputs(all[0])
	}
	return nil
}

func (s *schedule) addOutputs(outputs ...nodes.Output) {
	for _, out := range outputs {
		s.outputs = append(s.outputs, output{Output: out})
	}
}

// holdsNormals reports whether an output's samples are to be averaged as vectors.
func (s *schedule) holdsNormals(out output) bool {
	if s.job.Samples == 1 || s.job.Scene != nil || out.packed {
		return false
	}
	// A preset may have turned the green, by arithmetic that hides what the wire holds.
	named := nodes.Outputs(s.job.Graph)
	if i := slices.IndexFunc(named, func(o nodes.Output) bool { return o.Name == out.Name }); i >= 0 && s.job.Preset != "" {
		return material.HoldsNormals(s.job.Graph, named[i].Node)
	}
	return material.HoldsNormals(s.graph, out.Node)
}

// filesPerOutput returns the number of files for each output: one for each frame, or one sheet.
func (s *schedule) filesPerOutput() int {
	if s.job.Sheet != (image.Point{}) {
		return 1
	}
	return s.job.Frames
}

// grid returns the columns and rows of frames in one file.
func (s *schedule) grid() image.Point { return image.Pt(max(s.job.Sheet.X, 1), max(s.job.Sheet.Y, 1)) }

// time returns the moment of a frame, counted from the job's first.
func (s *schedule) time(frame int) float64 {
	return s.job.Time + float64(s.job.FirstFrame+frame)/s.job.FPS
}
