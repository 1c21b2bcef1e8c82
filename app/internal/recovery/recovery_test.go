package recovery

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"noiseloom/graph"
)

func work(name string) Work {
	g := graph.New()
	g.Dir, g.Nodes = "/art", []*graph.Node{{ID: name, Type: "perlin"}}
	return Work{Graph: g, Name: name, Path: "/art/" + name, Hash: "abc"}
}

func copies(dir string) []string {
	paths, _ := filepath.Glob(filepath.Join(dir, "*.json"))
	return paths
}

// orphans lets go of what it finds as the test ends, since Windows cannot remove a file that is held.
func orphans(t *testing.T, dir string) []*Orphan {
	found := Orphans(dir)
	for _, o := range found {
		t.Cleanup(o.Release)
	}
	return found
}

// TestMain lets a test start this program as an editor that edits without a pause until it is killed.
func TestMain(m *testing.M) {
	dir := os.Getenv("RECOVERY_TEST_EDITOR")
	if dir == "" {
		os.Exit(m.Run())
	}
	k := NewAutosaver(dir, func(err error) { panic(err) })
	for len(copies(dir)) == 0 {
		k.Set(work("killed"))
		time.Sleep(10 * time.Millisecond)
	}
	fmt.Println("kept")
	_, _ = io.ReadAll(os.Stdin)
	k.Close()
}

func TestWorkOfAKilledProcessIsFoundAndOnlyThen(t *testing.T) {
	dir := t.TempDir()
	editor := exec.Command(os.Args[0])
	editor.Env = append(os.Environ(), "RECOVERY_TEST_EDITOR="+dir)
	out, _ := editor.StdoutPipe()
	in, _ := editor.StdinPipe()
	defer in.Close()
	if err := editor.Start(); err != nil {
		t.Fatal(err)
	}
	if _, err := bufio.NewReader(out).ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	if len(orphans(t, dir)) > 0 {
		t.Error("a running editor's work was taken")
	}
	_ = editor.Process.Kill()
	_ = editor.Wait()
	found := orphans(t, dir)
	if len(found) != 1 {
		t.Fatalf("found %d", len(found))
	}
	if o := found[0]; o.Err != nil || o.Work.Name != "killed" || o.Work.Path != "/art/killed" || o.Work.Hash != "abc" || o.Work.Graph.Dir != "/art" || o.Work.Graph.Node("killed") == nil {
		t.Errorf("found %+v", o)
	}
	if len(orphans(t, dir)) > 0 {
		t.Error("work on offer in one window was offered in another")
	}
	found[0].Release()
	orphans(t, dir)[0].Discard()
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
}

func TestWindowsKeepToTheirOwnCopies(t *testing.T) {
	dir, fail := t.TempDir(), func(err error) { t.Error(err) }
	one, two := NewAutosaver(dir, fail), NewAutosaver(dir, fail)
	one.Set(work("one"))
	two.Set(work("two"))
	if !one.Flush() || !two.Flush() || len(copies(dir)) != 2 {
		t.Fatalf("the copies are %q", copies(dir))
	}
	one.Set(Work{})
	one.Close()
	two.Close()
	if found := orphans(t, dir); len(found) != 1 || found[0].Work.Name != "two" {
		t.Errorf("found %+v", found)
	}
}

func TestFailureIsReportedOnceAndRetried(t *testing.T) {
	dir, failures := filepath.Join(t.TempDir(), "blocked"), make(chan error, 9)
	if err := os.WriteFile(dir, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	k := NewAutosaver(dir, func(err error) { failures <- err })
	defer k.Close()
	k.Set(work("a"))
	if first, second := k.Flush(), k.Flush(); first || second || len(failures) != 1 || !strings.Contains((<-failures).Error(), "blocked") {
		t.Fatal("the failure was not reported once, with its place")
	}
	os.Remove(dir)
	for deadline := time.Now().Add(time.Minute); len(copies(dir)) == 0; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the write was not tried again")
		}
	}
}

func TestDamagedCopyIsListedNotDeleted(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "x.json"), []byte(`{"name": "a", "gra`), 0o600); err != nil {
		t.Fatal(err)
	}
	if found := orphans(t, dir); len(found) != 1 || found[0].Err == nil || len(copies(dir)) != 1 {
		t.Errorf("found %+v", found)
	}
}

func TestACopyThatWouldNotOpenDoesNotReplaceOneThatDoes(t *testing.T) {
	dir, failure := t.TempDir(), make(chan error, 1)
	saver := NewAutosaver(dir, func(err error) { failure <- err })
	saver.Set(work("good"))
	saver.Flush()
	saver.Set(work("bad.id"))
	saver.Close()
	if len(failure) == 0 || !strings.Contains((<-failure).Error(), `node "bad.id"`) {
		t.Error("the failure was not reported with its node")
	}
	if left := orphans(t, dir); len(left) != 1 || left[0].Err != nil || left[0].Work.Name != "good" {
		t.Errorf("the copies are %+v", left)
	}
}
