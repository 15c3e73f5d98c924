"""Reports for other tools: JUnit XML for a pipeline, and BCF for a model viewer."""

import datetime
import io
import os
import uuid
import zipfile
from xml.etree import ElementTree

from ..engine.derivations import Verdict
from ..engine.results import Results
from ..engine.verdicts import Status
from ..facts.errors import printable
from . import lines
from .tree import test_lines, verdict_heading


def issued() -> datetime.datetime:
    """Now, unless SOURCE_DATE_EPOCH asks for a reproducible file."""
    fixed = os.environ.get("SOURCE_DATE_EPOCH", "")
    now = datetime.datetime.now(datetime.UTC).replace(microsecond=0)
    return datetime.datetime.fromtimestamp(int(fixed), datetime.UTC) if fixed.isdecimal() else now


def _add(
    parent: ElementTree.Element, tag: str, text: str = "", **attributes: object
) -> ElementTree.Element:
    # XML cannot hold control characters, even escaped.
    child = ElementTree.SubElement(
        parent, tag, {k: printable(str(v)) for k, v in attributes.items()}
    )
    child.text = "\n".join(map(printable, text.split("\n"))) or None
    return child


def _bytes(root: ElementTree.Element) -> bytes:
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True)) + b"\n"


def _details(verdict: Verdict) -> str:
    return "\n".join(
        filter(None, [verdict_heading(verdict), *test_lines(verdict), lines.reason(verdict)])
    )


def junit(results: Results) -> bytes:
    """A mandatory verdict that lacks facts is an error, so that no pipeline shows it green."""
    root = ElementTree.Element("testsuites", name="normtrace")
    for pack in dict.fromkeys(rule.pack for rule in results.rules):
        suite = _add(root, "testsuite", name=pack.document)
        for verdict in results.verdicts(rule for rule in results.rules if rule.pack is pack):
            case = _add(suite, "testcase", classname=verdict.rule.name, name=verdict.subject)
            if verdict.status == Status.PASS:
                _add(case, "system-out", _details(verdict))
                continue
            tags = {Status.FAIL: "failure", Status.UNDETERMINED: "error"}
            tag = (
                "skipped"
                if verdict.rule.force == "recommended"
                else tags.get(verdict.status, "skipped")
            )
            status = lines.status_text(verdict.status)
            message = f"{verdict.rule.clause} ({lines.force_text(verdict.rule)}): {status}"
            _add(case, tag, _details(verdict), message=message)
    for element in (root, *root):
        for name, tag in {
            "tests": "testcase",
            "failures": "failure",
            "errors": "error",
            "skipped": "skipped",
        }.items():
            element.set(name, str(len(list(element.iter(tag)))))
    return _bytes(root)


def bcf(results: Results) -> bytes:
    """BCF 2.1, with a topic for each failure."""
    version = ElementTree.Element("Version", VersionId="2.1")
    _add(version, "DetailedVersion", "2.1")
    files = {"bcf.version": version}
    for verdict in results.verdicts(results.rules, Status.FAIL):
        # The same failure keeps its topic from one run to the next.
        guid = uuid.uuid5(uuid.NAMESPACE_OID, printable(f"{verdict.rule.name} {verdict.subject}"))
        markup = files[f"{guid}/markup.bcf"] = ElementTree.Element("Markup")
        kind = "Remark" if verdict.rule.force == "recommended" else "Error"
        topic = _add(markup, "Topic", Guid=guid, TopicType=kind, TopicStatus="Open")
        _add(
            topic,
            "Title",
            f"{verdict.rule.clause} {verdict.rule.title}: {lines.subject_text(verdict)}",
        )
        _add(topic, "Labels", lines.force_text(verdict.rule))
        _add(topic, "CreationDate", issued().isoformat())
        _add(topic, "CreationAuthor", "normtrace")
        _add(topic, "Description", _details(verdict))
        if elements := _elements(results, verdict):
            view = uuid.uuid5(guid, "viewpoint")
            _add(_add(markup, "Viewpoints", Guid=view), "Viewpoint", "viewpoint.bcfv")
            info = files[f"{guid}/viewpoint.bcfv"] = ElementTree.Element(
                "VisualizationInfo", Guid=str(view)
            )
            components = _add(info, "Components")
            selection = _add(components, "Selection")
            for own in elements:
                _add(selection, "Component", IfcGuid=own)
            _add(components, "Visibility", DefaultVisibility="true")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, root in files.items():
            archive.writestr(zipfile.ZipInfo(name), _bytes(root), zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _elements(results: Results, verdict: Verdict) -> list[str]:
    """The subject, if it is an element of a model; otherwise those whose facts the rule read."""
    listed = results.store.collections.get(verdict.rule.scope)
    if listed and listed.ids[verdict.row] in listed.global_ids:
        return [listed.ids[verdict.row]]
    steps = results.derivations.chain(verdict.working.inputs)
    places = (step.place for step in steps if step.member and step.place)
    return list(dict.fromkeys(place.global_id for place in places if place.global_id))
