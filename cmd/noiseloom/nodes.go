package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/internal/source"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

type nodesCommand struct {
	Type string `arg:"" optional:"" name:"type|file" help:"One type of node, to describe in full. Or a graph, for its parameters, outputs and groups."`
	JSON bool   `name:"json" help:"Print JSON, for programs to read."`
}

func (nodesCommand) Help() string {
	return `Examples:

  noiseloom nodes
  noiseloom nodes worley
  noiseloom nodes rock.loom
  noiseloom nodes --json`
}

func (c nodesCommand) Run() error {
	if assets.IsExample(c.Type) || strings.ContainsAny(c.Type, `./\`) {
		return c.describeFile()
	}
	types := nodes.All()
	if c.Type != "" {
		types = []*spec.Node{nodes.Lookup(graph.Fold(c.Type))}
		if types[0] == nil {
			return errors.New(nodes.Unknown(c.Type))
		}
	}
	for i, t := range types {
		types[i] = nodes.Of(&graph.Node{Type: t.Type})
	}
	if c.JSON {
		return printJSON(types, nil)
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	if c.Type != "" {
		describe(table, types[0])
		return table.Flush()
	}
	for _, t := range types {
		fmt.Fprintf(table, "%s\t%s\t%s\n", t.Type, t.Category, t.Doc)
	}
	return table.Flush()
}

// describeFile describes a graph as the node that it would be in another, and then each of its groups.
func (c nodesCommand) describeFile() error {
	g, problems := readGraph(c.Type)
	if g != nil {
		problems = source.CheckNodes(g, problems)
	}
	if len(problems) > 0 {
		return problems
	}
	types := []*spec.Node{asNode(g)}
	for _, group := range g.Groups {
		types = append(types, nodes.LibraryOf(g).Lookup(graph.GroupPrefix+group.ID))
	}
	var valueSets []string
	for _, set := range g.ValueSets {
		valueSets = append(valueSets, set.Name)
	}
	if c.JSON {
		return printJSON(types, valueSets)
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	describe(table, types[0])
	if len(valueSets) > 0 {
		fmt.Fprintf(table, "\nSets of values: %s.\n", graph.Printable(strings.Join(valueSets, ", ")))
	}
	for _, t := range types[1:] {
		fmt.Fprintln(table)
		describe(table, t)
	}
	return table.Flush()
}

// asNode describes a graph's parameters and outputs, under the names that --set and {output} use.
func asNode(g *graph.Graph) *spec.Node {
	t := &spec.Node{Type: g.Name, Label: cmp.Or(g.Label, "Graph"), Category: spec.Groups, Doc: g.Doc}
	for _, p := range nodes.Parameters(g) {
		p.Input.ID = p.Name
		if t.Input(p.Name) == nil {
			t.Inputs = append(t.Inputs, p.Input)
		}
	}
	types := nodes.NewWiring(nodes.Expand(g))
	for _, out := range nodes.Outputs(g) {
		described := spec.Output{ID: out.Name, Label: out.Name}
		if s, _ := types.Target(out.Node); s.Node != nil {
			described.Type = types.Type(s)
		}
		t.Outputs = append(t.Outputs, described)
	}
	return t
}

func describe(w io.Writer, t *spec.Node) {
	// A group's words come from a file.
	row := func(cells ...string) {
		for i := range cells {
			cells[i] = graph.Printable(cells[i])
		}
		fmt.Fprintln(w, strings.Join(cells, "\t"))
	}
	row(fmt.Sprintf("%s (%s), %s", t.Label, t.Type, t.Category))
	if t.Doc != "" {
		row(t.Doc)
	}
	if t.Group != nil {
		fmt.Fprintf(w, "It is a group of %d nodes.\n", len(t.Group.Nodes))
	}
	fmt.Fprintln(w, "\nInputs:")
	for _, in := range t.Inputs {
		row("  "+in.ID, in.TypeName(), in.DefaultName(), in.Doc)
		if in.Choices != nil {
			row("", "", "", "One of: "+strings.Join(in.ChoiceIDs(), ", ")+".")
		}
	}
	fmt.Fprintln(w, "\nOutputs:")
	for _, out := range t.Outputs {
		row("  "+out.ID, outputType(out), out.Doc)
	}
}

func outputType(out spec.Output) string {
	if out.Kind == spec.KindMaterial {
		return "material"
	}
	return out.Type.String()
}

type jsonNode struct {
	Type     string        `json:"type"`
	Label    string        `json:"label"`
	Category spec.Category `json:"category"`
	Doc      string        `json:"doc"`
	Synonyms []string      `json:"synonyms"`
	Inputs   []jsonInput   `json:"inputs"`
	Outputs  []jsonPort    `json:"outputs"`
	// Nodes is the number of nodes in a group, and ValueSets names a graph's sets of values.
	Nodes     int      `json:"nodes,omitempty"`
	ValueSets []string `json:"value_sets,omitempty"`
	// Exempt gives the reason for each rule of the library that the node is free of.
	Exempt map[spec.Rule]string `json:"exempt,omitempty"`
}

type jsonPort struct {
	ID    string `json:"id"`
	Type  string `json:"type"`
	Label string `json:"label"`
	Doc   string `json:"doc"`
}

type jsonInput struct {
	jsonPort
	Default json.RawMessage `json:"default"`
	Choices []string        `json:"choices"`
	Slider  []float64       `json:"slider,omitempty"`
	Limit   []float64       `json:"limit,omitempty"`
	Whole   bool            `json:"whole,omitempty"`
	Wirable bool            `json:"wirable"`
	Sampled bool            `json:"sampled,omitempty"`
	Follows string          `json:"follows,omitempty"`
}

// printJSON prints some types. The sets of values are those of the first, where that stands for a graph.
func printJSON(types []*spec.Node, valueSets []string) error {
	var list []jsonNode
	for _, t := range types {
		n := jsonNode{t.Type, t.Label, t.Category, t.Doc, append([]string{}, t.Synonyms...), []jsonInput{}, []jsonPort{}, 0, nil, t.Exempt}
		if t.Group != nil {
			n.Nodes = len(t.Group.Nodes)
		}
		for _, in := range t.Inputs {
			j := jsonInput{
				jsonPort: jsonPort{in.ID, in.TypeName(), in.Label, in.Doc}, Default: json.RawMessage(in.Default.String()),
				Choices: append([]string{}, in.ChoiceIDs()...), Whole: in.Whole, Wirable: in.Wirable(), Sampled: in.Sampled, Follows: in.Follows,
			}
			if in.Kind <= spec.KindSeed {
				j.Slider, j.Limit = []float64{in.Slider.Min, in.Slider.Max}, []float64{in.Limit.Min, in.Limit.Max}
			}
			n.Inputs = append(n.Inputs, j)
		}
		for _, out := range t.Outputs {
			n.Outputs = append(n.Outputs, jsonPort{out.ID, outputType(out), out.Label, out.Doc})
		}
		list = append(list, n)
	}
	list[0].ValueSets = valueSets
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(list)
}
