//go:build linux

package safefile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

const size = 300_000

// TestMain also plays the processes that the tests kill or confine.
func TestMain(m *testing.M) {
	path := os.Getenv("SAFEFILE_PATH")
	switch os.Getenv("SAFEFILE_ROLE") {
	case "":
		os.Exit(m.Run())
	case "saver":
		fmt.Println("ready")
		for i := byte(0); Write(path, bytes.Repeat([]byte{i}, size)) == nil; {
			i++
		}
	case "full disk":
		// A limit on a file's size fails a write halfway, as a full disk does.
		signal.Ignore(syscall.SIGXFSZ)
		_ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1000, Max: 1000})
	case "no rights":
		// Root may write anywhere, and anyone else cannot change user.
		_ = syscall.Setuid(65534)
	}
	fmt.Print(Write(path, make([]byte, size)))
}

func play(role, path string) *exec.Cmd {
	cmd := exec.Command(os.Args[0])
	cmd.Env = append(os.Environ(), "SAFEFILE_ROLE="+role, "SAFEFILE_PATH="+path)
	return cmd
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func TestAKillAtAnyMomentLeavesAWholeFile(t *testing.T) {
	path, r := filepath.Join(t.TempDir(), "a.loom"), rand.New(rand.NewPCG(1, 1))
	must(t, Write(path, bytes.Repeat([]byte{255}, size)))
	versions := map[byte]bool{}
	for range 200 {
		saver := play("saver", path)
		out, err := saver.StdoutPipe()
		must(t, err, saver.Start())
		_, err = out.Read(make([]byte, 6))
		time.Sleep(time.Duration(r.IntN(15000)) * time.Microsecond)
		must(t, err, saver.Process.Kill())
		_ = saver.Wait()
		data := read(t, path)
		if len(data) != size || bytes.Count(data, data[:1]) != size {
			t.Fatalf("the file has %d bytes, or mixes two saves", len(data))
		}
		versions[data[0]] = true
	}
	if len(versions) < 2 {
		t.Error("no save ever finished, so the kills prove nothing")
	}
}

func TestAFailedSaveNamesTheCauseAndLeavesTheOldFile(t *testing.T) {
	for role, cause := range map[string]string{"full disk": "file too large", "no rights": "permission denied"} {
		dir := t.TempDir()
		path := filepath.Join(dir, "a.loom")
		must(t, Write(path, []byte("old")))
		if role == "no rights" {
			must(t, os.Chmod(dir, 0o555))
		}
		out, err := play(role, path).Output()
		must(t, err, os.Chmod(dir, 0o755))
		if left, _ := os.ReadDir(dir); string(out) != "cannot write "+path+": "+cause || string(read(t, path)) != "old" || len(left) != 1 {
			t.Errorf("%s: %s, leaving %v", role, out, left)
		}
	}
}

func TestPermissionsAndLinksSurvive(t *testing.T) {
	dir := t.TempDir()
	file, link, dangling := filepath.Join(dir, "real"), filepath.Join(dir, "link"), filepath.Join(dir, "dangling")
	must(t, os.WriteFile(file, nil, 0o600), os.Chmod(file, 0o640), os.Symlink("real", link), os.Symlink("later", dangling))
	must(t, Write(link, []byte("new")), Write(dangling, []byte("made")))
	info, _ := os.Stat(file)
	if target, _ := os.Readlink(link); target != "real" || info.Mode().Perm() != 0o640 || string(read(t, file)) != "new" || string(read(t, filepath.Join(dir, "later"))) != "made" {
		t.Errorf("the link leads to %q, with the mode %v", target, info.Mode())
	}
	must(t, os.Chmod(file, 0o444))
	if err := Write(file, nil); err == nil || !strings.Contains(err.Error(), "read-only") {
		t.Errorf("a read-only file gives %v", err)
	}
}

func TestAPipeIsWrittenToAndStaysAPipe(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	written := make(chan error)
	go func() { written <- Write(path, []byte("through")) }()
	in, err := os.Open(path)
	must(t, err)
	defer in.Close()
	data, err := io.ReadAll(in)
	must(t, err, <-written)
	if info, _ := os.Stat(path); string(data) != "through" || info.Mode().Type() != os.ModeNamedPipe {
		t.Errorf("got %q through a %v", data, info.Mode())
	}
}
