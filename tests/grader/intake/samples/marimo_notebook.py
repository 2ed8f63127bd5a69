import marimo

__generated_with = "0.25.2"
app = marimo.App(width="medium")

with app.setup:
    import math


@app.cell
def _(scaled):
    y = double(scaled(1))
    y
    return


@app.cell
def _(A):
    _k = 3

    def scaled(x):
        return A * _k * x

    return (scaled,)


@app.cell(hide_code=True)
def _():
    import marimo as mo

    _k = 7
    A = math.isqrt(25)
    return (A,)


@app.function
def double(x):
    return 2 * x


app._unparsable_cell(
    r"""
    def draft(x:
        return x
    """,
    name="_",
)


if __name__ == "__main__":
    app.run()
