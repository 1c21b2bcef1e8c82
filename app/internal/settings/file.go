package settings

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/tailscale/hujson"

	"noiseloom/graph/safefile"
	"noiseloom/internal/osfile"
)

// ErrDamaged is why nothing is saved over a file that cannot be read.
var ErrDamaged = errors.New("the settings are not saved until their file is mended")

// Damage returns why the file cannot be read, with its path and the line, or nil.
func (s *Preferences) Damage() error { return s.damage }

// SetAside renames a damaged file, saves the present settings in its place, and returns the old file's new path.
func (s *Preferences) SetAside() (string, error) {
	aside := s.path() + ".damaged"
	for i := 2; exists(aside); i++ {
		aside = fmt.Sprintf("%s.damaged%d", s.path(), i)
	}
	if err := osfile.Rename(s.path(), aside); err != nil {
		return "", err
	}
	return aside, s.Save()
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// read takes in the file, which may have comments and trailing commas. It returns the file's object, or nil if there is none.
func (s *Preferences) read() (*hujson.Value, error) {
	data, err := os.ReadFile(s.path())
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	switch {
	case err != nil && !exists(s.path()), err == nil && len(bytes.TrimSpace(data)) == 0:
		return nil, nil
	case err != nil:
		return nil, err
	}
	// A comment on the last line needs an end.
	if !bytes.HasSuffix(data, []byte("\n")) {
		data = append(data, '\n')
	}
	file, err := hujson.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %s", s.path(), strings.TrimPrefix(err.Error(), "hujson: "))
	}
	plain := file.Clone()
	plain.Standardize()
	err = json.Unmarshal(plain.Pack(), s)
	if wrong, is := errors.AsType[*json.UnmarshalTypeError](err); is {
		line := 1 + bytes.Count(data[:min(int(wrong.Offset), len(data))], []byte("\n"))
		return nil, fmt.Errorf("%s: line %d: %q cannot be a JSON %s", s.path(), line, cmp.Or(wrong.Field, "the file"), wrong.Value)
	}
	if err != nil || file.Value.Kind() != '{' {
		return nil, err
	}
	return &file, nil
}

// write saves the settings. A file that is there keeps its comments, and the keys that this version does not know.
func (s *Preferences) write() error {
	data, err := json.MarshalIndent(s, "", "  ")
	data = append(data, '\n')
	before := &Preferences{dir: s.dir}
	if file, _ := before.read(); file != nil && err == nil {
		data, err = patched(file, before, data)
	}
	if err == nil {
		err = os.MkdirAll(s.dir, 0o700)
	}
	if err != nil {
		return fmt.Errorf("cannot save the settings: %w", err)
	}
	return safefile.Write(s.path(), data)
}

// patched returns a file that holds some settings, with only those keys changed in which new ones differ.
func patched(file *hujson.Value, before *Preferences, after []byte) ([]byte, error) {
	var old, now map[string]json.RawMessage
	written, err := json.MarshalIndent(before, "", "  ")
	if err := errors.Join(err, json.Unmarshal(written, &old), json.Unmarshal(after, &now)); err != nil {
		return nil, err
	}
	object := file.Value.(*hujson.Object)
	find := func(key string) int {
		return slices.IndexFunc(object.Members, func(m hujson.ObjectMember) bool {
			return strings.EqualFold(m.Name.Value.(hujson.Literal).String(), key)
		})
	}
	for key := range old {
		if i := find(key); i >= 0 && now[key] == nil {
			// Null is the default too, and leaves the key for any comment beside it.
			object.Members[i].Value.Value = hujson.Literal("null")
		}
	}
	for _, key := range slices.Sorted(maps.Keys(now)) {
		value, err := hujson.Parse(now[key])
		switch i := find(key); {
		case err != nil:
			return nil, err
		case i < 0:
			value.BeforeExtra = hujson.Extra(" ")
			object.Members = slices.Insert(object.Members, 0, hujson.ObjectMember{Name: hujson.Value{BeforeExtra: hujson.Extra("\n  "), Value: hujson.String(key)}, Value: value})
		case !bytes.Equal(old[key], now[key]):
			object.Members[i].Value.Value = value.Value
		}
	}
	object.Members = slices.DeleteFunc(object.Members, func(m hujson.ObjectMember) bool {
		return m.Value.Value.Kind() == 'n' && !bytes.ContainsRune(m.Name.BeforeExtra, '/') && old[m.Name.Value.(hujson.Literal).String()] != nil
	})
	return file.Pack(), nil
}
