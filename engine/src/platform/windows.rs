//! The terminal of a Windows program that opens no console of its own.

use std::os::windows::io::AsRawHandle;

use windows_sys::Win32::Storage::FileSystem::{FILE_TYPE_DISK, FILE_TYPE_PIPE, GetFileType};
use windows_sys::Win32::System::Console::{
    ATTACH_PARENT_PROCESS, AttachConsole, GetStdHandle, STD_ERROR_HANDLE, STD_OUTPUT_HANDLE,
    SetStdHandle,
};

/// Prints from now on to the terminal that started the program, if one did. For a program that has
/// a console already, this changes nothing.
pub(super) fn attach_console() {
    // SAFETY: these calls take no pointers, and fail harmlessly on a handle that is not valid.
    unsafe {
        let before = [STD_OUTPUT_HANDLE, STD_ERROR_HANDLE].map(|id| (id, GetStdHandle(id)));
        let redirected = before.map(|(id, handle)| {
            matches!(GetFileType(handle), FILE_TYPE_DISK | FILE_TYPE_PIPE).then_some((id, handle))
        });
        // Attaching can replace the handles, which would undo `> file`.
        if AttachConsole(ATTACH_PARENT_PROCESS) != 0 {
            redirected.into_iter().flatten().for_each(|(id, handle)| _ = SetStdHandle(id, handle));
        }
    }
}

/// Whether a message on standard error would reach nobody.
pub(super) fn has_no_output() -> bool {
    std::io::stderr().as_raw_handle().is_null()
}
