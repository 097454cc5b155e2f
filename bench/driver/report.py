"""Prints the medians of the rounds, as Markdown tables that read well as text."""

from statistics import median

# A run is unsteady if the halves of its timed part differ by more than this factor.
STEADY_DRIFT = 1.25


def show(rows, rounds):
    """Each round maps a run to its timing."""
    header = ("run", "millions a second", "count", "whole s", "hot at s", "peak MiB")
    timings = {run: [each[run] for each in rounds] for run in rounds[0]}
    table(header, [run_cells(run, its) for run, its in timings.items()], words=1)
    if any(is_unsteady(its) for its in timings.values()):
        print("\n~ The rate was not steady: quieten the machine, or raise --scale.")
    header = ("row", "figure", "median", "range", "target", "holds")
    table(header, [row_cells(row, rounds) for row in rows], words=2)


def run_cells(run, timings):
    def cell(field, form):
        values = [getattr(timing, field) for timing in timings]
        return "" if None in values else form(median(values))

    sign = "~" if is_unsteady(timings) else ""
    return (
        str(run),
        cell("rate", lambda rate: sign + digits(rate / 1e6)),
        cell("count", "{:,.0f}".format),
        cell("seconds", "{:.2f}".format),
        cell("hot", "{:.1f}".format),
        cell("mebibytes", "{:,.0f}".format),
    )


def is_unsteady(timings):
    drifts = [timing.drift for timing in timings if timing.drift]
    return bool(drifts) and not 1 / STEADY_DRIFT <= median(drifts) <= STEADY_DRIFT


def row_cells(row, rounds):
    figures = [row.figure(*(each[run] for run in row.runs)) for each in rounds]
    middle = median(figures)
    spread = f"{digits(min(figures))} to {digits(max(figures))}" if rounds[1:] else ""
    verdict = ("", "")
    if row.at_least:
        verdict = (f"at least {row.at_least}", yes_or_no(middle >= row.at_least))
    if row.at_most:
        verdict = (f"at most {row.at_most}", yes_or_no(middle <= row.at_most))
    return (row.name, row.meaning, digits(middle), spread, *verdict)


def digits(number):
    return f"{number:#.3g}".rstrip(".")


def yes_or_no(holds):
    return "yes" if holds else "NO"


def table(header, lines, words):
    """The first `words` columns align left, and the others right."""
    widths = [max(map(len, column)) for column in zip(header, *lines)]
    rule = ["-" * width for width in widths]
    print()
    for line in (header, rule, *lines):
        cells = [
            cell.ljust(width) if column < words else cell.rjust(width)
            for column, (cell, width) in enumerate(zip(line, widths))
        ]
        print("|", " | ".join(cells), "|")
