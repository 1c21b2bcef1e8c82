package filestamp

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// basicInfo is Windows's FILE_BASIC_INFO.
type basicInfo struct {
	created, accessed, written, changed windows.Filetime
	attributes, _                       uint32
}

// stat uses a handle that can read attributes only, so it neither locks the file nor fetches one that is in the cloud.
func stat(path string) Stamp {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return Stamp{}
	}
	const shareAll = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE
	handle, err := windows.CreateFile(name, windows.FILE_READ_ATTRIBUTES, shareAll, nil, windows.OPEN_EXISTING, windows.FILE_FLAG_BACKUP_SEMANTICS, 0)
	if err != nil {
		return Stamp{}
	}
	defer windows.Close(handle)
	var file windows.ByHandleFileInformation
	if err := windows.GetFileInformationByHandle(handle, &file); err != nil {
		return Stamp{}
	}
	// A file system that keeps no time of change leaves the time of writing in its place.
	basic := &basicInfo{changed: file.LastWriteTime}
	_ = windows.GetFileInformationByHandleEx(handle, windows.FileBasicInfo, (*byte)(unsafe.Pointer(basic)), uint32(unsafe.Sizeof(*basic)))
	return Stamp{
		size: int64(file.FileSizeHigh)<<32 | int64(file.FileSizeLow), modified: file.LastWriteTime.Nanoseconds(), changed: basic.changed.Nanoseconds(),
		device: uint64(file.VolumeSerialNumber), inode: uint64(file.FileIndexHigh)<<32 | uint64(file.FileIndexLow),
	}
}
