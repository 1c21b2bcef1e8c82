package main

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"noiseloom/graph"
	"noiseloom/internal/lighting"
	"noiseloom/internal/pixelsize"
	"noiseloom/internal/recipe"
	"noiseloom/internal/userpath"
	"noiseloom/nodes"
	"noiseloom/render"
	"noiseloom/shaders"
)

type renderCommand struct {
	Graph       graphFlags  `embed:""`
	Output      string      `short:"o" placeholder:"OUT.png" help:"The file to write: .png, .jpg, .tga, .tif, .exr, or .glb for the whole material on a mesh. {output} stands for each output's name, and {frame} for the frame's number. Without it, the graph's export settings say what to write, and where."`
	Size        sizeFlag    `placeholder:"N|WxH" help:"The size in pixels: 2048, 2048x1024 or 2K. The default is the graph's."`
	Depth       *int        `enum:"8,16,32" placeholder:"8|16|32" help:"Bits for each channel: 8 or 16 in a PNG or TIFF, 32 for floats in a TIFF or EXR, and 16 for an EXR's half floats. The default is each output's own setting, or else 8, and 32 in an EXR."`
	Samples     *int        `placeholder:"N" help:"Average N × N samples for each pixel, to smooth edges and fine detail. It takes N × N times as long."`
	Time        numberFlag  `placeholder:"SECONDS" help:"The time of frame 0."`
	Frames      *int        `placeholder:"N" help:"How many frames to draw. The default is 1, or a whole sheet."`
	FPS         *numberFlag `name:"fps" placeholder:"F" help:"Frames a second. The default is 30, but a sheet fills the graph's loop if it has one."`
	FirstFrame  int         `placeholder:"K" help:"Start at this frame, to split a long run across machines."`
	Loop        bool        `help:"Draw exactly one of the graph's loops: in --frames frames, or at --fps."`
	Sheet       sizeFlag    `placeholder:"CxR" help:"Lay the frames out as a flipbook of columns and rows. --size is that of one frame."`
	Preset      string      `placeholder:"ENGINE" help:"Pack a material's maps for godot, unity, unreal or gltf. In Unity, then turn sRGB off for the data maps, and mark the normal map as one."`
	Mesh        string      `placeholder:"SHAPE" help:"The shape in a .glb: sphere (the default), cube, rounded-cube, cylinder or plane."`
	Preview     string      `placeholder:"SHAPE" help:"Draw the lit material on a sphere, cube, rounded-cube, cylinder or plane."`
	Environment string      `placeholder:"NAME" help:"The light for --preview: studio (the default), daylight, sunset or interior."`
	Embed       bool        `help:"Store the graph in the PNG, so that opening it restores the graph."`
	Profile     bool        `help:"Then print each node's share of the time."`
}

func (renderCommand) Help() string {
	return `Examples:

  noiseloom render example:lava -o lava.png --size 2048
  noiseloom render rock.loom -o height.png --node cracks --depth 16 --set cracks.seed=7
  noiseloom render example:bricks -o bricks_{output}.png --preset godot
  noiseloom render example:bricks -o bricks_{output}.exr --depth 16 --samples 4
  noiseloom render example:bricks -o bricks.glb --mesh cube
  noiseloom render example:fire -o fire.png --sheet 8x8 --size 256`
}

func (c renderCommand) Validate() error {
	switch {
	case c.Frames != nil && *c.Frames < 1:
		return errors.New("--frames must be at least 1")
	case c.FPS != nil && *c.FPS <= 0:
		return errors.New("--fps must be more than 0")
	case c.Samples != nil && (*c.Samples < 1 || *c.Samples > recipe.MaxSamples):
		return fmt.Errorf("--samples must be from 1 to the limit of %d", recipe.MaxSamples)
	case c.FirstFrame < 0:
		return errors.New("--first-frame must be at least 0")
	case c.Environment != "" && c.Preview == "":
		return errors.New("--environment lights a 3D view: add --preview SHAPE")
	case c.Loop && (c.FirstFrame > 0 || c.Frames != nil && c.FPS != nil):
		return errors.New("--loop works out the frames or their rate: leave out --first-frame, and one of --frames and --fps")
	}
	return errors.Join(oneOf("--preset", c.Preset, render.Presets()), oneOf("--preview", c.Preview, shaders.Shapes()),
		oneOf("--environment", c.Environment, lighting.Names()), oneOf("--mesh", c.Mesh, shaders.Shapes()), c.checkDepth())
}

// checkDepth refuses a depth that the format of -o lacks. The job checks those that the graph's settings choose.
func (c renderCommand) checkDepth() error {
	if c.Depth == nil || c.Output == "" || strings.HasSuffix(c.Output, recipe.OwnFormat) || recipe.FormatOf(c.Output) == recipe.GLB {
		return nil
	}
	format, _ := recipe.FindFormat(recipe.FormatOf(c.Output))
	return format.CheckDepth(*c.Depth)
}

