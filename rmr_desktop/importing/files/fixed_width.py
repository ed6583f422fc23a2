"""Text whose columns are lined up with spaces."""

import re
from collections import Counter
from collections.abc import Sequence

from .guards import check_cells

_SAMPLE = 60_000
_FIGURE = re.compile(r"[-+($]*\.?\d[\d,.:/T+-]*\)?|\d\d?-[A-Za-z]{3}-\d+")
_RULE = re.compile(r"[\s=_+|-]*")
Span = tuple[int, int]


def _pattern(line: str) -> tuple[bool, ...]:
    return tuple(bool(_FIGURE.fullmatch(word)) for word in line.split())


def _is_data(line: str) -> bool:
    return sum(_pattern(line)) >= 2


def _heading_and_first(lines: Sequence[str]) -> tuple[int, int] | None:
    patterns = Counter(_pattern(line) for line in lines if _is_data(line))
    if not patterns:
        return None
    first = next(n for n, line in enumerate(lines) if _pattern(line) == patterns.most_common(1)[0][0])
    while first and _is_data(lines[first - 1]) and ":" not in lines[first - 1].split()[0][-1]:
        first -= 1
    above = [n for n in range(first) if not _RULE.fullmatch(lines[n])]
    if not above:  # the headings are hour numbers, and look like data
        return (first, first + 1) if not _pattern(lines[first])[0] else None
    return above[-1], first


def _is_separated(lines: Sequence[str], separator: str) -> bool:
    """Whether most lines have as many separators as a line of headings does. Thousands have commas too."""
    usual = Counter(line.count(separator) for line in lines if line.strip()).most_common(1)[0][0]
    headings = (line for line in lines if re.search(rf"[^\d\s] ?{re.escape(separator)}", line))
    return bool(usual) and any(line.count(separator) == usual for line in headings)


def lined_up(text: str, separator: str) -> list[list[str]] | None:
    """None if the headings have the separator between them, or there are no columns."""
    sample = text[:_SAMPLE].splitlines()
    found = _heading_and_first(sample)
    if not found or separator in sample[found[0]] or _is_separated(sample, separator):
        return None
    (top, first), lines = found, text.splitlines()
    usual = len(lines[first].split())
    data = [line for line in lines[first:] if _is_data(line) and abs(len(line.split()) - usual) < 2]
    data = [line for line in data if _pattern(line)[0] == _pattern(lines[first])[0]]
    check_cells(len(lines) * usual)
    spans = _columns(lines[top], data)
    if len(spans) < 2:
        alike = len(lines[top].split()) == usual > 1
        return [line.split() if n >= top else [line] for n, line in enumerate(lines)] if alike else None
    return [_cut(line, spans, is_title=n < top and _is_title(line, spans)) for n, line in enumerate(lines)]


def _columns(heading: str, data: Sequence[str]) -> list[Span]:
    """Stretches that some line fills. One space parts two columns only where each has its own heading and figures."""
    filled = {match.span() for line in (heading, *data) for match in re.finditer(r"\S+", line)}
    stretches: list[Span] = []
    for start, end in sorted(filled):
        if stretches and start <= stretches[-1][1]:
            stretches[-1] = stretches[-1][0], max(end, stretches[-1][1])
        else:
            stretches.append((start, end))

    def stands_alone(span: Span) -> bool:
        cells = [cell for line in data[:200] if (cell := line[span[0] : span[1]].strip())]
        return bool(heading[span[0] : span[1]].strip() and cells) and any(map(_FIGURE.fullmatch, cells))

    columns = stretches[:1]
    for span in stretches[1:]:
        if span[0] - columns[-1][1] > 1 or (stands_alone(span) and stands_alone(columns[-1])):
            columns.append(span)
        else:
            columns[-1] = columns[-1][0], span[1]
    return columns


def _crosses(line: str, spans: Sequence[Span]) -> bool:
    edges = [0, *(edge for span in spans for edge in span), len(line)]
    return any(line[start:end].strip() for start, end in zip(edges[::2], edges[1::2], strict=True))


def _is_title(line: str, spans: Sequence[Span]) -> bool:
    return _crosses(line, spans) or "  " not in line.strip()


def _cut(line: str, spans: Sequence[Span], is_title: bool) -> list[str]:
    """A line that does not keep to the columns is split at its wide gaps, so that none of it is lost."""
    if _RULE.fullmatch(line):
        return []
    if is_title:
        return [line.strip()]
    if _crosses(line, spans):
        return re.split(r" {2,}", line.strip())
    return [line[start:end].strip() for start, end in spans]
