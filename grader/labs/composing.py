"""The parts of a statement that come from the catalogue, and the whole of it for a lab that has none."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from grader.labs.catalogue import Catalogue
from grader.labs.conventions import conventions_of
from grader.labs.files import read_text
from grader.labs.manifest import Manifest, TaskEntry
from grader.labs.numbers import in_words
from grader.labs.problem_text import function_text
from grader.model.text import Language, Text

_FREE = Text(
    "Rendez un script ou un notebook Python. Les noms et les signatures ci-dessous sont des suggestions : "
    "vous pouvez choisir vos noms, l'ordre des arguments, et ajouter des paramètres ou des résultats. "
    "Le rapport indique comment votre code a été compris.",
    "Hand in a Python script or notebook. The names and signatures below are suggestions: you may use your "
    "own names and order of arguments, and add parameters or results. "
    "The report says how your code was understood.",
)
_EXACT = Text(
    "Rendez un script ou un notebook Python qui définit les fonctions ci-dessous, "
    "avec ces noms et ces paramètres.",
    "Hand in a Python script or notebook that defines the functions below, with these names and parameters.",
)
_COST = Text(
    " Une autre signature est corrigée elle aussi, mais coûte {:g}\u00a0% des points de la partie.",
    " Another signature is graded too, but costs {:g}% of that part's points.",
)
_VARIABLE = Text(
    "Rangez la réponse dans une variable nommée exactement `{}`{}.",
    "Put the answer in a variable named exactly `{}`{}.",
)
_ACCURACY = Text(", à {}\u00a0% près", ", to within {}%")
_FORBIDDEN = Text("Interdit ici : {}.", "Forbidden here: {}.")
_MARKS = Text("Barème", "Marks")


@dataclass(frozen=True)
class Composer:
    manifest: Manifest
    catalogue: Catalogue
    language: Language

    def whole(self) -> str:
        return "\n\n".join(filter(None, self._blocks())) + "\n"

    def fill(self, markdown: str) -> str:
        """`{{interface}}` says how free the signatures are. `{{statement:ALGORITHM}}` is its paragraph."""
        tasks = {task.algorithm: task for task in self.manifest.tasks.values() if task.algorithm}
        return re.sub(
            r"\{\{statement:([\w-]+)\}\}",
            lambda found: self.paragraph(tasks[found[1]]) if found[1] in tasks else "",
            markdown.replace("{{interface}}", self._interface()).replace("{{problem}}", self._problem()),
        )

    def _blocks(self) -> Iterator[str]:
        yield self._interface()
        yield self._problem()
        introduced: set[Path] = set()
        for number, task in enumerate(self.manifest.tasks.values(), 1):
            yield f"## {number}. {task.title.to(self.language)}"
            for folder in self.catalogue.folders(task.algorithm)[1:] if task.algorithm else ():
                yield self._read(folder) * (folder not in introduced)
                introduced.add(folder)
            yield self.paragraph(task)
            if task.forbid:
                yield _FORBIDDEN.to(self.language).format(", ".join(f"`{name}`" for name in task.forbid))
        yield f"## {_MARKS.to(self.language)}\n\n{{{{marks}}}}"

    def _problem(self) -> str:
        parameters = self.manifest.parameters
        if "posed" in parameters:
            return str(parameters["posed"]["text"][self.language])
        return function_text(parameters.get("n", 2), "{{J|maths}}", self.language) * ("J" in parameters)

    def _interface(self) -> str:
        manifest = self.manifest
        if manifest.values.keys() == manifest.automatic.keys():
            return ""
        if not any(map(manifest.is_free, manifest.tasks)):
            return _EXACT.to(self.language)
        if manifest.interface_cost:
            return _EXACT.to(self.language) + _COST.to(self.language).format(100 * manifest.interface_cost)
        return _FREE.to(self.language)

    def paragraph(self, task: TaskEntry) -> str:
        text = self._read(self.catalogue.folder(task.algorithm)) if task.algorithm else ""
        if task.variable:
            asked = text or (task.brief.to(self.language) if task.brief else "")
            share = in_words(100 * task.tolerance, self.language)
            accuracy = _ACCURACY.to(self.language).format(share) * (not isinstance(task.answer, str | bool))
            return f"{asked}\n\n{_VARIABLE.to(self.language).format(task.variable, accuracy)}".strip()
        if not text:
            return task.brief.to(self.language) if task.brief else ""
        for name, choice in conventions_of(self.catalogue, task).chosen.items():
            text = text.replace(f"{{{{convention:{name}}}}}", choice.text.to(self.language))
        return text.replace(f"`{self.catalogue.defaults(task.algorithm)['function']}(", f"`{task.function}(")

    def _read(self, folder: Path) -> str:
        paths = (folder / f"statement.{code}.md" for code in (self.language, "fr", "en"))
        return next((read_text(path).strip() for path in paths if path.exists()), "")
