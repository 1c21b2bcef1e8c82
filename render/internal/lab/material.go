package lab

import (
	"fmt"
	"strings"
	"testing"

	"noiseloom/graph"
)

// Output returns an Output node as a file has it. Its id is "to " and its name. The wire may be empty.
func Output(name, params, wire string) string {
	if wire != "" {
		wire = fmt.Sprintf(`"color": %q`, wire)
	}
	return Node("to "+strings.ReplaceAll(name, ".", ""), "output", fmt.Sprintf(`"name": %q, %s`, name, params), wire)
}

// FlatMaterial returns a 2×2 material whose maps are flat and easy to tell apart.
func FlatMaterial(t testing.TB) *graph.Graph {
	g := Graph(t, Output("color", `"color": "#ff3300"`, "")+Output("normal", `"color": [0.4, 0.2, 1]`, "")+Output("roughness", `"color": 0.2`, "")+
		Output("metallic", `"color": 0.4`, "")+Output("ao", `"color": 0.6`, "")+Output("height", `"color": 1`, ""))
	g.Width, g.Height = 2, 2
	return g
}
