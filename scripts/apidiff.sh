#!/bin/sh
# Fails if the exported Go API breaks a program that was written for the last
# release. The argument is the path of apidiff.
set -eu

kept=internal/apitest/testdata
report=$(mktemp)
trap 'rm -f "$report"' EXIT

if ! "$1" -m -incompatible "$kept/released.apidiff" noiseloom >"$report" 2>&1; then
	grep -v '^Ignoring internal package' "$report" >&2
	exit 1
fi

# A line of the report is "- ./PACKAGE.NAME: WHAT". A listed name may have changed, but not gone.
awk '
	NR == FNR { if ($1 !~ /^#/) allowed["./" $1 ":"] = 1; next }
	/^Ignoring internal package/ || /^go: / { next }
	$2 in allowed && ($3 == "changed" || $3 == "value") { next }
	{ if (!breaks++) print "These changes would break programs that use the released API:"; print }
	END { exit breaks > 0 }
' "$kept/allowed.txt" "$report" >&2
