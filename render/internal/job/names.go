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
	"noiseloom/nodes"
)

var otherFormat = regexp.MustCompile(`(?i)^\.(loom|jpe?g|exr|tga|tiff?|webp|bmp|gif|dds|ktx2?|hdr|psd)$`)

func (s *schedule) checkNames() error {
	if s.job.Path == "" {
		return errors.New("the export needs a file name")
	}
	if ending := filepath.Ext(s.job.Path); otherFormat.MatchString(ending) {
		return fmt.Errorf("pictures are written as PNG, so the name cannot end in %s: use .png", ending)
	}
	// Some file systems do not tell letter case apart.
	writers := map[string]nodes.Output{}
	for _, out := range s.outputs {
		file := s.file(out.Name, 0)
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
		for _, out := range s.outputs {
			if !yield(s.file(out.Name, frame)) {
				return
			}
		}
	}
}

// file returns the path for one frame of the output with a name.
func (s *schedule) file(output string, frame int) string {
	return strings.NewReplacer("{output}", fileName(output), "{frame}", fmt.Sprintf("%04d", s.job.FirstFrame+frame)).Replace(s.job.Path)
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
