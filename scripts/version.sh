#!/bin/sh
# Prints the version, from git, in a form that Debian sorts: the last tag and the
# commits since, or 0.0.COMMITS+gHASH before there is a tag.
if described=$(git describe --tags --match 'v[0-9]*' --dirty 2>/dev/null); then
	echo "${described#v}" | sed 's/-/+/; s/-/./g'
elif commits=$(git rev-list --count HEAD 2>/dev/null); then
	echo "0.0.$commits+g$(git describe --always --dirty=.dirty --exclude '*')"
else
	echo 0.0.0+unknown
fi
