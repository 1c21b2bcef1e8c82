// Package apitest holds the exported Go API to its promise: what was released
// stays, and nothing is exported by accident. Its testdata has the released
// API for scripts/apidiff.sh.
package apitest
