// Package userpath finds the file that a path means, as people paste paths and as other systems spell them.
package userpath

import (
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Find returns the file that a path leads to from a folder. A file of exactly that name always wins. Then the
// path is read as Expand does, and last in another letter case or accent encoding, if just one file fits.
func Find(dir, path string) string {
	if exact := join(dir, path); exists(exact) {
		return exact
	}
	path = Expand(dir, path)
	if fits := Lookalikes(path); len(fits) == 1 {
		return fits[0]
	}
	return path
}

// Expand returns a path as seen from a folder, without the quotes round it, and with ~ or file:// spelt out.
func Expand(dir, path string) string {
	for _, quotes := range [][2]string{{`"`, `"`}, {`'`, `'`}, {"“", "”"}, {"‘", "’"}} {
		if inside, opens := strings.CutPrefix(strings.TrimSpace(path), quotes[0]); opens && strings.HasSuffix(inside, quotes[1]) {
			path = strings.TrimSuffix(inside, quotes[1])
		}
	}
	if named, isURL := FromURL(path); isURL {
		path = named
	} else if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(filepath.ToSlash(path), "~/")) {
		path = home + path[1:]
	}
	return join(dir, path)
}

// FromURL returns the path in a file: URL.
func FromURL(text string) (path string, isURL bool) {
	const scheme = "file:"
	if len(text) <= len(scheme) || !strings.EqualFold(text[:len(scheme)], scheme) || text[len(scheme)] != '/' {
		return "", false
	}
	path = text[len(scheme):]
	// A URL that was typed may hold a bare %, # or ?, which are then part of the name.
	if plain, err := url.PathUnescape(path); err == nil {
		path = plain
	}
	if strings.HasPrefix(path, "///") {
		path = path[2:]
	} else if rest, local := strings.CutPrefix(path, "//localhost/"); local {
		path = "/" + rest
	}
	if drive := strings.TrimLeft(path, "/"); runtime.GOOS == "windows" && len(drive) > 1 && drive[1] == ':' {
		path = drive
	}
	return filepath.FromSlash(path), true
}

func join(dir, path string) string {
	path = filepath.FromSlash(path)
	if filepath.IsAbs(path) || dir == "" {
		return path
	}
	return filepath.Join(dir, path)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// Lookalikes returns the file at a path, or else those whose paths differ from it only in
// letter case or in how accents are encoded. Windows and macOS would take them for the same.
func Lookalikes(path string) (fits []string) {
	const most = 8
	if exists(path) {
		return []string{path}
	}
	dir, name := filepath.Dir(path), filepath.Base(path)
	if dir == path || len(path) > 4096 {
		return nil
	}
	for _, dir := range Lookalikes(dir) {
		entries, _ := os.ReadDir(dir) // A folder that cannot be read holds nothing that fits.
		wanted := essence(name)
		for _, entry := range entries {
			if len(fits) < most && essence(entry.Name()) == wanted {
				fits = append(fits, filepath.Join(dir, entry.Name()))
			}
		}
	}
	return fits
}

func essence(name string) string { return cases.Fold().String(norm.NFD.String(name)) }
