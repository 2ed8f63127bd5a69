"""What a call leaves in the student's globals, which is how some solvers give their result."""

from typing import Any

from grader.sandbox.guest.calling.plain import plain
from grader.sandbox.guest.calling.reach import Reach


class Leftovers:
    def __init__(self, reach: Reach) -> None:
        self._assigned = reach.assigned
        spaces = ((name, homes[0]) for name, homes in reach.homes.items() if isinstance(homes[0], dict))
        self._lists = {
            name: (space, list(space[name])) for name, space in spaces if type(space.get(name)) is list
        }

    def collect(self) -> dict[str, Any]:
        found = {name: space.get(name) for name, space in self._assigned.items()}
        for name, (space, before) in self._lists.items():
            after = space.get(name)
            if type(after) is list:
                # What the script's own runs had put there is no part of this one.
                kept = len(after) >= len(before) and all(
                    old is new for old, new in zip(before, after, strict=False)
                )
                found[name] = after[len(before) :] if kept else after
        return {
            name: plain(value) for name, value in found.items() if not (type(value) is list and not value)
        }
