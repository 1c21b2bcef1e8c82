// Package exporttest holds the tests that run exported shaders in real
// compilers and engines, and compare what they draw with the rendered PNG.
// scripts/checkers.sh installs the engines, but for Godot: `make godot` downloads
// that one, and runs the same tests in it.
package exporttest