func oneOf(flag, word string, known []string) error {
	if word == "" || slices.Contains(known, graph.Fold(word)) {
		return nil
	}
	return fmt.Errorf("%s: unknown %s%s; it is one of %s", flag, graph.Quote(word), graph.Suggest(word, known), strings.Join(known, ", "))
}

// warmUp loads the driver while another core builds the node library: each takes about a twentieth
// of a second. The driver stays loaded. If there is none, the export will say so, after the graph's own faults.
func warmUp() {
	go nodes.All()
	_, _ = render.Driver()
}

func (c renderCommand) Run() error {
	warmUp()
	g, err := c.Graph.load()
	if err != nil {
		return err
	}
	j := render.Job{
		Graph: g, Path: userpath.Expand("", c.Output), Target: c.Graph.Node, Time: float64(c.Time),
		FirstFrame: c.FirstFrame, Preset: c.Preset, Mesh: c.Mesh, Embed: c.Embed, Profile: c.Profile,
	}
	if j.Path == "-" {
		j.Path = stdoutPath
	}
	j.Size, j.Sheet = image.Point(c.Size), image.Point(c.Sheet)
	if c.Depth != nil {
		j.Depth = *c.Depth
	}
	if c.Samples != nil {
		j.Samples = *c.Samples
	}
	if c.Preview != "" {
		j.Scene = new(render.DefaultScene(graph.Fold(c.Preview)))
		j.Scene.Environment = graph.Fold(c.Environment)
	}
	if j.Path == "" {
		dir, err := followSettings(&j)
		if err != nil {
			return err
		}
		if err := os.MkdirAll(dir, 0o777); err != nil {
			return err
		}
	}
	if err := c.setFrames(&j); err != nil {
		return err
	}
	return export(j)
}

// followSettings fills in what a job's flags have left open from the graph's export settings, and returns their folder.
func followSettings(j *render.Job) (dir string, err error) {
	s, problems := recipe.Of(j.Graph)
	switch {
	case len(problems) > 0:
		return "", problems
	case s.Name == "":
		return "", usageError{errors.New("missing flags: --output=OUT.png, since the graph has no export settings that name a file")}
	}
	// A preset or a 3D view asks for pictures, whatever the graph keeps.
	if s.Format == recipe.GLB && (j.Preset != "" || j.Scene != nil) {
		return "", usageError{errors.New("missing flags: --output=OUT.png, since the graph's export settings name a .glb")}
	}
	j.Path, j.Size, j.Samples = s.Path(j.Graph), cmp.Or(j.Size, s.Size), cmp.Or(j.Samples, s.Samples)
	if s.Format == recipe.GLB {
		j.Mesh = cmp.Or(j.Mesh, s.Mesh)
	}
	if j.Target == "" && j.Scene == nil {
		j.Preset, j.Outputs = cmp.Or(j.Preset, s.Preset), s.Outputs
	}
	return s.Dir(j.Graph), nil
}

// setFrames sets the job's frames and their rate. A job without a rate fills the loop.
func (c renderCommand) setFrames(j *render.Job) error {
	if c.Frames != nil {
		j.Frames = *c.Frames
	}
	sheet := j.Sheet != image.Point{}
	if c.FPS != nil {
		j.FPS = float64(*c.FPS)
	} else if !sheet && (!c.Loop || c.Frames == nil) {
		j.FPS = render.DefaultFPS
	}
	switch {
	case !c.Loop:
	case j.Graph.Loop == 0:
		return graph.Problem{File: j.Graph.Name, Message: `--loop needs the graph to state its length in seconds, as in "loop": 4`}
	case j.FPS != 0:
		j.Frames, j.FPS = max(int(math.Round(min(j.Graph.Loop*j.FPS, math.MaxInt32))), 1), 0
	}
	return nil
}

// numberFlag is a flag that may be typed with a decimal comma, or as a fraction.
type numberFlag float64

func (n *numberFlag) Decode(ctx *kong.DecodeContext) error {
	var text string
	if err := ctx.Scan.PopValueInto("number", &text); err != nil {
		return err
	}
	x, err := graph.ParseNumber(text)
	*n = numberFlag(x)
	return err
}

// sizeFlag is a flag of the form N or WxH. The job checks its upper limit.
type sizeFlag image.Point

func (p *sizeFlag) UnmarshalText(text []byte) error {
	first, second := pixelsize.Sides(string(text))
	var sides [2]int
	for i, word := range []string{first, second} {
		x, err := graph.ParseNumber(word)
		if err != nil || x < 1 || x != math.Trunc(x) {
			return fmt.Errorf("%s is not of the form N or WxH, in whole numbers from 1", graph.Quote(string(text)))
		}
		sides[i] = int(min(x, math.MaxInt32))
	}
	p.X, p.Y = sides[0], sides[1]
	return nil
}
