package glsl

import "slices"

// Lookup is a function from outside a snippet, through which it reads a picture.
type Lookup struct {
	// Calls is about how often it is called for one pixel, and Sites from how many places once all calls are inlined.
	Calls, Sites int
}

// callTextures writes `texture(name, ...)` as `name(...)`, for the names of some samplers, unless a parameter has the name too.
func callTextures(tokens []token, samplers []string) (out []token) {
	samplers = slices.Clone(samplers)
	for i := 0; i+2 < len(tokens); i++ {
		if tokens[i].text == "sampler2D" && (tokens[i+2].text == "," || tokens[i+2].text == ")") {
			samplers = slices.DeleteFunc(samplers, func(name string) bool { return name == tokens[i+1].text })
		}
	}
	for len(tokens) > 0 {
		if len(tokens) > 4 && slices.Contains([]string{"texture", "texture2D", "textureLod"}, tokens[0].text) &&
			tokens[1].text == "(" && slices.Contains(samplers, tokens[2].text) && tokens[3].text == "," {
			out, tokens = append(out, tokens[2], tokens[1]), tokens[4:]
		}
		out, tokens = append(out, tokens[0]), tokens[1:]
	}
	return out
}

// lookups returns the use that the last of some functions makes of those from outside, by name. They come callees first.
func lookups(functions []*function) map[string]Lookup {
	found, body := map[string]Lookup{}, functions[len(functions)-1]
	plain := measure(functions)[body]
	for _, outside := range functions {
		if !outside.outside {
			continue
		}
		// With one more operation in the function, the totals grow by the number of its uses.
		m := meter{}
		for _, f := range functions {
			l := m.statements(f.body)
			if f == outside {
				l.add(operation, 1)
			}
			m[f] = l
		}
		found[outside.name] = Lookup{Calls: int(min(m[body].work-plain.work, MaxRounds)), Sites: int(m[body].size - plain.size)}
	}
	return found
}
