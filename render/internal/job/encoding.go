package job

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/recipe"
	"noiseloom/nodes"
	"noiseloom/render/internal/picfile"
	"noiseloom/shaders"
)

// JPEG and TGA hold a side in 16 bits. This stops compiling if a picture could be larger.
const _ uint16 = graph.MaxSide

// chooseEncodings gives each output the format of the job's path and the job's depth, and its own where those leave it open.
func (s *schedule) chooseEncodings() error {
	j := s.job
	settings, problems := recipe.Of(j.Graph)
	ownFormat := strings.HasSuffix(j.Path, "."+recipe.OwnFormat)
	if len(problems) > 0 && (j.Depth == 0 || ownFormat) {
		return problems[0]
	}
	for i := range s.outputs {
		out := &s.outputs[i]
		out.encoding = s.ownEncoding(settings, *out)
		if !ownFormat {
			out.encoding = out.encoding.As(recipe.FormatOf(j.Path))
		}
		if j.Depth != 0 {
			out.encoding.Depth = j.Depth
		}
		format, _ := recipe.FindFormat(out.encoding.Format)
		if err := format.CheckDepth(out.encoding.Depth); err != nil {
			return err
		}
	}
	if j.Embed && (s.model != nil || !slices.ContainsFunc(s.outputs, func(out output) bool { return out.encoding.Format == recipe.PNG })) {
		return errors.New("only a PNG can have the graph embedded: write .png, or do not embed it")
	}
	return nil
}

// ownEncoding returns what a graph's settings say of an output. A file that is made of several maps keeps as much as the finest.
func (s *schedule) ownEncoding(settings recipe.ExportSettings, out output) recipe.Encoding {
	if len(out.sources) == 0 {
		if s.job.Preset != "" || slices.Contains(nodes.Outputs(s.job.Graph), out.Output) {
			return settings.Encoding(out.Name)
		}
		return recipe.Default(settings.Format)
	}
	e := settings.Encoding(out.sources[0])
	for _, name := range out.sources[1:] {
		e = recipe.Finer(e, settings.Encoding(name))
	}
	if own, set := settings.Maps[out.Name]; set {
		e = recipe.Finer(own, e)
	}
	return e
}

// layout returns the pixel layout of an output's file, for its planned picture.
func (s *schedule) layout(out output, p shaders.Picture) picfile.Layout {
	grid := s.grid()
	return picfile.Layout{
		Width: s.job.Size.X * grid.X, Height: s.job.Size.Y * grid.Y, Depth: out.encoding.Depth, Float: out.encoding.Float(),
		Channels: channelCount(p.Type, p.Opaque || out.encoding.Format == recipe.JPEG),
	}
}

// checkFormats refuses a picture that its format cannot hold, and notes an alpha that is left out.
func (s *schedule) checkFormats() error {
	var planned []shaders.Picture
	for i, out := range s.outputs {
		if out.encoding.Format != recipe.JPEG && out.encoding.Format != recipe.TIFF {
			continue
		}
		if planned == nil {
			planned = s.planAt(s.job.Size)
		}
		p, file := planned[i], s.file(out, 0)
		layout, hasAlpha := s.layout(out, p), channelCount(p.Type, p.Opaque) == 4
		switch {
		case p.Problem != nil:
		case out.encoding.Format == recipe.TIFF && !picfile.FitsTIFF(layout):
			return fmt.Errorf("%s would hold %d×%d pixels of %d bytes, and a TIFF's limit is 4 GB: write .exr, or use 16 bits or a smaller size",
				file, layout.Width, layout.Height, layout.PixelBytes())
		case out.encoding.Format == recipe.JPEG && hasAlpha && out.packed:
			return fmt.Errorf("the preset packs a map into the alpha of %s, and a JPEG has none: write .png or .tga", file)
		case out.encoding.Format == recipe.JPEG && hasAlpha:
			s.notes = append(s.notes, "a JPEG has no alpha, so in "+file+" whatever was see-through shows in its own colour: to keep the alpha, write .png or .tga")
		}
	}
	return nil
}
