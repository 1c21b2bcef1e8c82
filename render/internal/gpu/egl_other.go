//go:build !linux

package gpu

import "errors"

const hasEGL = false

func surfaceless(bool) (surface, error) { return nil, errors.New("no window can be made for it") }
