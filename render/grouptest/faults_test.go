package grouptest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/internal/grouping"
	"noiseloom/nodes"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// doubling returns some groups that each use the next twice.
func doubling(count int) (groups string) {
	for i := range count {
		next := fmt.Sprint("group:g", i+1)
		groups += fmt.Sprintf(`"g%d": {"nodes": [%s]},`, i, lab.Node("x", next, "", "")+lab.Node("y", next, "", "")+lab.Node("m", "mix", "", `"a": "x", "b": "y"`)+output("out", "m"))
	}
	return groups + fmt.Sprintf(`"g%d": {"nodes": [%s]}`, count, lab.Node("p", "perlin", "", "")+output("out", "p"))
}

func TestFaultsInGroupsAreToldOnceWithTheirPath(t *testing.T) {
	group := func(id, list string) string { return fmt.Sprintf(`%q: {"nodes": [%s]},`, id, list+output("out", "n")) }
	twice := lab.Node("a", "group:g0", "", "") + lab.Node("b", "group:g0", "", "") + lab.Node("last", "mix", "", `"a": "a", "b": "b"`)
	once := lab.Node("last", "group:g0", "", "")
	perlin := lab.Node("n", "perlin", "", "")
	for _, c := range []struct{ groups, nodes, want string }{
		{group("g0", lab.Node("n", "group:g1", "", "")) + group("g1", lab.Node("n", "group:g0", "", "")), once, `node "last": the group "g0" uses itself: "g0" → "g1" → "g0"`},
		{group("g0", lab.Node("n", "group:g0", "", "")), lab.Node("last", "perlin", "", ""), `the group "g0" uses itself`},
		{group("g0", lab.Node("n", "group:g11", "", "")) + group("g1", perlin), twice, `node "a/n": the file has no group "g11" (did you mean "g1"?)`},
		{group("g0", perlin+lab.Node("x", "number", `"name": "Size"`, "")+lab.Node("y", "color", `"name": "size"`, "")), once, `two ports named "size", the nodes "x" and "y"`},
		{group("g0", perlin+lab.Node("x", "number", `"name": "seed"`, "")), once, `cannot be named "seed"`},
		{doubling(30), once, `node "last": the group "g0" would expand past the limit of 20000 nodes: "g0" → "g1"`},
		{doubling(11), twice, "and the limit is 20000"},
		{group("g0", lab.Node("n", "perlin", `"sead": 1`, "")), twice, `node "a/n": no input "sead"`},
		{group("g0", lab.Node("n", "code", `"code": "nothing"`, "")), twice, `node "a/n": code: line 1`},
		{group("g0", perlin), lab.Node("last", "group:g0", `"detial": 1`, ""), `node "last": no input "detial"`},
		{group("g0", perlin), lab.Node("a", "group:g0", "", "") + lab.Node("last", "invert", "", `"source": "a.height"`), `node "a" has no output "height" (it has out)`},
		{"", perlin + lab.Node("last", "fractal", "", `"octaves": "n"`), `input "octaves" cannot be wired from "n", which differs from place to place`},
		{"", lab.Node("t", "time", "", "") + lab.Node("last", "blur", "", `"radius": "t"`), "which moves with time"},
		{"", perlin + lab.Node("last", "bricks", "", `"bond": "n"`), "it takes a choice parameter"},
		{"", lab.Node("c", "choice", "", "") + lab.Node("last", "bricks", "", `"bond": "c"`), `node "last": bond: no choice "a"`},
	} {
		g, problems := graph.Parse("a.loom", []byte(`{"version": 2, "groups": {`+c.groups+`}, "nodes": [`+c.nodes+output("color", "last")+`]}`))
		problems = append(problems, shaders.Check(nodes.Clean(g))...)
		most := 1 + strings.Count(c.want, "uses itself")
		if len(problems) > most || !strings.Contains(problems.Error(), c.want) {
			t.Errorf("got %v\nwant %s", problems, c.want)
		}
	}
}

