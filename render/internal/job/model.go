package job

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/graph/safefile"
	"noiseloom/internal/tempfile"
	"noiseloom/nodes"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/glb"
	"noiseloom/render/internal/picfile"
	"noiseloom/render/internal/preset"
	"noiseloom/shaders"
)

// chooseModel is chooseOutputs for a .glb, which holds the maps among some outputs. Each is named as package glb names it.
func (s *schedule) chooseModel(outputs []nodes.Output) error {
	j := s.job
	shape := graph.Fold(cmp.Or(j.Mesh, shaders.Shapes()[0]))
	if j.Mesh == "" && j.Scene != nil {
		shape = j.Scene.Shape
	}
	switch {
	case !slices.Contains(shaders.Shapes(), shape):
		return fmt.Errorf("no mesh %s%s; the meshes are %s", graph.Quote(shape), graph.Suggest(shape, shaders.Shapes()), strings.Join(shaders.Shapes(), ", "))
	case j.Frames > 1 || j.Sheet != image.Point{}:
		return errors.New("a .glb holds one moment: for frames or a sheet, write pictures")
	case j.Preset != "" && graph.Fold(j.Preset) != "gltf":
		return fmt.Errorf("a .glb packs its maps as glTF does: leave out the preset %s, or write pictures", graph.Quote(j.Preset))
	case strings.Contains(j.Path, "{output}"):
		return errors.New("a .glb holds every map in one file: take {output} out of its name")
	case j.Depth != 0 && j.Depth != 8 && j.Depth != 16:
		return fmt.Errorf("the depth is 8 or 16 bits for the maps in a .glb, not %d", j.Depth)
	case j.Target == "" && len(outputs) == 0:
		_, problem := nodes.NewWiring(j.Graph).Target("")
		return *problem
	}
	surface := j.Graph.Preview.Settled()
	s.job.Scene = nil
	s.model = &glb.Model{Name: strings.TrimSuffix(filepath.Base(j.Path), filepath.Ext(j.Path)), Shape: shape, Tiles: surface.Tiles, HeightScale: surface.HeightScale}
	if j.Target != "" {
		s.outputs = []output{{Output: nodes.Output{Name: "color", Node: j.Target}}}
		return nil
	}
	maps, err := preset.ForModel(j.Graph, outputs)
	if err != nil {
		return err
	}
	s.graph, s.notes, s.model.Occludes = maps.Graph, append(s.notes, maps.Notes...), maps.Origins["ao"] != ""
	for _, out := range maps.Outputs {
		if out.Name == "orm" {
			s.outputs = append(s.outputs, output{Output: out, sources: maps.Sources, packed: true})
		} else {
			s.outputs = append(s.outputs, output{Output: out, sources: []string{maps.Origins[out.Name]}})
		}
	}
	return nil
}

// writeModel draws the maps into files beside the .glb, whose start must say how long they are, and then copies them in.
func (x *pictureExport) writeModel() error {
	s, model := x.schedule, x.schedule.model
	path := s.file(s.outputs[0], 0)
	file, err := safefile.Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	var alpha alphaCount
	spools, buffers := make([]*spool, len(s.outputs)), make([]*rowBuffer, len(s.outputs))
	for i, out := range s.outputs {
		b := x.newRowBuffer(i)
		if spools[i], err = newSpool(path, b.layout); err != nil {
			return err
		}
		defer spools[i].discard()
		buffers[i], b.write = b, spools[i].add
		switch {
		case out.Name == "color" && b.layout.Channels == 4:
			b.write = watched(b.layout, b.write, func(_, _ int, pixel [4]float64) { alpha.add(pixel[3]) })
		case out.Name == "height" && model.HeightScale > 0:
			model.Heights = model.NewHeights(s.job.Size)
			b.write = watched(b.layout, b.write, func(x, y int, p [4]float64) { model.Heights.Add(x, y, 0.2126*p[0]+0.7152*p[1]+0.0722*p[2]) })
		case out.Name == "emission":
			peak, err := x.peakOf(i)
			if err != nil {
				return err
			}
			if peak > 1 {
				model.Glow, b.tone = glb.Light(float64(peak)), glb.Dimmer(peak)
			}
		}
	}
	if err := x.drawGrid(0, buffers); err != nil {
		return err
	}
	model.Alpha, model.Pictures = alpha.mode(), map[string]*io.SectionReader{}
	for i, out := range s.outputs {
		if model.Pictures[out.Name], err = spools[i].finish(); err != nil {
			return err
		}
	}
	if err := model.Write(file); err != nil {
		return err
	}
	if err := file.Commit(); err != nil {
		return err
	}
	x.report.Files = []string{path}
	return nil
}

