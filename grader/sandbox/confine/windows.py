"""Windows: a job object caps memory and forbids child processes. Files and the network stay open."""

import ctypes
import struct
import sys

_ACTIVE_PROCESS, _PROCESS_MEMORY, _DIE_ON_UNHANDLED_EXCEPTION = 0x8, 0x100, 0x400
_EXTENDED_LIMITS = 9
_LIBRARIES_MB = 512


def restrict(scratch: str, private: list[str], memory_mb: int, forks: bool) -> set[str]:
    if sys.platform != "win32" or sys.maxsize < 1 << 32:
        return set()
    kernel = ctypes.WinDLL("kernel32")
    kernel.CreateJobObjectW.restype = kernel.GetCurrentProcess.restype = ctypes.c_void_p
    job, process = (
        ctypes.c_void_p(kernel.CreateJobObjectW(None, None)),
        ctypes.c_void_p(kernel.GetCurrentProcess()),
    )
    limits = job_limits(memory_mb)
    held = kernel.SetInformationJobObject(job, _EXTENDED_LIMITS, limits, len(limits))
    return {"programs"} if held and kernel.AssignProcessToJobObject(job, process) else set()


def job_limits(memory_mb: int) -> bytes:
    """A 64-bit JOBOBJECT_EXTENDED_LIMIT_INFORMATION: flags, number of processes, memory of a process."""
    flags = _ACTIVE_PROCESS | _PROCESS_MEMORY | _DIE_ON_UNHANDLED_EXCEPTION
    return struct.pack("<16xI20xI68xQ24x", flags, 1, (memory_mb + _LIBRARIES_MB) << 20)
