import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.model import plot as p
from reports.plots.axes import WIDTH, lay_out
from reports.plots.figure import draw_plot
from reports.plots.geometry import Box, clip_polygon, clip_segment, thin, visible_runs
from reports.plots.pens import PENS, pens_for
from reports.plots.ticks import linear_ticks, log_ticks
from reports.words import Words
from tests.reports.parsing import Page
from tests.reports.results import T, plot

FRENCH = Words("fr")
BOX = Box(0, 0, 10, 10)


def vertices(drawn, role):
    """Of the first path drawn in the role's colour, as fractions of the frame from its lower left corner."""
    elements = [attributes for _, attributes in Page(draw_plot(drawn, FRENCH)).elements]
    frame = next(item for item in elements if item.get("class") == "frame")
    left, top, width, height = (float(frame[name]) for name in ("x", "y", "width", "height"))
    data = next(item["d"] for item in elements if item.get("stroke") == PENS[role].colour)
    numbers = [float(number) for number in re.findall(r"-?[\d.]+", data)]
    return [(at - left) / width for at in numbers[::2]], [1 - (at - top) / height for at in numbers[1::2]]


def test_points_land_where_their_values_say_on_linear_and_log_axes():
    line = p.Line((0, 1, 4), (1e-4, 1e-3, 1), role="student")
    xs, ys = vertices(
        plot(line, x=p.Axis(T("x"), limits=(0, 4)), y=p.Axis(T("y"), True, (1e-4, 1))), "student"
    )
    assert [*xs, *ys] == pytest.approx([0, 0.25, 1] * 2, abs=1e-3)


@pytest.mark.parametrize("corner", [(1, 1), (100, 1), (1, 100)])
def test_equal_scales_keep_angles(corner):
    frame = lay_out(plot(p.Line((0, corner[0]), (0, corner[1])), equal_scales=True), FRENCH).frame
    (x0, y0), (x1, y1) = frame.place((0, 1), (0, 1))
    assert x1 - x0 == pytest.approx(y0 - y1)


@pytest.mark.parametrize(
    ("ticks", "labels"),
    [
        (linear_ticks(-0.31, 0.45, 5, FRENCH), ["−0,2", "0", "0,2", "0,4"]),
        (linear_ticks(0, 2, 8, FRENCH, whole=True), ["0", "1", "2"]),
        (linear_ticks(0, 1.6e9, 4, FRENCH), ["0", "5×10^8", "10^9", "1,5×10^9"]),
        (log_ticks(-16, 1, 4, FRENCH), ["10^−15", "10^−10", "10^−5", "1"]),
        (log_ticks(-2, -0.9, 6, FRENCH), ["0,01", "0,02", "0,05", "0,1"]),
    ],
)
def test_ticks_are_round_and_written_the_french_way(ticks, labels):
    assert [f"{tick.text}^{tick.exponent}".rstrip("^") for tick in ticks] == labels


def test_a_step_to_a_huge_value_leaves_the_frame_in_the_right_direction():
    for a, b in (((2, 2), (2e299, 1e299)), ((2e299, 1e299), (2, 2))):
        assert sorted(clip_segment(a, b, BOX)) == [(2, 2), (10, pytest.approx(6))]
    assert clip_segment((-1e300, 3), (1e300, 3), BOX) == ((0, 3), (10, 3))
    assert clip_segment((-5, 4), (4, -5), BOX) is None


def test_a_line_breaks_at_a_gap_and_where_it_leaves_the_frame():
    points = [(1, 1), (2, 1), None, (5, 5), (15, 5), (15, 7), (5, 7)]
    assert list(visible_runs(points, BOX)) == [[(1, 1), (2, 1)], [(5, 5), (10, 5)], [(10, 7), (5, 7)]]


def test_a_polygon_around_the_frame_fills_it():
    corners = clip_polygon([(-100, -100), (100, -100), (0, 100)], BOX)
    assert sorted(corners) == [(0, 0), (0, 10), (10, 0), (10, 10)]


