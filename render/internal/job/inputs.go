package job

import (
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/osfile"
	"noiseloom/internal/role"
	"noiseloom/nodes"
)

// inputFile is a file that a graph is read from or links to.
type inputFile struct {
	info os.FileInfo
	// role says to the artist what the file is.
	role string
}

// inputFiles returns the graph's own file and those that it links to, bypassed or not, as far as they exist.
func inputFiles(g *graph.Graph) (inputs []inputFile) {
	seen := map[string]bool{}
	add := func(path, role string) {
		if seen[path] {
			return
		}
		seen[path] = true
		if info, err := os.Stat(path); err == nil && osfile.IsOrdinary(info.Mode()) {
			inputs = append(inputs, inputFile{info, role})
		}
	}
	const own = "the file that the graph itself was read from"
	// A graph that was opened has its path as it was given in Name, and its absolute folder in Dir.
	if g.Dir != "" {
		add(filepath.Join(g.Dir, filepath.Base(g.Name)), own)
	}
	if g.Dir != "" || filepath.IsAbs(g.Name) {
		add(g.Name, own)
	}
	for _, link := range nodes.Links(g) {
		add(link, "the "+linkNoun(link)+" "+filepath.Base(link)+", which the graph reads")
	}
	return inputs
}

// linkNoun returns what a linked file is, going by its name.
func linkNoun(path string) string {
	if slices.Contains(role.FontFile.Extensions(), strings.ToLower(filepath.Ext(path))) {
		return "font"
	}
	return "image"
}

// protectInputs refuses to write over a file that a graph reads. The system says which
// paths lead to one file, so symbolic links, hard links and letter case do not hide it.
func protectInputs(g *graph.Graph, toWrite iter.Seq[string]) error {
	inputs := inputFiles(g)
	if len(inputs) == 0 {
		return nil
	}
	for path := range toWrite {
		existing, err := os.Stat(path)
		if err != nil {
			continue
		}
		for _, in := range inputs {
			if os.SameFile(existing, in.info) {
				return graph.Problem{File: g.Name, Message: fmt.Sprintf("writing %s would replace %s: export under another name, or to another folder", path, in.role)}
			}
		}
	}
	return nil
}
