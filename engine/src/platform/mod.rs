//! Windows and devices.
