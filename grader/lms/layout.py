"""Tells one team's folder from a class's: both may hold several scripts side by side."""

import re

from grader.intake.archives import ARCHIVE_SUFFIX
from grader.intake.decoding import decode
from grader.lms.names import words
from grader.lms.sources import HandInSource, read_sources

_CODE = re.compile(r"\.(py|ipynb)(\.(txt|json))?$", re.IGNORECASE)
_IMPORT = re.compile(r'(?:^|"|\\n)[ \t]*+(?:from|import) +\.?(\w+)', re.MULTILINE)
_SUPPORT_FOLDER = re.compile(
    r"fig(ure)?s?|im(a?ge?)?s?|plots?|data|donnees|src|lib|code|old|docs?|rapport|report|result(at)?s|outputs?"
)
_ABOUT_THE_WORK = re.compile(
    r"tp|td|lab|ex|exos?|exerci[cs]es?|q|questions?|part(ie)?|main|utils?|outils|f[ou]nctions?|code|v|final"
    r"|old|copie|copy|brouillon|untitled|rendu|optim(i[sz]ation)?|methode?s?|algos?|grad(ient)?|descente?"
    r"|newton|hybride?|pas|step|fixed?|adapt(at)?i(f|ve)|optimal|conjugue|plots?|de|du|a|et"
    r"|rapport|report|compte|cr"
)
_MOST_FILES_OF_A_TEAM = 12


def stem(source: HandInSource) -> str:
    if source.is_folder and source.inside != "":
        return source.name
    short = ARCHIVE_SUFFIX.sub("", _CODE.sub("", source.name))
    return (short if short != source.name else short.rpartition(".")[0]) or source.name


def is_code(source: HandInSource) -> bool:
    return not source.is_folder and bool(_CODE.search(source.name))


def could_be_a_team(source: HandInSource) -> bool:
    return source.is_folder or is_code(source) or bool(ARCHIVE_SUFFIX.search(source.name))


def names_nobody(name: str) -> bool:
    """True of "TP3_final" and "exercice 2"; false of "tp3_dupont" and "tp3_07"."""
    parts = words(re.sub(r"\(\d+\)", "", name))
    return parts not in ([], ["a"], ["q"], ["v"]) and all(
        before.isalpha() if part.isdigit() else _ABOUT_THE_WORK.fullmatch(part)
        for before, part in zip(["", *parts], parts, strict=False)
    )


def is_support_folder(source: HandInSource) -> bool:
    return source.is_folder and bool(_SUPPORT_FOLDER.fullmatch("".join(words(source.name))))


def is_one_hand_in(children: list[HandInSource]) -> bool:
    """Yes if at most one name in it could be a team's, once files that import each other are set aside."""
    candidates = [child for child in children if could_be_a_team(child) and not is_support_folder(child)]
    code = [child for child in candidates if is_code(child)]
    if not code or len(candidates) > _MOST_FILES_OF_A_TEAM:
        return False
    if len({stem(child) for child in candidates}) == 1:
        return True
    linked = _linked(code, {stem(child) for child in children})
    return all(stem(child) in linked or (child in code and names_nobody(stem(child))) for child in candidates)


def looks_like_a_class(children: list[HandInSource]) -> bool:
    named = [child for child in children if could_be_a_team(child) and not is_code(child)]
    return sum(not (is_support_folder(child) or names_nobody(stem(child))) for child in named) > 2


def _linked(code: list[HandInSource], siblings: set[str]) -> set[str]:
    linked: set[str] = set()
    for source in code:
        text = "\n".join(map(decode, read_sources([source]).files.values()))
        if imported := siblings.intersection(_IMPORT.findall(text)) - {stem(source)}:
            linked |= imported | {stem(source)}
    return linked
