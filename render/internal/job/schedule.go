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
	"noiseloom/internal/recipe"
	"noiseloom/nodes"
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
	outputs []nodes.Output
	notes   []string
	// depths holds the bits for each channel of each of the outputs.
	depths []int
	// packed names the maps that a preset has put into the last of the outputs.
	packed []string
}

// newSchedule returns a job's schedule, or why the job is refused.
func newSchedule(j Job) (*schedule, error) {
	j.Size = cmp.Or(j.Size, image.Pt(j.Graph.Width, j.Graph.Height))
	j.Frames = cmp.Or(j.Frames, j.Sheet.X*j.Sheet.Y, 1)
	if j.FPS == 0 && j.Graph.Loop > 0 {
		j.FPS = float64(j.Frames) / j.Graph.Loop
	}
	j.FPS = cmp.Or(j.FPS, DefaultFPS)
	s := &schedule{job: j, graph: j.Graph, notes: j.warnings()}
	for _, check := range []func() error{j.checkNumbers, j.checkSheet, s.chooseOutputs, s.chooseDepths} {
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
	if err := s.checkNames(); err != nil {
		return nil, err
	}
	return s, protectInputs(j.Graph, s.files)
}

func (j Job) checkNumbers() error {
	_, _, err := graph.Numbers(float64(j.Size.X), float64(j.Size.Y)).AsSize()
	switch {
	case err != nil:
		return err
	case j.Depth != 0 && j.Depth != 8 && j.Depth != 16:
		return fmt.Errorf("the depth is 8 or 16 bits, not %d", j.Depth)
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
	case (j.Scene != nil || j.Preset != "") && j.Target != "", j.Scene != nil && j.Preset != "":
		return errors.New("a preset, a 3D preview and a single node each say what to draw: ask for only one of them")
	case j.Scene != nil:
		s.outputs = []nodes.Output{{Name: j.Scene.Shape}}
	case j.Preset != "" && !each:
		return errors.New("a preset writes several files: put {output} in the name, as in bricks_{output}.png")
	case j.Preset != "":
		packed, err := preset.Pack(j.Preset, j.Graph, all)
		if err != nil {
			return err
		}
		s.graph, s.outputs, s.packed, s.notes = packed.Graph, packed.Outputs, packed.Sources, append(s.notes, packed.Notes...)
	case j.Target != "":
		s.outputs = []nodes.Output{{Name: j.Target, Node: j.Target}}
		if i := slices.IndexFunc(all, func(out nodes.Output) bool { return out.Node == j.Target }); i >= 0 {
			s.outputs[0] = all[i]
		}
	case len(all) == 0:
		_, problem := nodes.NewWiring(j.Graph).Target("")
		return *problem
	case each || len(j.Outputs) > 0:
		s.outputs = all
	default:
		s.outputs = all[:1]
	}
	return nil
}

// chooseDepths gives each output the job's depth, or else its own. A packed file is as deep as the deepest map in it.
func (s *schedule) chooseDepths() error {
	settings, problems := recipe.Of(s.job.Graph)
	if len(problems) > 0 && s.job.Depth == 0 {
		return problems[0]
	}
	named := nodes.Outputs(s.job.Graph)
	for i, out := range s.outputs {
		depth := recipe.Usual.Depth
		if s.job.Preset != "" || slices.Contains(named, out) {
			depth = settings.Encoding(out.Name).Depth
		}
		if i == len(s.outputs)-1 {
			for _, name := range s.packed {
				depth = max(depth, settings.Encoding(name).Depth)
			}
		}
		s.depths = append(s.depths, cmp.Or(s.job.Depth, depth))
	}
	return nil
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
