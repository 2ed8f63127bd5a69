"""A scripted class with a roster and a rubric, driven through the commands and the review page."""

import contextlib
import html
import io
import json
import re
import shutil
from copy import copy
from functools import lru_cache
from types import SimpleNamespace

from jinja2 import MemcachedBytecodeCache

from grader.cli.app import run
from grader.cohort.decisions.kinds import Mark
from grader.frontends.publishing import finished_class
from grader.frontends.review.app import create_app
from tests.grader.cohort.scripted import Course
from tests.grader.intake.hand_ins import write_all
from tests.grader.lms.moodle import download_names, fictional_class, read_csv, write_worksheet

RUBRIC = """
figures.items = [
    { id = "lines", points = 1.5, text = { fr = "Lignes tracées", en = "Lines" }, findings = ["lines"] },
    { id = "axes", points = 0.5, text = "Axes nommés", findings = ["axes"] },
]
analysis.items = [{ id = "threshold", points = 3, text = "Seuil juste", findings = ["threshold"] }]
"""


def optigrade(*arguments):
    """The exit code, and all that was printed."""
    printed = io.TextIOWrapper(io.BytesIO(), "utf-8")
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
        try:
            run(list(map(str, arguments)))
        except SystemExit as ended:
            printed.seek(0)
            return ended.code or 0, printed.read()


class Semester(Course):
    """Pairs "Binôme 1" onwards, from Moodle, with 10 automatic points of 15."""

    def __init__(self, root, size=2):
        super().__init__(root)
        (self.assignment / "rubric.toml").write_text(RUBRIC, encoding="utf-8")
        self.groups, self.roster = fictional_class(size), root / "notes.csv"
        self.download()
        self.grade(roster=self.roster)

    def download(self):
        shutil.rmtree(self.hand_ins, ignore_errors=True)
        write_all(self.hand_ins, download_names(self.groups))
        write_worksheet(self.roster, self.groups, maximum=15)

    def resubmit(self, rank, orders):
        self.groups[rank].files = {"tp3.py": f"{orders}\nteam = {rank}\n".encode()}
        self.download()

    def run(self, command, *arguments, code=0):
        ended, printed = optigrade(command, self.out, *arguments)
        assert ended == code, printed
        return printed

    def export(self, *options):
        """The grades in the sheet, by name."""
        code, self.printed = optigrade("export", "moodle", self.out, *options)
        assert code == 0, self.printed
        return {row["Nom complet"]: row["Note"] for row in read_csv(self.out / "moodle" / "worksheet.csv")}

    def mark_all(self):
        with finished_class(self.out) as graded:
            for team in graded.state.teams:
                for mark in (Mark("figures", 2, 1), Mark("analysis", 3, 1)):
                    graded.decided.decide(team, mark, "Alice")
            graded.save()

    def laptop(self, name):
        other = copy(self)
        other.out = shutil.copytree(self.out, self.out.with_name(name))
        return other

    def doubts(self):
        with finished_class(self.out) as graded:
            return {anomaly.kind for anomaly in graded.overview().anomalies if anomaly.level == "warning"}


_COMPILED = {}


@lru_cache(maxsize=4)
def review_app(out, marker="Alice"):
    """Compiling the templates for each test would take longer than the test."""
    app = create_app(out, "key", marker)
    store = SimpleNamespace(get=_COMPILED.get, set=_COMPILED.__setitem__)
    app.jinja_env.bytecode_cache = MemcachedBytecodeCache(store)
    return app


class Tab:
    """One team's page, as it was when it was opened."""

    def __init__(self, out, team, marker="Alice"):
        self.client, self.team = review_app(out, marker).test_client(), team
        self.text = self.client.get(f"/key/teams/{team}").text

    def change(self, task, headers=None, **fields):
        found = re.search(rf'data-task="{task}"\s+data-seen="(\w+)" data-base="(.*?)"', self.text)
        form = {
            "team": self.team,
            "task": task,
            "seen": found[1],
            "base": json.loads(html.unescape(found[2])),
        }
        response = self.client.post("/key/marks", json=[form | fields], headers=headers)
        return response.json["answers"][0] if response.status_code == 200 else response.status_code

    def submit(self, url, containing="", **fields):
        """Sends the first form to that address that holds those words."""
        forms = re.findall(rf'data-url="([^"]*/{url})"(.*?)</form>', self.text, re.DOTALL)
        address, form = next(found for found in forms if containing in found[1])
        hidden = dict(re.findall(r'type="hidden" name="(\w+)" value="(.*?)"', form))
        return self.client.post(address, json=hidden | fields)
