package nodetest

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/lab"
)

const manualStart = `# Nodes

This page is generated from the library by ` + "`make docs`" + `. [How pictures and wires behave](format.md#pictures)
and [the reference noises' formulas](noise.md) have pages of their own.

Lengths "in pictures" are in uv units, so they mean the same at every size. An input marked ◆ is *sampled*: the node
reads it at places of its own choosing. One marked ▪ holds for the whole picture, like a count or a seed, and takes only a
wire that is the same at every place. A wired value is held within the input's limit. Nodes marked *whole image* are
[baked to a file](export.md) when a shader is exported. Those marked *group* are made of other nodes, and open like any group.
`

func describe(t *spec.Node) string {
	var b strings.Builder
	fmt.Fprintf(&b, "\n### %s\n\n<img src=\"images/nodes/%s.png\" align=\"right\" alt=\"\">\n\n`%[2]s` · %s", t.Label, t.Type, t.Doc)
	if t.Filter != nil {
		b.WriteString(" *Whole image.*")
	}
	if t.Group != nil {
		b.WriteString(" *Group.*")
	}
	fmt.Fprintf(&b, "\n\nAlso found as: %s.\n", strings.Join(t.Synonyms, ", "))
	for _, rule := range slices.Sorted(maps.Keys(t.Exempt)) {
		fmt.Fprintf(&b, "Not held to \"%s\": %s.\n", rule, t.Exempt[rule])
	}
	b.WriteString("\n| Port | Type | Default | Limit | Meaning |\n| --- | --- | --- | --- | --- |\n")
	for _, in := range t.Inputs {
		mark, limit, doc := map[bool]string{true: " ◆"}[in.Sampled]+map[bool]string{true: " ▪"}[in.Fixed], "", in.Doc
		if in.Kind <= spec.KindCount && in.Limit != (spec.Range{}) && in.Limit.Max < 1e9 {
			limit = fmt.Sprintf("%s to %s", graph.Number(in.Limit.Min), graph.Number(in.Limit.Max))
		}
		if in.Choices != nil {
			doc += " `" + strings.Join(in.ChoiceIDs(), "`, `") + "`"
		}
		fmt.Fprintf(&b, "| `%s`%s | %s | %s | %s | %s |\n", in.ID, mark, in.TypeName(), in.DefaultName(), limit, doc)
	}
	for _, out := range t.Outputs {
		fmt.Fprintf(&b, "| → `%s` | %s | | | %s |\n", out.ID, out.Type, out.Doc)
	}
	return b.String()
}

func TestTheManualShowsEveryNodeAsItIs(t *testing.T) {
	l := lab.New(t)
	index, body := "\n| Category | Nodes |\n| --- | --- |\n", ""
	for _, category := range spec.Categories() {
		var links []string
		body += "\n## " + string(category) + " nodes\n"
		for _, n := range nodes.All() {
			if n.Category != category {
				continue
			}
			g := nodes.Sample(n)
			links = append(links, fmt.Sprintf("[%s](#%s)", n.Label, strings.ReplaceAll(strings.ToLower(n.Label), " ", "-")))
			body += describe(nodes.Of(g.Node("node")))
			if !chosen(n.Type) {
				continue
			}
			l.Time = 0.6
			if path := "../../docs/images/nodes/" + n.Type + ".png"; n.Exempt[spec.AnyGPU] == "" || *update {
				holdTo(t, l.Draw(g, "", 96).NRGBA(), path)
			} else if _, err := os.Stat(path); err != nil {
				t.Error(err)
			}
		}
		index += fmt.Sprintf("| %s | %s |\n", category, strings.Join(links, ", "))
	}
	const path = "../../docs/nodes.md"
	if old, _ := os.ReadFile(path); *update {
		keep(t, path, []byte(manualStart+index+body))
	} else if string(old) != manualStart+index+body {
		t.Error("docs/nodes.md is stale: run make docs")
	}
}
