//go:build !linux

package exchange

import (
	"runtime"

	gioapp "gioui.org/app"
)

// TextComesFirst says that Gio answers a request for text even if there is none, and sooner than Clipboard does.
const TextComesFirst = true

// powerShell prints the paths of copied files, or a copied picture as a data: address.
const powerShell = `Add-Type -AssemblyName System.Windows.Forms; [Console]::OutputEncoding = [Text.UTF8Encoding]::new($false); $c = [Windows.Forms.Clipboard]; ` +
	`if ($c::ContainsFileDropList()) { $c::GetFileDropList() | ForEach-Object { [Console]::WriteLine($_) }; exit }; $png = $c::GetData('PNG'); ` +
	`if (!$png -and $c::ContainsImage()) { $png = New-Object IO.MemoryStream; $c::GetImage().Save($png, [Drawing.Imaging.ImageFormat]::Png) }; ` +
	`if ($png) { [Console]::Write('data:image/png;base64,' + [Convert]::ToBase64String($png.ToArray())) }`

// appleScript does the same in JavaScript for Automation.
const appleScript = `ObjC.import('AppKit'); const board = $.NSPasteboard.generalPasteboard, file = board.stringForType('public.file-url');
const data = ['public.png', 'public.tiff'].map(type => board.dataForType(type)).find(d => !d.isNil());
!file.isNil() ? $.NSURL.URLWithString(file).path.js : data ? 'data:image/png;base64,' + data.base64EncodedStringWithOptions(0).js : ''`

// Clipboard returns the files or the picture on the clipboard, if any. It may take seconds.
func Clipboard() (Content, error) {
	command := []string{"osascript", "-l", "JavaScript", "-e", appleScript}
	if runtime.GOOS == "windows" {
		command = []string{"powershell", "-NoProfile", "-STA", "-Command", powerShell}
	}
	text, err := output(command[0], command[1:]...)
	return FromText(string(text)), err
}

// IsWayland reports whether a window is one of Wayland's.
func IsWayland(gioapp.ViewEvent) bool { return false }
