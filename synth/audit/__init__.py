"""Auditing catalogues: every class number of some files, checked in its field's context.

audit = Audit(["catalogue.mrc"], Settings(), progress=print)
report = HtmlReport(audit.summary)
for finding in audit:
    if finding.needs_attention():
        report.add(finding)
page = report.html()
"""

from synth.audit.findings import Finding, Progress, Summary
from synth.audit.html_report import HtmlReport
from synth.audit.run import Audit, Settings
from synth.formats.source import Stream

__all__ = ["Audit", "Finding", "HtmlReport", "Progress", "Settings", "Stream", "Summary"]
