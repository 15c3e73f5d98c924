"""Speaks the Language Server Protocol over stdio, with pygls."""

import asyncio
from pathlib import Path

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from ... import __version__
from ...dsl.diagnostics import Diagnostic, RuleError, Source, Span
from ...dsl.formatter import formatted
from .analysis import Analysis, Named, hover_text

_PAUSE = 0.25  # seconds without typing before the pack is compiled again


def _path(uri: str) -> Path:
    return Path(to_fs_path(uri) or uri).resolve()


class Server(LanguageServer):
    def __init__(self, others: list[Path]) -> None:
        super().__init__("normtrace", __version__)
        self.others = others
        self.analyses: dict[Path, Analysis] = {}
        self.pending: dict[Path, asyncio.TimerHandle] = {}

    def text(self, uri: str) -> str:
        source = self.workspace.get_text_document(uri).source
        return source.replace("\r\n", "\n").replace("\r", "\n")

    def analysis(self, uri: str) -> Analysis:
        folder = _path(uri).parent
        if folder not in self.analyses:
            self.analyses[folder] = Analysis(folder, self.others)
        if folder in self.pending:
            self.publish(folder)
        return self.analyses[folder]

    def touch(self, uri: str) -> None:
        folder = _path(uri).parent
        if waiting := self.pending.get(folder):
            waiting.cancel()
        self.pending[folder] = asyncio.get_running_loop().call_later(_PAUSE, self.analysis, uri)

    def publish(self, folder: Path) -> None:
        self.pending.pop(folder).cancel()
        uris = {_path(uri): uri for uri in self.workspace.text_documents}
        found = self.analyses[folder].refresh({path: self.text(uri) for path, uri in uris.items()})
        for path, uri in uris.items():
            if path.parent == folder:
                # An error in another file stops this one too, so it is shown at the top.
                shown = [
                    d for d in found if d.severity == "error" or d.span.source.path == str(path)
                ]
                listed = [self.diagnostic(each, path) for each in shown]
                self.text_document_publish_diagnostics(lsp.PublishDiagnosticsParams(uri, listed))

    def diagnostic(self, found: Diagnostic, path: Path) -> lsp.Diagnostic:
        here = found.span.source.path == str(path)
        related = [*found.related, *([] if here else [("it is here", found.span)])]
        message = found.message + (f"\n{found.hint}" if found.hint else "")
        return lsp.Diagnostic(
            self.range(found.span if here else Span(found.span.source, 0, 0)),
            message if here else f"{found.span}: {message}",
            lsp.DiagnosticSeverity.Error
            if found.severity == "error"
            else lsp.DiagnosticSeverity.Warning,
            found.code,
            source="normtrace",
            related_information=[
                lsp.DiagnosticRelatedInformation(self.location(span), remark)
                for remark, span in related
            ],
        )

    def range(self, span: Span) -> lsp.Range:
        def position(offset: int) -> lsp.Position:
            lines = span.source.text[:offset].split("\n")
            return lsp.Position(
                len(lines) - 1, self.workspace.position_codec.client_num_units(lines[-1])
            )

        return lsp.Range(position(span.start), position(span.end))

    def location(self, span: Span) -> lsp.Location:
        return lsp.Location(Path(span.source.path).resolve().as_uri(), self.range(span))

    def offset(self, uri: str, position: lsp.Position) -> int:
        lines = [f"{line}\n" for line in self.text(uri).split("\n")]
        own = self.workspace.position_codec.position_from_client_units(lines, position)
        return sum(map(len, lines[: own.line])) + own.character

    def named(self, uri: str, position: lsp.Position) -> Named | None:
        return self.analysis(uri).at(_path(uri), self.text(uri), self.offset(uri, position))


def serve(others: list[Path]) -> None:
    server = Server(others)

    @server.feature(lsp.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: lsp.DidOpenTextDocumentParams) -> None:
        server.touch(params.text_document.uri)

    @server.feature(lsp.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: lsp.DidChangeTextDocumentParams) -> None:
        server.touch(params.text_document.uri)

    @server.feature(lsp.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: lsp.DidCloseTextDocumentParams) -> None:
        uri = params.text_document.uri
        server.text_document_publish_diagnostics(lsp.PublishDiagnosticsParams(uri, []))
        server.touch(uri)

    @server.feature(lsp.TEXT_DOCUMENT_HOVER)
    def hover(params: lsp.HoverParams) -> lsp.Hover | None:
        named = server.named(params.text_document.uri, params.position)
        return (
            lsp.Hover(lsp.MarkupContent(lsp.MarkupKind.Markdown, hover_text(named)))
            if named
            else None
        )

    @server.feature(lsp.TEXT_DOCUMENT_DEFINITION)
    def definition(params: lsp.DefinitionParams) -> lsp.Location | None:
        named = server.named(params.text_document.uri, params.position)
        return server.location(named.span) if named else None

    @server.feature(lsp.TEXT_DOCUMENT_COMPLETION, lsp.CompletionOptions(trigger_characters=["."]))
    def completion(params: lsp.CompletionParams) -> list[lsp.CompletionItem]:
        uri = params.text_document.uri
        before = server.text(uri)[: server.offset(uri, params.position)]
        # The text is half typed, so the last analysis serves without waiting for a new one.
        analysis = server.analyses.get(_path(uri).parent) or server.analysis(uri)
        return [lsp.CompletionItem(n, detail=d) for n, d in analysis.completions(before).items()]

    @server.feature(lsp.TEXT_DOCUMENT_FORMATTING)
    def formatting(params: lsp.DocumentFormattingParams) -> list[lsp.TextEdit] | None:
        uri = params.text_document.uri
        source = Source(str(_path(uri)), server.text(uri))
        try:
            return [
                lsp.TextEdit(server.range(Span(source, 0, len(source.text))), formatted(source))
            ]
        except RuleError:
            return None

    server.start_io()
