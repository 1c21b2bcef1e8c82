package render

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/shaders"
)

// Job is one export. Zero values are the defaults.
type Job struct {
	Graph *graph.Graph
	// Path is the file to write. It may hold {output} and {frame}.
	Path string
	// Target is "ID" or "ID.PORT". Outputs, if set, limits {output} to those names.
	Target  string
	Outputs []string
	Size    image.Point
	Depth   int
	Time    float64
	// Frames are drawn FPS to the second, from FirstFrame. A Sheet holds them as
	// columns and rows of one picture. Without FPS they fill the graph's loop.
	Frames, FirstFrame int
	FPS                float64
	Sheet              image.Point
	// Preset packs a material's maps for an engine: one of Presets.
	Preset string
	Scene  *Scene
	// Embed stores the graph in each PNG.
	Embed bool
	// Shader, if set, is a target language to write instead of pictures.
	// Material makes that a lit material with every output.
	Shader   string
	Material bool
}

// Report says what an export wrote, even one that failed or was cancelled.
// Source is the shader of a job that has no Path.
type Report struct {
	Files, Notes []string
	Source       string
}

// DefaultFPS is the frame rate of a graph that has no loop.
const DefaultFPS = 30

// mostFrames bounds one run.
const mostFrames = 1_000_000

// schedule is what a job draws, with its defaults filled in.
type schedule struct {
	Job
	// drawn is the graph with what a preset adds. outputs are its nodes to write.
	drawn   *graph.Graph
	outputs []nodes.Output
	notes   []string
}

// Files returns the files that the job would write, or why it is refused. It
// needs no OpenGL. A shader may bring baked pictures that are not listed.
func (j Job) Files() ([]string, error) {
	if j.Shader != "" {
		_, err := shaders.Export(j.Graph, j.shaderOptions(), nil)
		return []string{j.Path}, err
	}
	s, err := j.schedule()
	if err != nil {
		return nil, err
	}
	var files []string
	for k := range s.pictures() {
		for _, out := range s.outputs {
			files = append(files, s.file(out.Name, k))
		}
	}
	return files, nil
}

func (j Job) shaderOptions() shaders.ExportOptions {
	return shaders.ExportOptions{Target: j.Shader, Node: j.Target, Material: j.Material, Path: j.Path}
}

