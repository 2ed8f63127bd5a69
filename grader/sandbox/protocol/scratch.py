"""Measuring and removing a folder in which untrusted code has written."""

import itertools
import os
import stat
from contextlib import suppress

MAX_FILE_BYTES = 32 << 20
MAX_BYTES = 256 << 20
MAX_ENTRIES = 5000


def is_overfull(folder: str) -> bool:
    size = entries = 0
    pending = [folder]
    while pending:
        try:
            with os.scandir(pending.pop()) as listing:
                for entry in listing:
                    entries += 1
                    with suppress(FileNotFoundError):
                        size += entry.stat(follow_symlinks=False).st_size
                    if size > MAX_BYTES or entries > MAX_ENTRIES:
                        return True
                    if entry.is_dir(follow_symlinks=False):
                        pending.append(entry.path)
        except (FileNotFoundError, NotADirectoryError):
            continue
        except OSError:  # made unreadable, or too deep: it could hide anything
            return True
    return False


def remove(folder: str) -> None:
    """Unlike shutil.rmtree, this copes with any depth and any mode: it moves each sub-folder to the top."""
    names = (os.path.join(folder, f".{os.urandom(8).hex()}") for _ in itertools.count())
    pending = [folder]
    while pending:
        current = pending.pop()
        with suppress(OSError):
            for entry in list(os.scandir(current)):
                with suppress(OSError):
                    if _is_real_folder(entry):
                        os.chmod(entry.path, stat.S_IRWXU)
                        os.rename(entry.path, moved := next(names))
                        pending.append(moved)
                    else:
                        os.unlink(entry.path)
            if current != folder:
                os.rmdir(current)
    with suppress(OSError):
        os.rmdir(folder)


def _is_real_folder(entry: os.DirEntry[str]) -> bool:
    is_junction = getattr(entry.stat(follow_symlinks=False), "st_reparse_tag", 0)
    return entry.is_dir(follow_symlinks=False) and not is_junction
