package job

import (
	"fmt"
	"slices"

	"noiseloom/graph/safefile"
	"noiseloom/internal/recipe"
	"noiseloom/render/internal/picfile"
	"noiseloom/shaders"
)

// exportShader returns the job's shader, unless it or a picture baked for it would replace a file that the graph reads.
func (j Job) exportShader(baker shaders.Baker) (*shaders.Exported, error) {
	exported, err := shaders.Export(j.Graph, shaders.ExportOptions{Target: j.Shader, Node: j.Target, Material: j.Material, Path: j.Path}, baker)
	if err != nil {
		return nil, err
	}
	files := []string{j.Path}
	for _, t := range exported.Textures {
		files = append(files, t.File)
	}
	return exported, protectInputs(j.Graph, slices.Values(files))
}

// Extremes makes lazyEngine a shaders.Baker, with Pixels.
func (l *lazyEngine) Extremes(in shaders.Input) (low, high [4]float32, err error) {
	e, err := l.open()
	if err != nil {
		return low, high, err
	}
	return e.Extremes(in)
}

func (l *lazyEngine) Pixels(in shaders.Input) ([]float32, error) {
	e, err := l.open()
	if err != nil {
		return nil, err
	}
	return e.Pixels(in)
}

// dryBaker is a shaders.Baker that draws nothing, for learning whether a shader is refused and what files it brings.
type dryBaker struct{}

func (dryBaker) Extremes(shaders.Input) (low, high [4]float32, err error) { return low, high, nil }
func (dryBaker) Pixels(shaders.Input) ([]float32, error)                  { return nil, nil }

// writeShader exports the job's shader, and the pictures that are baked for it.
func (j Job) writeShader(lazy *lazyEngine) (Report, error) {
	exported, err := j.exportShader(lazy)
	if lazy.ctx.Err() != nil {
		return Report{}, fmt.Errorf("%w before anything was written", lazy.ctx.Err())
	} else if err != nil {
		return Report{}, j.locate(err)
	}
	report := Report{Notes: append(j.warnings(), exported.Notes...)}
	if j.Path == "" {
		report.Source = exported.Source
		return report, nil
	}
	source, err := safefile.Create(j.Path)
	if err != nil {
		return report, err
	}
	defer source.Discard()
	if _, err := source.Write([]byte(exported.Source)); err != nil {
		return report, err
	}
	for _, t := range exported.Textures {
		if err := writeTexture(t); err != nil {
			return report, err
		}
		report.Files = append(report.Files, t.File)
	}
	if err := source.Commit(); err != nil {
		return report, err
	}
	report.Files = append([]string{j.Path}, report.Files...)
	return report, nil
}

func writeTexture(t shaders.Texture) error {
	layout := picfile.Layout{Width: t.Width, Height: t.Height, Channels: channelCount(t.Type, false), Depth: 16}
	f, err := createPicture(t.File, recipe.PNG, layout, nil)
	if err != nil {
		return err
	}
	defer f.discard()
	rows := make([]byte, t.Width*t.Height*layout.PixelBytes())
	layout.Quantize(rows, t.Pixels, 4)
	if err := f.encoder.Add(rows); err != nil {
		return err
	}
	return f.commit()
}
