// Package console runs the system's helper programs without a window of their own.
package console
