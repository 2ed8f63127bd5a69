import os


def adopt_orphans() -> None:
    import ctypes

    ctypes.CDLL(None).prctl(36, 1, 0, 0, 0)


def die_with(parent: int) -> None:
    import ctypes

    ctypes.CDLL(None).prctl(1, 9, 0, 0, 0)


def restrict(scratch: str, private: list[str], memory_mb: int, forks: bool) -> set[str]:
    import resource

    size = int(open("/proc/self/statm").read().split()[0]) * os.sysconf("SC_PAGE_SIZE") + (memory_mb << 20)
    resource.setrlimit(resource.RLIMIT_AS, (size, size))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    return set()