// peakOf returns the brightest colour channel in a small picture of the output at an index, up to what the 3D view shows.
func (x *pictureExport) peakOf(i int) (peak float32, err error) {
	const side, brightest = 512, 16
	s := *x.schedule
	s.job.Samples = 1
	size := image.Pt(min(s.job.Size.X, side), min(s.job.Size.Y, side))
	drawn, err := x.engine.Draw(s.planAt(size)[i].Pass, engine.Whole(size, s.time(0)))
	if err != nil {
		return 0, err
	}
	for at, value := range drawn.BottomUp() {
		if value > peak && (drawn.Channels == 1 || at%4 < 3) {
			peak = value
		}
	}
	return min(peak, brightest), nil
}

// watched returns a writer of rows that first shows each pixel to a function, as RGBA from 0 to 1.
func watched(l picfile.Layout, write func(rows []byte) error, watch func(x, y int, pixel [4]float64)) func(rows []byte) error {
	x, y, sample := 0, 0, l.Depth/8
	return func(rows []byte) error {
		for at := 0; at < len(rows); at += l.PixelBytes() {
			pixel := [4]float64{3: 1}
			for c := range l.Channels {
				// A level of 8 bits is the same as the one of 16 that has its byte twice.
				pixel[c] = float64(int(rows[at+c*sample])<<8|int(rows[at+(c+1)*sample-1])) * (1.0 / 65535)
			}
			if l.Channels == 1 {
				pixel[1], pixel[2] = pixel[0], pixel[0]
			}
			watch(x, y, pixel)
			if x++; x == l.Width {
				x, y = 0, y+1
			}
		}
		return write(rows)
	}
}

// alphaCount counts a colour's pixels by how much they cover.
type alphaCount struct{ clear, partial, solid int }

func (c *alphaCount) add(alpha float64) {
	switch {
	case alpha < 0.02:
		c.clear++
	case alpha < 0.98:
		c.partial++
	default:
		c.solid++
	}
}

// mode takes a picture for a cut-out if its partial pixels are few enough to be just the edges. Engines need not sort those.
func (c *alphaCount) mode() glb.AlphaMode {
	switch {
	case c.clear+c.partial == 0:
		return glb.Opaque
	case 4*c.partial < min(c.clear, c.solid):
		return glb.Mask
	}
	return glb.Blend
}

// spool is a PNG in a temporary file.
type spool struct {
	// target is the path that errors name.
	target  string
	encoder *picfile.Encoder
	out, in *os.File
}

func newSpool(target string, layout picfile.Layout) (*spool, error) {
	s := &spool{target: target}
	var err error
	if s.out, err = tempfile.Create(filepath.Dir(target)); err != nil {
		return nil, s.fail(err)
	}
	s.encoder = picfile.NewPNG(s.out, layout, nil)
	return s, nil
}

func (s *spool) fail(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", s.target, cmp.Or(errors.Unwrap(err), err))
}

func (s *spool) add(rows []byte) error { return s.fail(s.encoder.Add(rows)) }

// finish ends the PNG, and returns its bytes, which last until discard.
func (s *spool) finish() (*io.SectionReader, error) {
	err := s.encoder.Close()
	if s.encoder = nil; err != nil {
		return nil, s.fail(err)
	}
	if s.in, err = os.Open(s.out.Name()); err != nil {
		return nil, s.fail(err)
	}
	size, err := s.in.Seek(0, io.SeekEnd)
	return io.NewSectionReader(s.in, 0, size), s.fail(err)
}

func (s *spool) discard() {
	if s.encoder != nil {
		_ = s.encoder.Close()
	}
	if s.in != nil {
		_ = s.in.Close()
	}
	tempfile.Remove(s.out)
}
