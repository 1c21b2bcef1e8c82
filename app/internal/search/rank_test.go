package search

import (
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes"
)

func TestBestNode(t *testing.T) {
	for query, want := range map[string]string{
		"voronoi": "Worley", "colorize": "Gradient Map", " WOR ": "Worley", "map grad": "Gradient Map",
		"grdmp": "Gradient Map", "vornoi": "Worley", "pelrin": "Perlin", "multiply": "Multiply", "fbm": "Fractal",
		"roughness": "Roughness Output", "metallic": "Metallic Output", "basecolor": "Base Color Output", "albedo": "Base Color Output",
		"noise texture": "Clouds", "cells": "Worley", "frame": "Frame", "comment": "Note", "voronoi texture": "Worley", "brick texture": "Bricks", "Checker Texture": "Checker",
		"font": "Text", "lettering": "Text", "logo": "SVG", "bezier": "Path", "spline": "Path", "bevel": "Bevel", "union": "Union", "smooth blend": "Union",
		"boolean": "Combine Distances", "stitches": "Scatter on Path", "polygon": "Polygon", "flood": "Flood Fill", "flooded": "Puddles", "grunge": "Grunge Stains",
		"normalmap": "Normal Map", "normal": "Normal Map", "perlin noise": "Perlin", "ambient occlusion": "Ambient Occlusion",
	} {
		if found := rankEntries(query, entriesOf(nodes.LibraryOf(graph.New()))); len(found) == 0 || found[0].Keywords.Label != want {
			t.Errorf("%q finds %v, want %s first", query, found[:min(len(found), 3)], want)
		}
	}
	if found := rankEntries("zzzz", entriesOf(nodes.LibraryOf(graph.New()))); len(found) > 0 {
		t.Errorf("nonsense finds %s", found[0].Keywords.Label)
	}
}

func TestEveryNodeComesFirstForItsOwnLabel(t *testing.T) {
	library := nodes.LibraryOf(graph.New())
	for _, n := range library.All() {
		if found := rankEntries(n.Label, entriesOf(library))[0]; found.Type != n || found.Node.Params != nil {
			t.Errorf("%q finds %s first", n.Label, found.Type.Type)
		}
	}
}

func TestNoteShowsTheSynonymThatMatched(t *testing.T) {
	if got := (Keywords{"Worley", []string{"voronoi", "cracks", "cellular"}}).Note("cell"); got != "cellular, voronoi" {
		t.Errorf("the note is %q", got)
	}
}
