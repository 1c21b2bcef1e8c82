// Package settings keeps what the editor remembers between runs, in the user's
// config folder.
package settings

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"noiseloom/internal/recipe"
)

const (
	version   = 1
	maxRecent = 10
)

// Preferences is the file's contents. Every zero value is a default.
type Preferences struct {
	Version int `json:"version"`
	// The panels' sizes are in dp.
	LibraryWidth  float32 `json:"libraryWidth,omitzero"`
	SideWidth     float32 `json:"sideWidth,omitzero"`
	PreviewHeight float32 `json:"previewHeight,omitzero"`
	LibraryHidden bool    `json:"libraryHidden,omitzero"`
	SideHidden    bool    `json:"sideHidden,omitzero"`
	MinimapHidden bool    `json:"minimapHidden,omitzero"`
	TwoFingerPan  bool    `json:"twoFingerPan,omitzero"`
	// LibraryFolders lists the folders that hold library files, beside the one in Dir.
	LibraryFolders []string `json:"libraryFolders,omitempty"`
	// RecentColors lists the colours that were picked, in hex, the latest first.
	RecentColors []string `json:"recentColors,omitempty"`
	// Recent lists graph files, the latest first. Exports holds the last export of each.
	Recent  []string                 `json:"recent,omitempty"`
	Exports map[string]ExportChoices `json:"exports,omitempty"`

	dir string
	// damage is why the file could not be read when it was last looked at, or nil.
	damage error
}

// ExportChoices is what the export dialog was told.
type ExportChoices struct {
	Path string `json:"path"`
	// Shader chooses source in the Target language over pictures.
	Shader   bool   `json:"shader,omitzero"`
	Target   string `json:"target,omitzero"`
	Material bool   `json:"material,omitzero"`
	// Node is one node to export. Without it, Outputs names the outputs.
	Node    string   `json:"node,omitzero"`
	Outputs []string `json:"outputs,omitempty"`
	// Size is zero for the graph's own.
	Size [2]int `json:"size,omitzero"`
	// Format, Mesh and Samples are as in recipe.ExportSettings.
	Format  string `json:"format,omitzero"`
	Mesh    string `json:"mesh,omitzero"`
	Samples int    `json:"samples,omitzero"`
	// Depth stands in for Maps where no output is written. Deep is the first release's word for a Depth of 16.
	Depth  int     `json:"depth,omitzero"`
	Deep   bool    `json:"deep,omitzero"`
	Preset string  `json:"preset,omitzero"`
	Embed  bool    `json:"embed,omitzero"`
	Time   float64 `json:"time,omitzero"`
	// Frames is 0 for a still picture, and FPS 0 to fill the graph's loop.
	Frames     int     `json:"frames,omitzero"`
	FirstFrame int     `json:"firstFrame,omitzero"`
	FPS        float64 `json:"fps,omitzero"`
	Sheet      [2]int  `json:"sheet,omitzero"`
	// Maps and OnSave are as in recipe.ExportSettings. Only the graph keeps them.
	Maps   map[string]recipe.Encoding `json:"-"`
	OnSave bool                       `json:"-"`
}

// Load reads the user's settings. A missing or damaged file gives the defaults: see Damage.
func Load() *Preferences {
	dir, err := os.UserConfigDir()
	if err != nil {
		dir = os.TempDir()
	}
	return LoadFrom(filepath.Join(dir, "noiseloom"))
}

// LoadFrom is Load for the settings in one folder.
func LoadFrom(dir string) *Preferences {
	s := &Preferences{dir: dir}
	_, err := s.read()
	if err != nil {
		s = &Preferences{dir: dir, damage: err}
	}
	for _, size := range []*float32{&s.LibraryWidth, &s.SideWidth, &s.PreviewHeight} {
		if *size < 0 || *size > 10000 {
			*size = 0
		}
	}
	s.Recent = slices.DeleteFunc(s.Recent[:min(len(s.Recent), maxRecent)], func(path string) bool { return !filepath.IsAbs(path) })
	s.LibraryFolders = slices.DeleteFunc(s.LibraryFolders, func(path string) bool { return !filepath.IsAbs(path) })
	return s
}

// Dir returns the folder that holds the settings, and whatever else the editor keeps.
func (s *Preferences) Dir() string { return s.dir }

func (s *Preferences) path() string { return filepath.Join(s.dir, "settings.json") }

// Save writes the settings, but leaves the lists of files as other windows have made them.
func (s *Preferences) Save() error { return s.update(func() {}) }

// AddRecent puts a file at the head of the recent ones, and saves.
func (s *Preferences) AddRecent(path string) error {
	return s.update(func() { s.Recent = promoted(s.Recent, path) })
}

// RemoveRecent takes files off the recent ones, and saves.
func (s *Preferences) RemoveRecent(paths ...string) error {
	paths = slices.Clone(paths)
	return s.update(func() {
		s.Recent = slices.DeleteFunc(s.Recent, func(p string) bool { return slices.Contains(paths, p) })
	})
}

// Colors returns the recent colours.
func (s *Preferences) Colors() []string { return s.RecentColors }

// AddColor puts a colour at the head of the recent ones, and saves.
func (s *Preferences) AddColor(hex string) error {
	return s.update(func() { s.RecentColors = promoted(s.RecentColors, hex) })
}

// LibraryDir returns the folder that groups are saved to.
func (s *Preferences) LibraryDir() string { return filepath.Join(s.dir, "library") }

// AddLibraryFolder adds a folder to the library, and saves.
func (s *Preferences) AddLibraryFolder(path string) error {
	return s.update(func() {
		if !slices.Contains(s.LibraryFolders, path) && path != s.LibraryDir() {
			s.LibraryFolders = append(s.LibraryFolders, path)
		}
	})
}

// RemoveLibraryFolder takes a folder out of the library, and saves.
func (s *Preferences) RemoveLibraryFolder(path string) error {
	return s.update(func() {
		s.LibraryFolders = slices.DeleteFunc(slices.Clone(s.LibraryFolders), func(p string) bool { return p == path })
	})
}

// SetExport records a graph file's last export, and saves.
func (s *Preferences) SetExport(path string, e ExportChoices) error {
	return s.update(func() {
		s.Recent = promoted(s.Recent, path)
		if s.Exports == nil {
			s.Exports = map[string]ExportChoices{}
		}
		s.Exports[path] = e
	})
}

// promoted returns a list of recent things with one at its head.
func promoted(list []string, latest string) []string {
	list = slices.Insert(slices.DeleteFunc(slices.Clone(list), func(s string) bool { return s == latest }), 0, latest)
	return list[:min(len(list), maxRecent)]
}

// update makes a change and saves it. While the file is damaged, the change holds only until the editor ends.
func (s *Preferences) update(change func()) error {
	disk := LoadFrom(s.dir)
	if _, err := os.Stat(s.path()); err == nil && disk.damage == nil {
		s.Recent, s.Exports, s.LibraryFolders, s.RecentColors = disk.Recent, disk.Exports, disk.LibraryFolders, disk.RecentColors
	}
	change()
	maps.DeleteFunc(s.Exports, func(path string, _ ExportChoices) bool { return !slices.Contains(s.Recent, path) })
	s.Version, s.damage = version, disk.damage
	if s.damage != nil {
		return fmt.Errorf("%w: %w", ErrDamaged, s.damage)
	}
	return s.write()
}
