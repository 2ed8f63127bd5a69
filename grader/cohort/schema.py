"""The JSON Schema of `result.json`. Run as a module, it prints `docs/result.schema.json`."""

import json
from typing import Any

import msgspec

from grader.model.result import RESULT_FORMAT, Result


def result_schema() -> dict[str, Any]:
    schema = msgspec.json.schema(Result)
    result = schema["$defs"]["Result"]
    result["properties"]["format"] = {"const": RESULT_FORMAT}
    result["required"] = sorted({*result["required"], "format", "members", "score", "max_score"})
    for definition in schema["$defs"].values():
        if "description" in definition:  # Python 3.13 indents docstrings differently
            definition["description"] = " ".join(definition["description"].split())
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


if __name__ == "__main__":
    print(json.dumps(result_schema(), indent=1))
