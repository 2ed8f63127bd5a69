"""What the script's plotting calls were given, as numbers. Nothing is rendered to obtain it."""

from typing import Annotated

from msgspec import Meta, Struct

from grader.sandbox.protocol.messages import Name, Spot

MAX_SKETCHES = 100
MAX_STROKES = 250  # on one pair of axes
MAX_STROKE_POINTS = 400
MAX_RELIEFS = 4
RELIEF_SIDE = 12  # samples along each axis

Numbers = Annotated[list[float], Meta(max_length=MAX_STROKE_POINTS)]


class Stroke(Struct):
    """The first points of a curve or a cloud. Points that a loop draws one by one make one stroke."""

    x: Numbers
    y: Numbers
    spot: Spot | None
    length: int  # before it was cut


class Relief(Struct):
    """Samples of the grid given to `contour` or `contourf`."""

    x: Numbers
    y: Numbers
    z: Numbers
    spot: Spot | None


class Sketch(Struct):
    """One pair of axes."""

    figure: int
    spot: Spot | None = None  # of the first thing drawn; None while the axes are empty
    strokes: Annotated[list[Stroke], Meta(max_length=MAX_STROKES)] = []
    reliefs: Annotated[list[Relief], Meta(max_length=MAX_RELIEFS)] = []
    x_label: Name = ""
    y_label: Name = ""
    has_names: bool = False  # something was given a `label`
    has_legend: bool = False
    is_shaded: bool = False  # by an image or a mesh
    log_x: bool = False
    log_y: bool = False
    equal_scales: bool = False


class Sketches(Struct):
    axes: Annotated[list[Sketch], Meta(max_length=MAX_SKETCHES)] = []
    whole: bool = True  # False if something was drawn that is not here
