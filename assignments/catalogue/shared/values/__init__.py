"""Tasks whose answer is a value that the student leaves in a variable."""

from grader.author.catalogue import Algorithm, Interface, Probe


def asked_value(name: str) -> Algorithm:
    return Algorithm(name, Interface((), (), Probe({})), names="(?!)")
