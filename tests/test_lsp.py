"""pygls's client drives `normtrace lsp` over stdio."""

import asyncio
import sys

from lsprotocol import types as lsp
from pygls.lsp.client import LanguageClient

TEXT = """\
pack own "Own" az "Öz" document "OWN 1" uses common
clause 7 "Height" az "Hündürlük"
quantity building.twice: cm "Twice 🏠" az "İki qat" = 2 * height
quantity building.more: m "More" az "Çox" = twice + 1 m
"""


async def session(uri):
    client, published = LanguageClient("test", "1"), asyncio.Queue()

    @client.feature(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    def receive(params):
        published.put_nowait(params.diagnostics)

    await client.start_io(sys.executable, "-m", "normtrace", "lsp")
    try:
        await client.initialize_async(lsp.InitializeParams(lsp.ClientCapabilities()))
        client.initialized(lsp.InitializedParams())
        document = lsp.TextDocumentIdentifier(uri)
        item = lsp.TextDocumentItem(uri, "norm", 1, TEXT.replace("height\n", "hieght\n"))
        client.text_document_did_open(lsp.DidOpenTextDocumentParams(item))
        (fault,) = await published.get()
        assert fault.message == "'hieght' is not known here\ndid you mean 'height'?"
        assert fault.range == lsp.Range(lsp.Position(2, 58), lsp.Position(2, 64))

        change = lsp.TextDocumentContentChangePartial(fault.range, "height")
        version = lsp.VersionedTextDocumentIdentifier(2, uri)
        client.text_document_did_change(lsp.DidChangeTextDocumentParams(version, [change]))
        assert not await published.get()

        twice = lsp.Position(3, 46)
        hover = await client.text_document_hover_async(lsp.HoverParams(document, twice))
        assert "**building.twice**: cm" in hover.contents.value
        assert "OWN 1 7" in hover.contents.value
        place = await client.text_document_definition_async(lsp.DefinitionParams(document, twice))
        assert (place.uri, place.range.start.line) == (uri, 2)

        after_dot = lsp.CompletionParams(document, lsp.Position(3, 18))
        offered = await client.text_document_completion_async(after_dot)
        assert {"twice", "storey_count"} <= {item.label for item in offered}

        options = lsp.DocumentFormattingParams(document, lsp.FormattingOptions(2, True))
        (edit,) = await client.text_document_formatting_async(options)
        assert "\n  quantity building.more" in edit.new_text
    finally:
        await client.shutdown_async(None)
        client.exit(None)
        await client.stop()


def test_an_editing_session(tmp_path):
    asyncio.run(asyncio.wait_for(session((tmp_path / "own.norm").resolve().as_uri()), 120))
