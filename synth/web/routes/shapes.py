"""The bodies that OpenAPI describes, beyond those of ``synth.result``."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from synth.result import Result, Verdict
from synth.web.limits import Limits


class Error(BaseModel):
    error: str


class Batch(BaseModel):
    model_config = ConfigDict(extra="forbid")

    numbers: list[Annotated[str, Field(max_length=Limits.characters)]] = Field(
        description=f"Up to {Limits.batch:,} class numbers, each as a string.", examples=[["372.40994", "150.05"]]
    )
    schedule: str | None = Field(None, description="By default, chosen for each number by its signs.")


class ScheduleHeader(BaseModel):
    name: str
    scheme: Literal["ddc", "udc"]
    edition: str
    title: str
    rights: str


class About(BaseModel):
    version: str
    schedules: list[ScheduleHeader]
    limits: Limits


class Totals(BaseModel):
    records: int
    numbers: int
    unclassed: int
    damaged: int
    verdicts: dict[Verdict, int]
    problems: dict[str, int]
    schedules: dict[str, int]
    damage: list[str]
    notices: list[str]


class AuditStatus(BaseModel):
    id: str
    name: str
    state: Literal["waiting", "running", "done", "failed"]
    bytes: int
    bytes_read: int
    records: int
    summary: Totals | None
    error: str | None


@dataclass(frozen=True, kw_only=True)
class Finding(Result):
    """A result, and where its number stands."""

    file: str
    record: str
    position: int
    title: str
    tag: str
    edition: str


class Findings(BaseModel):
    total: int
    findings: list[Finding]
