package groups

import "noiseloom/nodes/spec"

// catalog lists the built-in groups, with what their files do not say: where they are listed and how they are found.
func catalog() []spec.Node {
	return []spec.Node{
		{Type: "clouds", Category: spec.Noise, Synonyms: []string{"fbm", "fractal noise", "noise texture", "plasma"}},
	}
}
