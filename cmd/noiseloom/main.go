// Noiseloom is a node-graph editor for procedural textures. With no command it
// opens the editor; see noiseloom --help for the rest.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"noiseloom/graph"
	"noiseloom/internal/atexit"
	"noiseloom/render"
)

// OpenGL and the window both want the main thread on macOS.
func init() { runtime.LockOSThread() }

// commandLine is the grammar of the arguments, as package kong reads it.
type commandLine struct {
	Edit     editCommand     `cmd:"" default:"withargs" help:"Open the editor. This is what happens with no command."`
	Render   renderCommand   `cmd:"" help:"Draw a graph to pictures, or to a material on a mesh. It needs no display."`
	Shader   shaderCommand   `cmd:"" help:"Write a graph as shader source."`
	Check    checkCommand    `cmd:"" help:"Report every problem in some graphs. It needs no OpenGL."`
	Nodes    nodesCommand    `cmd:"" help:"Describe the node library."`
	Examples examplesCommand `cmd:"" help:"List the built-in examples."`
	Version  versionCommand  `cmd:"" help:"Print the version and the OpenGL renderer."`
}

const description = `A node-graph editor for procedural textures. example:NAME stands wherever a file does.

Examples:

  noiseloom lava.loom
  noiseloom render example:lava -o lava.png --size 2048
  noiseloom shader example:lava --target godot -o lava.gdshader
  noiseloom check *.loom`

// usageError is a mistake in the command's words, not in a graph.
type usageError struct{ cause error }

func (e usageError) Error() string { return e.cause.Error() }

func main() {
	render.ServeIfChild()
	atexit.Exit(run(os.Args[1:]))
}

func run(args []string) int {
	parser := kong.Must(&commandLine{}, kong.Name("noiseloom"), kong.Description(description),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}), kong.WithHyphenPrefixedParameters(true))
	switch {
	case len(args) == 1 && strings.HasPrefix(args[0], "-psn_"):
		args = nil // The Finder may give this to a program that it starts.
	case slices.Equal(args, []string{"--version"}):
		args = []string{"version"}
	case len(args) > 0 && args[0] == "help":
		args = append(args[1:], "--help")
	}
	chosen, err := parser.Parse(args)
	if misspelt := misspeltCommand(parser, args); misspelt != nil {
		err = misspelt
	}
	if err != nil {
		err = usageError{err}
	} else {
		err = chosen.Run()
	}
	if err == nil {
		return 0
	}
	printError(err)
	if _, usage := errors.AsType[usageError](err); usage {
		fmt.Fprintln(os.Stderr, "See noiseloom --help.")
		return 2
	}
	return 1
}

// misspeltCommand catches a first word that would otherwise be taken for a file to open.
func misspeltCommand(parser *kong.Kong, args []string) error {
	var names []string
	for _, command := range parser.Model.Children {
		names = append(names, command.Name)
	}
	if len(args) == 0 || slices.Contains(names, args[0]) || strings.ContainsAny(args[0], `./\:`) || strings.HasPrefix(args[0], "-") {
		return nil
	}
	if _, err := os.Stat(args[0]); err == nil {
		return nil
	}
	return fmt.Errorf("no command or file %s%s", graph.Quote(args[0]), graph.Suggest(args[0], names))
}

// printError prints an error. A graph's problems stand one a line, each starting with its place.
func printError(err error) {
	if problems, ok := errors.AsType[graph.Problems](err); ok {
		fmt.Fprintln(os.Stderr, problems)
	} else if problem, ok := errors.AsType[graph.Problem](err); ok && problem.File != "" {
		fmt.Fprintln(os.Stderr, problem)
	} else {
		fmt.Fprintln(os.Stderr, "noiseloom:", graph.Printable(err.Error()))
	}
}
