"""False alarms and detection of the similarity search, and how its time grows.

python benchmarks/similarity.py
"""

import ast
import builtins
import itertools
import random
import time
from array import array
from collections.abc import Callable
from pathlib import Path

from grader.cohort.similarity import THRESHOLD, code_of, find_matches, fingerprints
from grader.intake.parsing import parse
from grader.intake.reading import read_bundle

SAMPLES = Path(__file__).parents[1] / "tests" / "samples" / "independent" / "tp3"
Disguise = Callable[[ast.Module, random.Random], None]


def honest_class() -> tuple[dict[str, str], dict[str, str]]:
    """Each team's code as it is compared, and as plain Python for a copier to work on."""
    teams = {path.name: parse(read_bundle([path])) for path in sorted(SAMPLES.iterdir()) if path.is_dir()}
    shown = {name: code_of(team.work) for name, team in teams.items()}
    plain = {
        name: "\n".join(block.source for module in team.program.modules for block in module.blocks)
        for name, team in teams.items()
    }
    return shown, plain


def written_apart(teams: dict[str, str]) -> dict[str, str]:
    """Without the `u` series, most of which was filled in from one template and shares lines verbatim."""
    return {name: source for name, source in teams.items() if not name.startswith("u")}


def rename(tree: ast.Module, rng: random.Random) -> None:
    names: dict[str, str] = {}
    for node in ast.walk(tree):
        for field in ("id", "arg", "name"):
            old = getattr(node, field, None)
            if isinstance(old, str) and not isinstance(node, ast.alias) and not hasattr(builtins, old):
                setattr(node, field, names.setdefault(old, f"v{rng.getrandbits(24):x}"))
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            node.value = "autre texte"


def reorder(tree: ast.Module, rng: random.Random) -> None:
    rng.shuffle(tree.body)


def pad(tree: ast.Module, rng: random.Random) -> None:
    """A line of its own after one statement in four."""
    for node in list(ast.walk(tree)):
        if isinstance(body := getattr(node, "body", None), list):
            for place in reversed(range(len(body))):
                if rng.random() < 0.25:
                    body.insert(place + 1, ast.parse(f"trace = {rng.randrange(10**6)}").body[0])


def retune(tree: ast.Module, rng: random.Random) -> None:
    """Other steps, tolerances and caps."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(value := node.value, int | float):
            node.value = value * rng.choice((2, 5)) if 0 < value < 1 or value >= 50 else value


DISGUISES: dict[str, tuple[Disguise, ...]] = {
    "renamed, with new comments, strings and layout": (rename,),
    "and reordered": (rename, reorder),
    "and padded": (rename, reorder, pad),
    "and with other constants": (rename, reorder, pad, retune),
}


def disguised(source: str, disguises: tuple[Disguise, ...], seed: int = 0) -> str:
    tree, rng = ast.parse(source), random.Random(seed)
    for disguise in disguises:
        disguise(tree, rng)
    return ast.unparse(tree)


def detected(prints: dict[str, bytes], team: str, copy: str) -> bool:
    matches = find_matches(prints | {"copy": fingerprints(copy)}, "")
    return any({match.left, match.right} == {team, "copy"} for match in matches)


def search_seconds(prints: dict[str, bytes], size: int) -> float:
    """On the search's worst case: each fingerprint has as many holders as an uncommon one may."""
    models = list(prints.values())
    crowd = {
        f"t{rank}": array(
            "Q", [mark ^ (rank // 12) << 20 for mark in array("Q", models[rank // 12 % len(models)])] + [rank]
        ).tobytes()
        for rank in range(size)
    }
    began = time.process_time()
    find_matches(crowd, "")
    return time.process_time() - began


def measure(prints: dict[str, bytes], plain: dict[str, str]) -> None:
    pairs = list(itertools.combinations(prints, 2))
    closest = max((match.similarity for match in find_matches(prints, "", threshold=0)), default=0)
    alone = sum(bool(find_matches({team: prints[team] for team in pair}, "")) for pair in pairs)
    print(f"Reported in a class of {len(prints)}: {len(find_matches(prints, ''))} of {len(pairs)} pairs")
    print(
        f"  closest pair {closest:.0%}, threshold {THRESHOLD:.0%}; with each pair as a class of two: {alone}"
    )
    for name, disguises in DISGUISES.items():
        found = sum(detected(prints, team, disguised(plain[team], disguises)) for team in prints)
        print(f"  copies found, {name}: {found} of {len(prints)}")


def main() -> None:
    shown, plain = honest_class()
    prints = {team: fingerprints(source) for team, source in shown.items()}
    measure({team: prints[team] for team in written_apart(shown)}, plain)
    measure(prints, plain)
    for size in (100, 1000, 4000):
        print(f"Search among {size} teams: {1000 * search_seconds(prints, size) / size:.2f} ms of CPU a team")


if __name__ == "__main__":
    main()
