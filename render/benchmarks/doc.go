// Package benchmarks measures the renderer: whole runs of the program, and the
// way from an edit to a picture. docs/performance.md has the figures.
package benchmarks
