package chooser

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"noiseloom/app/internal/console"
)

// systemCommand is a program that shows a file dialog and prints the choice. Names
// reach it as arguments or variables, never as part of a script.
type systemCommand struct{ args, env []string }

const appleScript = `on run {mode, heading, place, offered}
	if mode is "save" then return POSIX path of (choose file name with prompt heading default location (POSIX file place) default name offered)
	return POSIX path of (choose file with prompt heading default location (POSIX file place))
end run`

const powerShell = `Add-Type -AssemblyName System.Windows.Forms; [Console]::OutputEncoding = [Text.UTF8Encoding]::new($false); ` +
	`$d = New-Object ('System.Windows.Forms.' + $env:DIALOG_MODE + 'FileDialog'); $d.Title = $env:DIALOG_TITLE; ` +
	`$d.InitialDirectory = $env:DIALOG_DIR; $d.FileName = $env:DIALOG_NAME; $d.Filter = $env:DIALOG_FILTER; ` +
	`$owner = New-Object System.Windows.Forms.Form -Property @{TopMost = $true}; if ($d.ShowDialog($owner) -eq 'OK') { $d.FileName }`

// systemDialog returns the first of a system's dialogs that is installed, or nil.
func systemDialog(system string, r FileRequest) *systemCommand {
	for _, c := range candidates(system, r) {
		if _, err := exec.LookPath(c.args[0]); err == nil {
			return &c
		}
	}
	return nil
}

func candidates(system string, r FileRequest) []systemCommand {
	mode, kdeMode := "open", "--getopenfilename"
	if r.Save {
		mode, kdeMode = "save", "--getsavefilename"
	}
	patterns := "*" + strings.Join(r.Extensions, " *")
	switch system {
	case "darwin":
		return []systemCommand{{args: []string{"osascript", "-e", appleScript, mode, r.Title, r.Dir, r.Name}}}
	case "windows":
		return []systemCommand{{
			args: []string{"powershell", "-NoProfile", "-STA", "-Command", powerShell},
			env: []string{
				"DIALOG_MODE=" + mode, "DIALOG_TITLE=" + r.Title, "DIALOG_DIR=" + r.Dir, "DIALOG_NAME=" + r.Name,
				"DIALOG_FILTER=" + r.Kind + "|" + strings.ReplaceAll(patterns, " ", ";") + "|All files|*.*",
			},
		}}
	}
	start := strings.TrimSuffix(r.Dir, "/") + "/" + r.Name
	patterns += " " + strings.ToUpper(patterns)
	zenity := []string{"zenity", "--file-selection", "--title=" + r.Title, "--filename=" + start, "--file-filter=" + r.Kind + " | " + patterns, "--file-filter=All files | *"}
	if r.Save {
		zenity = append(zenity, "--save", "--confirm-overwrite")
	}
	both := []systemCommand{{args: zenity}, {args: []string{"kdialog", "--title", r.Title, kdeMode, start, r.Kind + " (" + patterns + ")"}}}
	if strings.Contains(os.Getenv("XDG_CURRENT_DESKTOP"), "KDE") {
		slices.Reverse(both)
	}
	return both
}

// run returns the file chosen, or "" if the artist cancels.
func (c *systemCommand) run(ctx context.Context) (string, error) {
	cmd := exec.CommandContext(ctx, c.args[0], c.args[1:]...)
	cmd.Env, cmd.WaitDelay = append(os.Environ(), c.env...), time.Second
	console.Hide(cmd)
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == 1 && c.cancelled(string(exit.Stderr)) {
		return "", nil
	}
	path := strings.TrimRight(string(out), "\r\n")
	if err == nil && path != "" && !filepath.IsAbs(path) {
		err = errors.New(c.args[0] + " did not answer with a path")
	}
	return path, err
}

// cancelled tells Cancel from a failure, which ends with the same status.
func (c *systemCommand) cancelled(complaint string) bool {
	switch c.args[0] {
	case "osascript":
		return strings.Contains(complaint, "-128")
	case "powershell":
		return false
	}
	return !strings.Contains(complaint, "open display")
}
