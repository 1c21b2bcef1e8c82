package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

type nodesCommand struct {
	Type string `arg:"" optional:"" help:"One type of node, to describe in full."`
	JSON bool   `name:"json" help:"Print JSON, for programs to read."`
}

func (nodesCommand) Help() string {
	return `Examples:

  noiseloom nodes
  noiseloom nodes worley
  noiseloom nodes --json`
}

func (c nodesCommand) Run() error {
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
		return printJSON(types)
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

func describe(w io.Writer, t *spec.Node) {
	fmt.Fprintf(w, "%s (%s), %s\n%s\n\nInputs:\n", t.Label, t.Type, t.Category, t.Doc)
	for _, in := range t.Inputs {
		fmt.Fprintf(w, "  %s\t%s\t%s\t%s\n", in.ID, in.TypeName(), in.DefaultName(), in.Doc)
		if in.Choices != nil {
			fmt.Fprintf(w, "\t\t\tOne of: %s.\n", strings.Join(in.ChoiceIDs(), ", "))
		}
	}
	fmt.Fprintln(w, "\nOutputs:")
	for _, out := range t.Outputs {
		fmt.Fprintf(w, "  %s\t%s\t%s\n", out.ID, out.Type, out.Doc)
	}
}

type jsonNode struct {
	Type     string        `json:"type"`
	Label    string        `json:"label"`
	Category spec.Category `json:"category"`
	Doc      string        `json:"doc"`
	Synonyms []string      `json:"synonyms"`
	Inputs   []jsonInput   `json:"inputs"`
	Outputs  []jsonPort    `json:"outputs"`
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

func printJSON(types []*spec.Node) error {
	var list []jsonNode
	for _, t := range types {
		n := jsonNode{t.Type, t.Label, t.Category, t.Doc, t.Synonyms, []jsonInput{}, []jsonPort{}, t.Exempt}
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
			n.Outputs = append(n.Outputs, jsonPort{out.ID, out.Type.String(), out.Label, out.Doc})
		}
		list = append(list, n)
	}
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(list)
}