func TestPortsKeepTheirWiresWhenRenamedAndSayWhichWentWhenRemoved(t *testing.T) {
	user := `"user": {"nodes": [` + lab.Node("q", "perlin", "", "") + lab.Node("c", "group:cloudy", "", `"base": "q"`) + output("out", "c.height") + `]}`
	g := file(t, cloudy+user, lab.Node("p", "perlin", "", "")+lab.Node("a", "group:cloudy", `"detail": 6`, `"base": "p"`)+lab.Node("u", "group:user", "", "")+output("color", "a"))
	inside := grouping.Inside(g, g.Group("cloudy"))
	for id, name := range map[string]string{"s": "Ground", "d": "layers", "to height": "bumps"} {
		inside = inside.With(inside.Node(id).With("name", graph.Text(name)))
	}
	renamed, lost := grouping.WithInside(g, "cloudy", inside)
	a := reopened(t, renamed.Marshal()).Node("a")
	if len(lost) > 0 || a.Inputs["ground"].Node != "p" || a.Params["layers"].Number != 6 || renamed.Group("user").Nodes[2].Inputs["color"].Port != "bumps" {
		t.Errorf("lost %v, and got\n%s", lost, renamed.Marshal())
	}
	inside = grouping.Inside(renamed, renamed.Group("cloudy"))
	removed, lost := grouping.WithInside(renamed, "cloudy", inside.With(inside.Node("s").With("name", graph.Text(""))))
	reopened(t, removed.Marshal())
	if got := fmt.Sprint(lost); got != "[{ p a ground} {user q c ground}]" {
		t.Errorf("lost %s", got)
	}
}

func TestAFileIsCopiedInOnceAndUpdatedOnRequest(t *testing.T) {
	l := lab.New(t)
	// Its parameters share a name, and one has the name that groups keep for themselves.
	library := file(t, cloudy, lab.Node("k", "number", `"name": "seed", "value": 3`, "")+lab.Node("x", "number", `"name": "size", "value": 2`, "")+
		lab.Node("y", "number", `"name": "size", "value": 2`, "")+lab.Node("p", "perlin", "", `"seed": "k", "cells": "x"`)+
		lab.Node("a", "group:cloudy", "", `"base": "p", "detail": "y"`)+output("color", "a"))
	other := strings.Replace(cloudy, "fractal", "transform", 1)
	other = strings.Replace(other, `, "octaves": "d"`, "", 1)
	g, typ := grouping.Import(file(t, other, lab.Node("own", "group:cloudy", "", "")+output("color", "own")), "My Rock", library)
	g = reopened(t, g.With((&graph.Node{ID: "rock", Type: typ}).With("size", graph.Number(4))).Marshal())
	if again, sameType := grouping.Import(g, "My Rock", library); len(again.Groups) != 3 || sameType != "group:my_rock" {
		t.Errorf("a second use made %s among %d groups", sameType, len(again.Groups))
	}
	larger := lab.Set(lab.Set(library, "x", "value", 4), "y", "value", 4)
	if !same(l.Draw(g, "rock", side), l.Draw(larger, "", side)) {
		t.Errorf("the group does not draw what its file does:\n%s", g.Marshal())
	}
	newer := lab.Set(larger, "p", "evolve", 0.3)
	if group := g.Group("my_rock"); group.Origin != grouping.Origin(grouping.OriginName(group), library) || group.Origin == grouping.Origin("My Rock", newer) {
		t.Errorf("the origin %s does not tell the file's versions apart", group.Origin)
	}
	updated, lost := grouping.Update(g, "my_rock", newer)
	if len(lost) > 0 || !same(l.Draw(updated, "rock", side), l.Draw(newer, "", side)) {
		t.Errorf("after an update, lost %v:\n%s", lost, updated.Marshal())
	}
	if alone := grouping.AsFile(updated, updated.Group("my_rock"), ""); !same(l.Draw(reopened(t, alone.Marshal()), "", side), l.Draw(newer, "", side)) {
		t.Error("the group does not stand alone as a file")
	}
}

func TestSetsOfValuesAreKeptAndFollowTheirParameters(t *testing.T) {
	g := file(t, "", lab.Node("w", "number", `"name": "wet", "value": 0.9`, "")+lab.Node("c", "toggle", `"name": "cracked"`, "")+output("color", "w"))
	g = reopened(t, lab.Set(grouping.KeepValues(g, "Soaked"), "w", "value", 0.1).Marshal())
	edited := g.With(g.Node("w").With("name", graph.Text("wetness")))
	edited.Nodes = slices.DeleteFunc(edited.Nodes, func(n *graph.Node) bool { return n.ID == "c" })
	used, err := grouping.UseValues(grouping.FollowParameters(g, edited), "soaked")
	if err != nil || used.Node("w").Params["value"].Number != 0.9 {
		t.Errorf("got %v, %v", used, err)
	}
	for name, want := range map[string]string{"soked": `did you mean "Soaked"`, "soaked": `no parameter "wet"`} {
		if _, err := grouping.UseValues(edited, name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
