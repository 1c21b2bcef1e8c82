// Package grouptest holds the tests that draw groups, parameters and materials.
package grouptest