func (j Job) schedule() (*schedule, error) {
	s := &schedule{Job: j, drawn: j.Graph}
	s.Size, s.Depth = cmp.Or(j.Size, image.Pt(j.Graph.Width, j.Graph.Height)), cmp.Or(j.Depth, 8)
	if s.Frames = cmp.Or(j.Frames, j.Sheet.X*j.Sheet.Y, 1); j.FPS == 0 && j.Graph.Loop > 0 {
		s.FPS = float64(s.Frames) / j.Graph.Loop
	}
	s.FPS = cmp.Or(s.FPS, DefaultFPS)
	for _, check := range []func() error{s.checkNumbers, s.checkSheet, s.chooseOutputs, s.checkNames} {
		if err := check(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *schedule) checkNumbers() error {
	_, _, err := graph.Numbers(float64(s.Size.X), float64(s.Size.Y)).AsSize()
	switch {
	case err != nil:
		return err
	case s.Depth != 8 && s.Depth != 16:
		return fmt.Errorf("the depth is 8 or 16 bits, not %d", s.Depth)
	case s.Frames < 1 || s.FirstFrame < 0 || s.Frames > mostFrames || s.FirstFrame > mostFrames:
		return fmt.Errorf("the number of frames is from 1, and the first frame from 0, to the limit of %d", mostFrames)
	case !(s.FPS > 0) || math.IsInf(s.FPS, 0):
		return errors.New("the frames a second must be more than 0")
	case !(math.Abs(s.Time) <= 1e9):
		return errors.New("the time must be within a billion seconds of 0")
	}
	return nil
}

func (s *schedule) checkSheet() error {
	most := max(s.Sheet.X, s.Sheet.Y)
	switch {
	case s.Sheet == image.Point{} && s.Frames > 1 && !strings.Contains(s.Path, "{frame}"):
		return fmt.Errorf("%d frames would all go to one file: put {frame} in its name, as in fire_{frame}.png, or ask for a sheet with --sheet", s.Frames)
	case s.Sheet == image.Point{}:
		return nil
	case min(s.Sheet.X, s.Sheet.Y) < 1 || most > graph.MaxSide:
		return fmt.Errorf("a sheet has from 1 to %d columns and rows, such as 8x8", graph.MaxSide)
	case max(s.Sheet.X*s.Size.X, s.Sheet.Y*s.Size.Y) > graph.MaxSide:
		return fmt.Errorf("the sheet would be %d×%d, and the limit is %d pixels a side: use fewer columns and rows, or a size of at most %dx%d for each frame",
			s.Sheet.X*s.Size.X, s.Sheet.Y*s.Size.Y, graph.MaxSide, graph.MaxSide/s.Sheet.X, graph.MaxSide/s.Sheet.Y)
	case s.Frames > s.Sheet.X*s.Sheet.Y:
		return fmt.Errorf("%d frames do not fit a sheet of %dx%d: use a larger sheet or fewer frames", s.Frames, s.Sheet.X, s.Sheet.Y)
	}
	return nil
}

func (s *schedule) chooseOutputs() error {
	all, each := nodes.Outputs(s.Graph), strings.Contains(s.Path, "{output}")
	names := make([]string, len(all))
	for i, out := range all {
		names[i] = out.Name
	}
	for _, name := range s.Outputs {
		if !slices.Contains(names, name) {
			return graph.Problem{File: s.Graph.Name, Message: "no output named " + graph.Quote(name) + graph.Suggest(name, names)}
		}
	}
	if len(s.Outputs) > 0 {
		all = slices.DeleteFunc(all, func(out nodes.Output) bool { return !slices.Contains(s.Outputs, out.Name) })
	}
	switch {
	case (s.Scene != nil || s.Preset != "") && s.Target != "", s.Scene != nil && s.Preset != "":
		return errors.New("a preset, a 3D preview and a single node each say what to draw: ask for only one of them")
	case s.Scene != nil:
		s.outputs = []nodes.Output{{Name: s.Scene.Shape}}
	case s.Preset != "" && !each:
		return errors.New("a preset writes several files: put {output} in the name, as in bricks_{output}.png")
	case s.Preset != "":
		return s.pack(all)
	case s.Target != "":
		s.outputs = []nodes.Output{{Name: s.Target, Node: s.Target}}
		if i := slices.IndexFunc(all, func(out nodes.Output) bool { return out.Node == s.Target }); i >= 0 {
			s.outputs[0] = all[i]
		}
	case len(all) == 0:
		_, problem := nodes.NewWiring(s.Graph).Target("")
		return *problem
	case each || len(s.Outputs) > 0:
		s.outputs = all
	default:
		s.outputs = all[:1]
	}
	return nil
}

var otherFormat = regexp.MustCompile(`(?i)^\.(loom|jpe?g|exr|tga|tiff?|webp|bmp|gif|dds|ktx2?|hdr|psd)$`)

func (s *schedule) checkNames() error {
	if s.Path == "" {
		return errors.New("the export needs a file name")
	}
	if ending := filepath.Ext(s.Path); otherFormat.MatchString(ending) {
		return fmt.Errorf("pictures are written as PNG, so the name cannot end in %s: use .png", ending)
	}
	// Some file systems do not tell letter case apart.
	writers := map[string]nodes.Output{}
	for _, out := range s.outputs {
		file := s.file(out.Name, 0)
		if other, taken := writers[strings.ToLower(file)]; taken {
			remedy := "give them different names"
			if !strings.Contains(s.Path, "{output}") {
				remedy = "put {output} in the file's name"
			}
			return graph.Problem{File: s.Graph.Name, Message: fmt.Sprintf("the outputs %s and %s would both be written to %s: %s",
				graph.Quote(other.Node), graph.Quote(out.Node), file, remedy)}
		}
		writers[strings.ToLower(file)] = out
	}
	return nil
}

// pictures returns the number of files for each output.
func (s *schedule) pictures() int {
	if s.Sheet != (image.Point{}) {
		return 1
	}
	return s.Frames
}

func (s *schedule) time(k int) float64 { return s.Time + float64(s.FirstFrame+k)/s.FPS }

func (s *schedule) file(output string, k int) string {
	return strings.NewReplacer("{output}", fileName(output), "{frame}", fmt.Sprintf("%04d", s.FirstFrame+k)).Replace(s.Path)
}

var deviceName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)

// fileName returns an output's name as one harmless part of a path, on any system.
func fileName(name string) string {
	name = strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '_'
		}
		return r
	}, strings.ReplaceAll(name, "..", "__"))
	if strings.Trim(name, ". ") == "" || name[0] == '.' || name[0] == '-' || deviceName.MatchString(name) {
		name = "_" + name
	}
	return name
}
