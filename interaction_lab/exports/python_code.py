"""A Python script that repeats an analysis through the public interface.

A user's text enters the script only through `repr`, so it can never become code.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields

from interaction_core.analysis.analysis import Analysis
from interaction_core.intervals import RESAMPLING
from interaction_core.rows.exposure import Exposure
from interaction_core.rows.roles import Roles


@dataclass(frozen=True)
class Upload:
    """How an uploaded file was read, which values were marked missing, and the columns' roles."""

    file: str
    reading: Mapping[str, str | None]
    missing: Mapping[str, Sequence[object]]
    roles: Roles
    blank_is_no: Sequence[str] = ()


def python_code(analysis: Analysis, upload: Upload | None = None) -> str | None:
    """A script that prints this analysis's result, or `None` if no public function gives it."""
    settings = analysis.settings
    options: dict[str, object] = {"interval": settings.interval, "level": settings.level}
    if settings.interval in RESAMPLING:
        options |= {"resamples": settings.resamples, "seed": settings.seed}
    options["prevalence"] = settings.prevalence
    options["shares_at"] = None if settings.shares_at is None else dict(settings.shares_at)
    lines = ["import interaction_core as core", ""]
    if upload:
        lines += _reading(upload)
        roles = {field.name: getattr(upload.roles, field.name) or None for field in fields(Roles)}
        model = {
            "ties": settings.ties if analysis.model.family == "cox" else None,
            "design": settings.design,
            "model": settings.model,
            "robust": settings.robust,
            "at": settings.at,
        }
        function = "analyze" if upload.roles.c is None else "analyze_three"
        lines.append(_call(function, roles | model | options, first=["frame"]))
    elif call := analysis.fit.call():
        if call.remark:
            lines.append(f"# {call.remark}")
        lines.append(_call(call.function, call.arguments | options))
    else:
        return None
    return "\n".join(lines)


def _reading(upload: Upload) -> list[str]:
    """The lines that read the file, and apply the user's answers about blanks and codes."""
    reading = "".join(f", {name}={value!r}" for name, value in upload.reading.items() if value)
    return [
        f"frame = core.read_table({upload.file!r}{reading}).frame",
        *(
            f"frame[{name!r}] = frame[{name!r}].mask(frame[{name!r}].isin({list(codes)!r}))"
            for name, codes in upload.missing.items()
        ),
        *(f"frame[{name!r}] = frame[{name!r}].notna().astype(int)" for name in upload.blank_is_no),
    ]


def _call(function: str, arguments: Mapping[str, object], first: Sequence[str] = ()) -> str:
    named = [f"{name}={_literal(value)}" for name, value in arguments.items() if value is not None]
    listed = "".join(f"    {argument},\n" for argument in (*first, *named))
    return f"result = core.{function}(\n{listed})\nprint(result)\n"


def _literal(value: object) -> str:
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(_literal, value))}]"
    if isinstance(value, Exposure):
        changed = [f for f in fields(value)[1:] if getattr(value, f.name) is not f.default]
        settings = "".join(f", {f.name}={getattr(value, f.name)!r}" for f in changed)
        return f"core.Exposure({value.column!r}{settings})"
    return repr(value)
