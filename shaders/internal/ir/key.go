package ir

import (
	"noiseloom/internal/filestamp"
	"noiseloom/internal/pass"
	"noiseloom/nodes/imagefile"
	"noiseloom/nodes/spec"
)

// hash returns the key of a field whose upstream fields have theirs.
func (f *Field) hash() pass.Key {
	h := HashArgs(pass.Hash(f.Spec.Type).Text(f.Output).Ints(int(f.Type), int(f.AnyType)).Key(f.Code.Hash), f.Args...)
	h = HashArgs(h, f.Lookups...)
	if f.Helpers != nil {
		h = h.Key(f.Helpers.Hash)
	}
	if f.Alpha != nil {
		h = h.Text(f.Alpha.Name)
	}
	for _, v := range f.State {
		h = h.Text(v.Init)
	}
	for _, s := range f.Stages {
		h = HashArgs(h.Ints(s.Count, int(s.Via)).Key(s.Place.Hash).Key(s.When.Hash).Key(s.Fold.Hash), s.Source)
	}
	if f.Sources != nil {
		h = f.hashFilter(h)
	}
	return h.Sum()
}

// hashFilter adds every input, since a filter's steps are not known until its size is.
func (f *Field) hashFilter(h pass.Hasher) pass.Hasher {
	h = h.Ints(f.instance.program.library.Compatibility(f.Node), f.Green)
	for i := range f.Spec.Inputs {
		switch in := &f.Spec.Inputs[i]; {
		case f.Sources[in.ID] != nil:
			h = HashArgs(h, f.Sources[in.ID])
		case in.Kind == spec.KindFile:
			h = h.Key(FileKey(f.File(in.ID)))
		default:
			h = h.Text(f.Setting(in.ID).String())
		}
	}
	return h
}

// HashArgs adds what some inputs hold, or are wired from, to a key.
func HashArgs(h pass.Hasher, args ...*Arg) pass.Hasher {
	for _, a := range args {
		h = h.Text(a.Name).Text(a.Follows).Ints(int(a.Type))
		if a.From != nil {
			h = h.Key(a.From.Key).Floats(a.Input.Limit.Min, a.Input.Limit.Max)
		} else {
			h = h.Floats(a.Value[:]...)
		}
	}
	return h
}

// FileKey returns the key of one version of a linked image.
func FileKey(path string, info imagefile.Info) pass.Key {
	return pass.Hash("file").Text(path).Text(filestamp.Of(path).String()).Ints(info.Width, info.Height).Sum()
}
