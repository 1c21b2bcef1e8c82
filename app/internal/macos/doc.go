// Package macos makes up for what Gio leaves out on that system.
package macos
