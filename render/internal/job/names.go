package job

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/internal/recipe"
)

var otherFormat = regexp.MustCompile(`(?i)^\.(loom|webp|bmp|gif|dds|ktx2?|hdr|psd|gltf)$`)

func (s *schedule) checkNames() error {
	if s.job.Path == "" {
		return errors.New("the export needs a file name")
	}
	if ending := filepath.Ext(s.job.Path); otherFormat.MatchString(ending) {
		return fmt.Errorf("the name cannot end in %s, as that is not written: use .%s, or .glb for a material on a mesh", ending, strings.Join(recipe.FormatNames(), ", ."))
	}
	// Some file systems do not tell letter case apart.
	writers := map[string]output{}
	for _, out := range s.filed() {
		file := s.file(out, 0)
		if other, taken := writers[strings.ToLower(file)]; taken {
			remedy := "give them different names"
			if !strings.Contains(s.job.Path, "{output}") {
				remedy = "put {output} in the file's name"
			}
			return graph.Problem{File: s.job.Graph.Name, Message: fmt.Sprintf("the outputs %s and %s would both be written to %s: %s",
				flat.Quote(other.Node), flat.Quote(out.Node), file, remedy)}
		}
		writers[strings.ToLower(file)] = out
	}
	return nil
}

// files yields the path of every file, in the order of writing.
func (s *schedule) files(yield func(string) bool) {
	for frame := range s.filesPerOutput() {
		for _, out := range s.filed() {
			if !yield(s.file(out, frame)) {
				return
			}
		}
	}
}

// filed returns an output for each file of a frame. The first stands for all of those in a .glb.
func (s *schedule) filed() []output {
	if s.model != nil {
		return s.outputs[:1]
	}
	return s.outputs
}

// file returns the path for one frame of an output.
func (s *schedule) file(out output, frame int) string {
	path := s.job.Path
	if stem, own := strings.CutSuffix(path, "."+recipe.OwnFormat); own {
		path = stem + "." + out.encoding.Format
	}
	return strings.NewReplacer("{output}", fileName(out.Name), "{frame}", fmt.Sprintf("%04d", s.job.FirstFrame+frame)).Replace(path)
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
