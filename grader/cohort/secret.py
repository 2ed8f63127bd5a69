"""The course secret, from which hidden cases are drawn."""

import hashlib
import os
import secrets
from pathlib import Path
from typing import Annotated

import platformdirs
from filelock import FileLock
from msgspec import Meta, Struct

from grader.cohort.storage import read_versioned, readable_json
from grader.errors import InputError
from grader.whole_files import write_whole

__all__ = ["load_secret", "secret_folder"]

SECRET_FORMAT = 1
VARIABLE = "OPTIGRADE_SECRET"


class _SecretFile(Struct):
    format: int
    secret: Annotated[str, Meta(min_length=1)]


def secret_folder() -> Path:
    return platformdirs.user_data_path("optigrade", appauthor=False)


def load_secret() -> bytes:
    """`OPTIGRADE_SECRET` if it is set, else this user's own secret, which is made on first use."""
    if given := os.environ.get(VARIABLE, "").strip():
        return given.encode(errors="surrogateescape")
    path = secret_folder() / "secret.json"
    try:
        if not path.exists():
            _create(path)
        stored = read_versioned(
            path, _SecretFile, SECRET_FORMAT, "restore it, or delete it to draw new cases"
        )
    except OSError as error:
        raise InputError(f"{path}: cannot keep the secret here ({error.strerror}); set {VARIABLE}") from error
    return stored.secret.encode()


def _create(path: Path) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with FileLock(path.with_suffix(".lock")):
        if not path.exists():  # another first run may have won the lock
            content = readable_json(_SecretFile(SECRET_FORMAT, secrets.token_hex(32)))
            write_whole(path, content, durable=True, mode=0o600)


def secret_tag(secret: bytes) -> str:
    """Tells two secrets apart. It is slow to compute, since a secret typed by hand may be guessable."""
    return hashlib.pbkdf2_hmac("sha256", secret, b"optigrade secret tag", 20_000).hex()[:16]
