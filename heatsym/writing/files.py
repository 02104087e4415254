"""Files written whole or not at all."""

from __future__ import annotations

import os
import stat
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ..errors import OutputError


def write_file(path: str | os.PathLike[str], content: str | bytes) -> Path:
    """Write text (as UTF-8) or bytes. If that fails, what was at `path` is untouched."""
    write_files({Path(path): content})
    return Path(path)


def write_files(contents: Mapping[Path, str | bytes]) -> None:
    """Write files that belong together: none is put in place until all are on the disk."""
    drafts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, content in contents.items():
            target = _target(path)
            draft = target.with_name(f".heatsym-{os.urandom(6).hex()}.tmp")
            with open(draft, "xb") as stream:
                drafts[draft] = target
                stream.write(
                    content.encode(errors="replace") if isinstance(content, str) else content
                )
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
        for draft, path in drafts.items():
            os.replace(draft, path)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise OutputError(f"cannot write {path}: {reason}") from None
    finally:
        for draft in drafts:
            with suppress(OSError):
                draft.unlink()


def _target(path: Path) -> Path:
    """The file that a write to `path` would change, through any links."""
    target = Path(os.path.realpath(path))
    if not target.parent.is_dir():
        raise OutputError(f"cannot write {path}: there is no folder {path.parent}; create it first")
    if target.exists() and not target.is_file():
        raise OutputError(f"cannot write {path}: it is not a file; choose another name")
    if target.exists() and not os.access(target, os.W_OK):
        raise OutputError(f"cannot write {path}: it is read-only")
    return target
