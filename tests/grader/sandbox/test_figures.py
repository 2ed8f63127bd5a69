import io
import zlib

import numpy as np
import pytest
from PIL import Image, PngImagePlugin

from grader.model.text import Location
from grader.sandbox.host.images import checked_png
from grader.sandbox.protocol.messages import MAX_FIGURES
from tests.grader.sandbox.helpers import notebook, program, script, value

PLOTS = """
    import numpy as np, matplotlib
    matplotlib.use("TkAgg")
    import matplotlib.pyplot as plt
    from matplotlib.pyplot import *
    from mpl_toolkits.mplot3d import Axes3D
    done = []; plt.rc("text", usetex=True)
    fig, (left, right) = plt.subplots(1, 2)
    line, = left.plot([0, 1], color="red", lw=9)
    for colour, step in zip(plt.cm.viridis(np.linspace(0, 1, 2)), [1, 2]):
        done.append(step)
    plt.savefig("/nowhere/figure.png"); plt.pause(100)
    plt.show()
    def solver():
        import matplotlib.pyplot as inner
        for _ in range(5000):
            figure(); plt.plot([1]); right.plot([1]); inner.show()
        return done + [len(np.linspace(*left.get_xlim(), 3))]
"""


def png(size=(4, 3), **options):
    file = io.BytesIO()
    Image.new("RGB", size, "blue").save(file, "png", **options)
    return file.getvalue()


def test_a_figure_is_captured_once_and_cases_do_not_plot(either_box):
    with either_box.open(program(PLOTS)) as session:
        assert session.loaded.notices == ()
        assert value(session, "solver") == [1, 2, 3]
        (figure,) = session.loaded.figures
    red, green, _ = np.asarray(Image.open(io.BytesIO(figure.data)).convert("RGB")).T
    assert ((red > 200) & (green < 50)).sum() > 1000
    assert figure.where == Location("tp.py", None, 11)


def test_saved_figures_are_not_drawn_again_but_the_script_still_computes(box):
    with box.open(program(script(PLOTS, saved=True))) as session:
        assert (session.loaded.figures, session.loaded.notices) == ((), ())
        assert value(session, "solver") == [1, 2, 3]


def test_a_script_that_computes_with_its_plot_gets_the_real_library(box):
    source = """
        import matplotlib.pyplot as plt
        counts, _, _ = plt.hist([1, 1, 2], bins=2)
        most = int(max(counts))
        def solver(): return most
    """
    with box.open(program(script(source, saved=True))) as session:
        assert (value(session, "solver"), session.loaded.notices, session.loaded.figures) == (2, (), ())


def test_a_notebook_shows_its_figures_at_the_end_of_each_cell(box):
    with box.open(program(notebook("from pylab import *", "plot(ones(2))", "plot(zeros(2))"))) as session:
        assert [figure.where.cell for figure in session.loaded.figures] == [2, 3]


def test_thousands_of_figures_cost_nothing(box):
    source = """
        import matplotlib.pyplot as plt
        for count in range(5000):
            plt.figure(figsize=(1, 1)); plt.axis("off")
        def solver(): return count
    """
    with box.open(program(source)) as session:
        assert (len(session.loaded.figures), value(session, "solver")) == (MAX_FIGURES, 4999)


def test_only_the_pixels_of_an_image_are_kept():
    info = PngImagePlugin.PngInfo()
    info.add_text("a", "<script>")
    checked = checked_png(png(pnginfo=info) + b"<script>")
    assert b"script" not in checked
    assert Image.open(io.BytesIO(checked)).getpixel((3, 2)) == (0, 0, 255)


@pytest.mark.parametrize(
    "data",
    [
        b"",
        b"<svg onload='alert(1)'/>",
        png()[:50],
        png((2001, 1)),
        png()[:33] + b"\0\1\0\0IDAT" + zlib.compress(bytes(10**6)),
    ],
    ids=["empty", "svg", "cut", "wide", "bomb"],
)
def test_what_is_not_a_sane_png_is_refused(data):
    assert checked_png(data) is None
