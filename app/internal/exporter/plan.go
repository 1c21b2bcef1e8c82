package exporter

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"noiseloom/app/internal/settings"
	"noiseloom/graph"
	"noiseloom/internal/recipe"
	"noiseloom/nodes"
	"noiseloom/render"
	"noiseloom/shaders"
)

// exportPlan is a job with the files that it would write, or why it is refused.
type exportPlan struct {
	options settings.ExportChoices
	job     render.Job
	files   []string
	err     error
	// missing lists the folders that must first be made.
	missing []string
}

func plan(g *graph.Graph, o settings.ExportChoices) exportPlan {
	p := exportPlan{options: o}
	p.job, p.err = jobOf(g, o)
	if p.err == nil {
		p.files, p.err = p.job.Files()
	}
	// In the window, the graph's file and a line in it say nothing about where to look.
	if problem, ok := errors.AsType[graph.Problem](p.err); ok && problem.Node == "" {
		p.err = errors.New(problem.Message)
	}
	if p.err == nil && p.job.Embed {
		if _, err := g.Encode(); err != nil {
			p.err = fmt.Errorf("the graph cannot be embedded, as it could not be opened again: %w", err)
		}
	}
	if p.err == nil {
		p.missing = missingFolders(p.files)
	}
	if len(p.missing) > 0 {
		p.err = errors.New("there is no folder " + p.missing[0])
	}
	return p
}

func missingFolders(files []string) (missing []string) {
	seen := map[string]bool{}
	for _, file := range files {
		dir := filepath.Dir(file)
		if seen[dir] {
			continue
		}
		seen[dir] = true
		if info, err := os.Stat(dir); err != nil || !info.IsDir() {
			missing = append(missing, dir)
		}
	}
	return missing
}

func jobOf(g *graph.Graph, o settings.ExportChoices) (render.Job, error) {
	j := render.Job{Graph: g, Path: o.Path, Target: o.Node}
	outputs := nodes.Outputs(g)
	if !o.Shader {
		j.Size, j.Depth, j.Samples, j.Time = image.Pt(o.Size[0], o.Size[1]), commonDepth(g, o), o.Samples, o.Time
	}
	switch kindOf(o) {
	case asShader:
		j.Shader, j.Material = o.Target, o.Material
	case asModel:
		j.Mesh = o.Mesh
	case asPictures:
		j.Embed, j.Preset = o.Embed && writesPNG(o), o.Preset
		if o.Frames > 0 {
			j.Frames, j.FirstFrame, j.FPS, j.Sheet = o.Frames, o.FirstFrame, o.FPS, image.Pt(o.Sheet[0], o.Sheet[1])
		}
	}
	if j.Material || j.Preset != "" || kindOf(o) == asModel && len(outputs) > 0 {
		j.Target = ""
		return j, nil
	}
	if o.Node != "" || len(outputs) == 0 {
		return j, nil
	}
	chosen := slices.DeleteFunc(outputs, func(out nodes.Output) bool { return !slices.Contains(o.Outputs, out.Name) })
	switch {
	case len(chosen) == 0:
		return j, errors.New("choose at least one output")
	case !o.Shader && strings.Contains(o.Path, "{output}"):
		for _, out := range chosen {
			j.Outputs = append(j.Outputs, out.Name)
		}
	case !o.Shader && len(chosen) > 1:
		return j, errors.New("several outputs would write one file: put {output} in its name")
	default:
		j.Target = chosen[0].Node
	}
	return j, nil
}

func extension(o settings.ExportChoices) string {
	switch {
	case o.Shader:
		return shaders.Extension(o.Target)
	case mixesFormats(o):
		return "." + recipe.OwnFormat
	}
	return "." + cmp.Or(o.Format, recipe.PNG)
}

// splitEnding cuts a path before its ending, if that is one which an export could have.
func splitEnding(path string) (stem, ending string) {
	ending = filepath.Ext(path)
	isShader := slices.ContainsFunc(shaders.Targets(), func(t string) bool { return strings.EqualFold(shaders.Extension(t), ending) })
	if !isShader && recipe.FormatOf(path) == "" && ending != "."+recipe.OwnFormat {
		return path, ""
	}
	return strings.TrimSuffix(path, ending), ending
}

// withEnding returns a picture's path with the ending that some choices call for. One that says so in other letters stays.
func withEnding(path string, o settings.ExportChoices) string {
	stem, ending := splitEnding(path)
	if o.Shader || ending == "" || "."+recipe.FormatOf(path) == extension(o) {
		return path
	}
	return stem + extension(o)
}

// adjustedPath returns the path with the extension and the placeholders that the other
// options call for. It takes out only placeholders that it could have put in.
func adjustedPath(o settings.ExportChoices) string {
	stem, _ := splitEnding(o.Path)
	stem = strings.TrimSuffix(strings.TrimSuffix(stem, "_{frame}"), "_{output}")
	if kindOf(o) == asPictures && (o.Preset != "" || o.Node == "" && len(o.Outputs) > 1) && !strings.Contains(stem, "{output}") {
		stem += "_{output}"
	}
	if kindOf(o) == asPictures && o.Frames > 1 && o.Sheet == [2]int{} && !strings.Contains(stem, "{frame}") {
		stem += "_{frame}"
	}
	return stem + extension(o)
}
