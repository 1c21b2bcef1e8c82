package exporttest

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

var inGodot = flag.Bool("godot", false, "draw in Godot, which scripts/godot.sh downloads, instead of in the other targets")

// drawn returns those of some targets that this run draws in.
func drawn(targets ...string) []string {
	return slices.DeleteFunc(slices.Clone(targets), func(target string) bool { return (target == "godot") != *inGodot })
}

// browser is one Chromium for all the tests, as it takes seconds to start.
var browser struct {
	process *exec.Cmd
	jobs    io.WriteCloser
	answers *json.Decoder
}

func TestMain(m *testing.M) {
	m.Run()
	if browser.process != nil {
		browser.jobs.Close()
		_ = browser.process.Wait()
	}
}

func startBrowser() error {
	cache, _ := os.UserCacheDir()
	checkers := filepath.Join(cache, "noiseloom", "checkers")
	if _, err := os.Stat(filepath.Join(checkers, "installed")); err != nil {
		return fmt.Errorf("run scripts/checkers.sh first: %w", err)
	}
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		return err
	}
	process := exec.Command("node", "testdata/browser/run.mjs", checkers, chromium, filepath.Join(cache, "noiseloom", "godot"))
	process.Stderr = os.Stderr
	jobs, inErr := process.StdinPipe()
	answers, outErr := process.StdoutPipe()
	if err := errors.Join(inErr, outErr, process.Start()); err != nil {
		return err
	}
	browser.process, browser.jobs, browser.answers = process, jobs, json.NewDecoder(answers)
	return nil
}

func browse(shots []*shot) error {
	for _, s := range shots {
		if browser.process == nil {
			if err := startBrowser(); err != nil {
				return err
			}
		}
		var answer struct {
			Pixels []byte
			Error  string
		}
		if err := errors.Join(json.NewEncoder(browser.jobs).Encode(s), browser.answers.Decode(&answer)); err != nil {
			return fmt.Errorf("the browser stopped: %w", err)
		}
		if s.pixels = answer.Pixels; answer.Error != "" {
			s.err = fmt.Errorf("%s: %.2000s", s.Engine, answer.Error)
		}
	}
	return nil
}
