package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"noiseloom": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("TEST_DISPLAY", os.Getenv("DISPLAY"))
			env.Setenv("XAUTHORITY", os.Getenv("XAUTHORITY"))
			env.Setenv("XDG_CACHE_HOME", env.WorkDir+"/.cache")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// status N ARGS... runs noiseloom and wants that exit status.
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				err, got := ts.Exec("noiseloom", args[1:]...), 0
				if exit, ok := errors.AsType[*exec.ExitError](err); ok {
					got = exit.ExitCode()
				}
				if strconv.Itoa(got) != args[0] {
					ts.Fatalf("the exit status is %d (%v)", got, err)
				}
			},
			// depth FILE BITS wants a PNG's header to give that depth.
			"depth": func(ts *testscript.TestScript, _ bool, args []string) {
				if got := ts.ReadFile(args[0])[24]; strconv.Itoa(int(got)) != args[1] {
					ts.Fatalf("%s has %d bits", args[0], got)
				}
			},
			// picture FILE WxH R,G,B,A wants that size, and that colour at the top left.
			"picture": func(ts *testscript.TestScript, _ bool, args []string) {
				img, err := png.Decode(strings.NewReader(ts.ReadFile(args[0])))
				ts.Check(err)
				c := color.NRGBAModel.Convert(img.At(0, 0)).(color.NRGBA)
				if got := fmt.Sprintf("%dx%d %d,%d,%d,%d", img.Bounds().Dx(), img.Bounds().Dy(), c.R, c.G, c.B, c.A); got != strings.Join(args[1:], " ") {
					ts.Fatalf("%s is %s", args[0], got)
				}
			},
		},
	})
}

func TestNodesAsJSON(t *testing.T) {
	out, err := exec.Command("noiseloom", "nodes", "--json").Output()
	if err != nil {
		t.Fatal(err)
	}
	type port struct {
		ID, Type string
		Default  json.RawMessage
		Choices  []string
	}
	type node struct {
		Type, Label, Category, Doc string
		Inputs, Outputs            []port
	}
	var list []node
	if err := json.Unmarshal(out, &list); err != nil {
		t.Fatal(err)
	}
	perlin := list[slices.IndexFunc(list, func(n node) bool { return n.Type == "perlin" })]
	if curve := perlin.Inputs[2]; perlin.Category != "Noise" || curve.ID != "curve" || string(curve.Default) != `"quintic"` || len(curve.Choices) != 4 || perlin.Outputs[1].Type != "color" {
		t.Errorf("got %+v", perlin)
	}
}
