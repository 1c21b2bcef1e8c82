// Package search finds things by a few typed letters: the nodes of the library,
// with their synonyms, or any other list. It also has the popup that does so.
package search

import (
	"cmp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/sahilm/fuzzy"
)

// Keywords are what a thing is found by.
type Keywords struct {
	Label    string
	Synonyms []string
}

// How well a query fits a text, best first.
const (
	whole = iota
	start
	wordStarts
	inside
	// The rest are guesses.
	oneLetterOff
	scattered
	misspelt
	miss
)

// Rank returns the items that fit a query, best first. Equals keep their order.
func Rank[T any](query string, items []T, words func(T) Keywords) []T {
	type match struct {
		item  T
		score int
		// label tells apart those that share a synonym: one whose label starts with the query too comes first.
		label int
	}
	query = strings.ToLower(strings.Join(strings.Fields(query), " "))
	if query == "" {
		return items
	}
	var matches []match
	for _, item := range items {
		if score := words(item).score(query); score < 2*miss {
			matches = append(matches, match{item, score, min(fit(query, words(item).Label), start+1)})
		}
	}
	slices.SortStableFunc(matches, func(a, b match) int { return cmp.Or(cmp.Compare(a.score, b.score), cmp.Compare(a.label, b.label)) })
	var found []T
	for _, m := range matches {
		// Guesses are for when nothing fits better.
		if m.score < 2*oneLetterOff || matches[0].score >= 2*inside {
			found = append(found, m.item)
		}
	}
	return found
}

// score puts a synonym just behind a label that fits as well.
func (w Keywords) score(query string) int {
	score := 2 * fit(query, w.Label)
	for _, s := range w.Synonyms {
		score = min(score, 2*fit(query, s)+1)
	}
	return score
}

// Note returns the two synonyms that best explain why a query found the thing.
func (w Keywords) Note(query string) string {
	query = strings.ToLower(strings.TrimSpace(query))
	synonyms := slices.Clone(w.Synonyms)
	if query != "" {
		slices.SortStableFunc(synonyms, func(a, b string) int { return cmp.Compare(fit(query, a), fit(query, b)) })
	}
	return strings.Join(synonyms[:min(len(synonyms), 2)], ", ")
}

func fit(query, text string) int {
	text = strings.ToLower(text)
	switch {
	case len(query) > 2*len(text)+2:
		return miss
	case text == query, strings.ReplaceAll(text, " ", "") == strings.ReplaceAll(query, " ", ""):
		return whole
	case strings.HasPrefix(text, query):
		return start
	case !slices.ContainsFunc(strings.Fields(query), func(word string) bool { return !strings.Contains(" "+text, " "+word) }):
		return wordStarts
	case strings.Contains(text, query):
		return inside
	case len(query) > 4 && levenshtein.ComputeDistance(query, text) == 1:
		return oneLetterOff
	case len(fuzzy.Find(query, []string{text})) > 0:
		return scattered
	case len(query) > 3 && levenshtein.ComputeDistance(query, text[:min(len(text), len(query))]) <= len(query)/3:
		return misspelt
	}
	return miss
}
