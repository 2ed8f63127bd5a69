"""What a student is told about the hand-in itself. Level "error" calls for a person."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal

from grader.intake import limits
from grader.model.text import Location, Notice, Text

_IN_TEXT = (
    "La fonction `{name}` ne figure que dans une cellule de texte : elle n’a pas été exécutée. "
    "Si elle fait partie de votre travail, placez-la dans une cellule de code.",
    "The function `{name}` appears in a text cell only, and was not run. "
    "If it is part of your work, put it in a code cell.",
)
_IN_IMPORT = (
    "Erreur de syntaxe dans un import (`{error}`) : `{name}` manque donc à tout le code qui suit.",
    "Syntax error in an import (`{error}`), so all the code after it lacks `{name}`.",
)
_WORDS: dict[str, tuple[Literal["info", "warning", "error"], str, str]] = {
    "file-too-large": (
        "error",
        "Le fichier `{name}` dépasse {limit} Mo : il n’a pas été lu.",
        "The file `{name}` is larger than {limit} MB and was not read.",
    ),
    "hand-in-too-large": (
        "error",
        "Une fois décompressé, votre rendu dépasse {limit} Mo : il n’a pas été lu.",
        "Once unpacked, your hand-in is larger than {limit} MB. It was not read.",
    ),
    "too-many-files": (
        "error",
        "Votre rendu contient plus de {limit} fichiers : il n’a pas été lu.",
        "Your hand-in holds more than {limit} files and was not read.",
    ),
    "nested-too-deep": (
        "error",
        "`{name}` est enfoui sous trop de dossiers ou d’archives : il n’a pas été lu.",
        "`{name}` lies under too many folders or archives and was not read.",
    ),
    "climbing-path": (
        "error",
        "Le chemin `{name}` sort de l’archive : ce fichier a été refusé.",
        "The path `{name}` leads out of the archive, so this file was refused.",
    ),
    "link": (
        "error",
        "`{name}` est un lien ou un fichier spécial : il a été refusé. Rendez le fichier lui-même.",
        "`{name}` is a link or a special file and was refused. Hand in the file itself.",
    ),
    "encrypted": (
        "error",
        "`{name}` est protégé par un mot de passe : il n’a pas été lu.",
        "`{name}` is protected by a password and was not read.",
    ),
    "unsupported-archive": (
        "error",
        "Le format de compression de `{name}` n’est pas pris en charge. Rendez une archive zip ordinaire.",
        "`{name}` is compressed in a format that is not supported. Hand in an ordinary zip archive.",
    ),
    "needs-unrar": (
        "error",
        "Pour lire l’archive rar `{name}`, il faut unrar, unar, 7z ou bsdtar, et cette machine n’en a aucun.",
        "Reading the rar archive `{name}` takes unrar, unar, 7z or bsdtar, and this machine has none.",
    ),
    "unreadable-file": (
        "error",
        "`{name}` est endommagé ou illisible.",
        "`{name}` is damaged or cannot be read.",
    ),
    "unreadable-notebook": (
        "error",
        "Le notebook `{name}` est endommagé ou trop volumineux : aucune cellule n’a pu être lue.",
        "The notebook `{name}` is damaged or too large: no cell could be read.",
    ),
    "damaged-notebook": (
        "error",
        "Le notebook `{name}` est tronqué ou endommagé : seules ses cellules intactes ont été lues.",
        "The notebook `{name}` is cut short or damaged: only its intact cells were read.",
    ),
    "not-plain-text": (
        "error",
        "Malgré son nom, `{name}` n’est pas un fichier Python en texte brut : il n’a pas été exécuté.",
        "Despite its name, `{name}` is not a plain-text Python file. It was not run.",
    ),
    "too-much-code": (
        "error",
        "Votre rendu contient trop de code : `{name}` n’a pas été exécuté.",
        "Your hand-in holds too much code, so `{name}` was not run.",
    ),
    "python-2": (
        "error",
        "`{name}` est écrit en Python 2 (`print x` au lieu de `print(x)`, par exemple). La correction "
        "utilise Python 3 : les instructions concernées n’ont pas été exécutées.",
        "`{name}` is written in Python 2 (`print x` for `print(x)`, for instance). Grading uses "
        "Python 3, so the statements concerned were not run.",
    ),
    "other-language": (
        "error",
        "`{name}` est écrit en {language}, or la correction n’exécute que du Python.",
        "`{name}` is written in {language}, and grading runs Python only.",
    ),
    "needs-jupytext": (
        "error",
        "`{name}` est un fichier jupytext : pour le vérifier ici, lancez `pip install jupytext`.",
        "`{name}` is a jupytext file: to check it here, run `pip install jupytext`.",
    ),
    "retyped-cell": (
        "warning",
        "Cette cellule est de type texte (Markdown ou brut), mais elle seule définit `{name}` : "
        "elle a été lue comme du code. Redonnez-lui le type Code.",
        "This is a text cell (Markdown or raw), yet it alone defines `{name}`, so it was read as code. "
        "Change its type back to Code.",
    ),
    "solver-in-text": ("error", *_IN_TEXT),
    "function-in-text": ("warning", *_IN_TEXT),
    "blank-code": (
        "error",
        "`{name}` ne contient aucun code. Avez-vous enregistré votre travail avant de le rendre ?",
        "`{name}` holds no code. Did you save your work before handing it in?",
    ),
    "document-alone": (
        "error",
        "Votre rendu contient un document {kind} (`{name}`), mais aucun code à exécuter. "
        "Il faut aussi le script `.py` ou le notebook `.ipynb`.",
        "Your hand-in holds a {kind} document (`{name}`) but no code to run. "
        "The `.py` script or the `.ipynb` notebook is needed too.",
    ),
    "no-code": (
        "error",
        "Votre rendu ne contient ni script Python ni notebook. Fichiers reçus : `{name}`.",
        "Your hand-in holds no Python script and no notebook. Files received: `{name}`.",
    ),
    "empty-hand-in": ("error", "Votre rendu ne contient aucun fichier.", "Your hand-in holds no file."),
    "empty-file": ("warning", "Le fichier `{name}` est vide.", "The file `{name}` is empty."),
    "empty-notebook": (
        "error",
        "Le notebook `{name}` est vide : son envoi a sans doute échoué.",
        "The notebook `{name}` is empty: its upload probably failed.",
    ),
    "syntax-error": (
        "warning",
        "Erreur de syntaxe (`{error}`) : cette instruction a été ignorée, le reste a été conservé.",
        "Syntax error (`{error}`): this statement was left out, and the rest was kept.",
    ),
    "syntax-error-in-definition": (
        "warning",
        "Erreur de syntaxe (`{error}`) : la définition de `{name}` a été ignorée, le reste a été conservé.",
        "Syntax error (`{error}`): the definition of `{name}` was left out, and the rest was kept.",
    ),
    "syntax-error-in-import": ("warning", *_IN_IMPORT),
    "syntax-error-in-numerical-import": ("error", *_IN_IMPORT),
    "too-many-errors": (
        "error",
        "`{name}` contient trop d’erreurs de syntaxe : la lecture s’est arrêtée ici.",
        "`{name}` has too many syntax errors: reading stopped here.",
    ),
    "data-left-out": (
        "warning",
        "Le fichier `{name}` est trop volumineux pour être mis à la disposition de votre code.",
        "The file `{name}` is too large to be made available to your code.",
    ),
    "figures-left-out": (
        "info",
        "Vos figures sont trop nombreuses ou trop lourdes pour être toutes reproduites ici.",
        "Your figures are too many or too large to be all shown here.",
    ),
}
_LONGEST_VALUE = 200


def notice(key: str, where: Location | None = None, **values: object) -> Notice:
    level, french, english = _WORDS[key]
    shown = {field: str(value)[:_LONGEST_VALUE].replace("`", "'") for field, value in values.items()}
    return Notice(key, Text(french.format(**shown), english.format(**shown)), level, where)


def first_of_each_kind(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    seen: Counter[str] = Counter()
    kept = []
    for item in dict.fromkeys(notices):
        seen[item.key] += 1
        if seen[item.key] <= limits.NOTICES_OF_A_KIND:
            kept.append(item)
    return tuple(kept)


class RefusedError(Exception):
    """One file cannot be read. `key` names the notice."""

    def __init__(self, key: str) -> None:
        super().__init__(key)
        self.key = key

    def about(self, name: str) -> Notice:
        return notice(self.key, name=name, limit=limits.FILE_BYTES // limits.MB)


class OverLimitError(Exception):
    """The whole hand-in is refused."""

    def __init__(self, key: str, limit: int) -> None:
        super().__init__(key)
        self.notice = notice(key, limit=limit)
