package pbr

import (
	"slices"
	"strings"
	"unicode"
)

// synonyms holds what other tools, and artists, call each map.
var synonyms = map[string][]string{
	"color":     {"base color", "albedo", "diffuse", "colour", "base colour", "diffuse color"},
	"normal":    {"normals", "nrm"},
	"roughness": {"rough"},
	"metallic":  {"metalness", "metal"},
	"height":    {"displacement", "bump", "heights"},
	"ao":        {"ambient occlusion", "occlusion"},
	"emission":  {"emissive", "emissive color", "glow"},
}

// Synonyms returns the other names of a map.
func Synonyms(name string) []string { return synonyms[name] }

// Letters returns a name as names are compared: its letters and digits, in lower case.
func Letters(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// MeantBy returns the map that a name stands for, or "". "Base Color", "albedo" and "color_map" all give "color".
func MeantBy(name string) string {
	word := Letters(name)
	word = strings.TrimSuffix(strings.TrimSuffix(word, "map"), "texture")
	for _, m := range Maps {
		if word == m.Name || slices.ContainsFunc(synonyms[m.Name], func(s string) bool { return Letters(s) == word }) {
			return m.Name
		}
	}
	return ""
}
