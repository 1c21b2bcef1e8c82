package graph

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// Problem is one fault in a graph, with its place.
type Problem struct {
	File string
	Line int
	// Node and Input say where the fault lies, if it lies in one.
	Node, Input string
	Message     string
}

func (p Problem) Error() string {
	place := p.File
	if p.Line > 0 {
		place += ":" + strconv.Itoa(p.Line)
	}
	if place != "" {
		place += ": "
	}
	if p.Node != "" {
		// Two separators lead to a part of a node, such as one map of its material, which has no name of its own.
		node, _, _ := strings.Cut(p.Node, PathSeparator+PathSeparator)
		place += "node " + Quote(strings.ReplaceAll(node, PathSeparator, "/")) + ": "
	}
	return Printable(place + p.Message)
}

// Problems is every fault found. As an error it prints one a line.
type Problems []Problem

func (ps Problems) Error() string {
	lines := make([]string, len(ps))
	for i, p := range ps {
		lines[i] = p.Error()
	}
	return strings.Join(lines, "\n")
}

// Err returns ps as an error, or nil if there are none.
func (ps Problems) Err() error {
	if len(ps) == 0 {
		return nil
	}
	return ps
}

// Printable escapes whatever in s could steer a terminal.
func Printable(s string) string {
	var b strings.Builder
	for _, r := range s {
		if unicode.IsGraphic(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return b.String()
}

// Quote puts a name from a file into a message, shortened if it is long.
func Quote(s string) string { return strconv.Quote(shorten(s)) }

func shorten(s string) string {
	const most = 80
	if len(s) > most {
		return strings.ToValidUTF8(s[:most], "") + "…"
	}
	return s
}

// Suggest returns ` (did you mean "x"?)` for the known word nearest to a
// misspelt one, or nothing if none is near.
func Suggest(word string, known []string) string {
	word = strings.ToLower(shorten(word))
	best, least := "", max(2, len(word)/2)+1
	for _, k := range known {
		if len(k) > len(word)+least {
			continue
		}
		if d := levenshtein.ComputeDistance(word, strings.ToLower(k)); d < least {
			best, least = k, d
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf(" (did you mean %s?)", Quote(best))
}