def test_thinning_keeps_the_start_the_end_a_spike_and_a_gap():
    points = [(n, (-1) ** n) for n in range(20_000)]
    points[7777], points[12_345] = (7777, 50), None
    kept = thin(points)
    assert len(kept) < 1300
    assert kept[:100] == points[:100]
    assert {points[-1], (7777, 50), None} <= set(kept)


def test_the_caption_owns_up_to_what_is_not_drawn():
    line = p.Line((0, 1, 2, 3), (1, 0, 1e9, None), role="student")
    text = Page(draw_plot(plot(line, y=p.Axis(T("y"), True, (0.1, 10))), Words("en"))).text
    assert all(words in text for words in ("outside the frame", "undefined values", "zero or negative"))
    assert "frame" not in Page(draw_plot(plot(line), Words("en"))).text


def test_separate_strokes_are_not_reported_as_undefined_values():
    strokes = p.Line((0, 1, None, 2, 3, None), (0, 1, None, 0, 1, None), role="student")
    assert "undefined" not in draw_plot(plot(strokes), Words("en"))


def test_a_path_that_never_moves_is_still_visible():
    html = draw_plot(plot(p.Line((1, 1, 1), (2, 2, 2), role="student")), FRENCH)
    assert f'fill="{PENS["student"].colour}"' in html


def test_no_two_entries_of_a_legend_differ_by_colour_alone():
    layers = [p.Line((), (), role=role, label=T(role)) for role in PENS if role != "neutral"]
    same_role = [p.Line((), (), role="other", label=T(str(rank))) for rank in range(5)]
    for pens in (pens_for(layers), pens_for(same_role)):
        assert all(a.dash != b.dash and a.marker != b.marker for a, b in combinations(pens, 2))


def test_a_heatmap_has_row_zero_on_top_and_writes_its_values():
    html = draw_plot(plot(p.Heatmap(((0.25,), (0.75,)), 0, 1)), FRENCH)
    heights = {text: float(y) for y, text in re.findall(r'y="([\d.]+)">(0,\d5)<', html)}
    assert heights["0,25"] < heights["0,75"]


number = st.floats() | st.sampled_from([0.0, 1.0, -1.0, 1e308, -1e308, 5e-324, 1 + 1e-15])
numbers = st.lists(number | st.none(), max_size=4).map(tuple)
direction = st.sampled_from("xy")
layer = st.one_of(
    st.builds(p.Line, numbers, numbers, st.booleans()),
    st.builds(p.Points, numbers, numbers),
    st.builds(p.Polygon, numbers, numbers),
    st.builds(p.Circles, numbers, numbers, numbers),
    st.builds(p.Contours, st.tuples(st.lists(number, max_size=6).map(tuple)), st.tuples(number)),
    st.builds(p.Rule, direction, number),
    st.builds(p.Band, direction, number, number, role=st.just("bad")),
    st.builds(p.Bars, numbers, role=st.just("reference")),
    st.builds(p.Heatmap, st.lists(numbers, max_size=3).map(tuple), number, number),
)
categories = st.sampled_from([(), (), (T("a"), T(""), T("b" * 40))])
axis = st.builds(p.Axis, st.just(T("x")), st.booleans(), st.none() | st.tuples(number, number), categories)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(layer, max_size=3), axis, axis, st.booleans())
def test_any_numbers_give_a_well_formed_drawing_inside_its_box(layers, x, y, equal_scales):
    html = draw_plot(plot(*layers, x=x, y=y, equal_scales=equal_scales), FRENCH)
    svg = ElementTree.fromstring(html).find(".//svg")
    places = " ".join(
        item.get(name, "") for item in svg.iter() for name in ("d", "x", "y", "width", "height")
    )
    assert "nan" not in places
    assert "inf" not in places
    assert all(float(at) <= WIDTH for at in re.findall(r"\d+\.?\d*", places))
