package macos

/*
#cgo CFLAGS: -x objective-c -fobjc-arc
#cgo LDFLAGS: -framework AppKit

#import <AppKit/AppKit.h>
#import <objc/runtime.h>

static NSApplicationTerminateReply should_terminate(id self, SEL selector, NSApplication *app) {
	NSApplicationTerminateReply reply = NSTerminateNow;
	for (NSWindow *window in app.windows) {
		if (![window.contentView isKindOfClass:NSClassFromString(@"GioView")]) {
			continue;
		}
		[app unhide:nil];
		[window deminiaturize:nil];
		[window performClose:nil];
		if (window.visible || window.miniaturized) {
			return NSTerminateCancel;
		}
		// The editor ends the process itself, once it has tidied up.
		reply = NSTerminateLater;
	}
	return reply;
}

static void close_windows_on_quit(void) {
	class_addMethod(NSClassFromString(@"GioAppDelegate"), @selector(applicationShouldTerminate:), (IMP)should_terminate, "Q@:@");
}
*/
import "C"

// CloseWindowsOnQuit makes Cmd+Q, the Dock's Quit and logging out do what the window's close button
// does, which asks about unsaved work. Gio would end the process at once. Call it before Gio's main loop.
func CloseWindowsOnQuit() { C.close_windows_on_quit() }
