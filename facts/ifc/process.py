"""Runs the survey in a process of its own: on a damaged model, native code may crash or hang."""

import faulthandler
import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from ..errors import InputError, Place, printable, refuse
from .model import Element, Model
from .opening import plain_file
from .survey import Request, survey

MAX_CRASHES = 20
SECONDS_TO_OPEN = 1800
SECONDS_PER_ELEMENT = 120
_SERVE = f"from {__name__} import serve; serve()"


def surveyed(path: Path, wanted: frozenset[str]) -> Model:
    """An element that brings the process down stays bare, and the survey goes on after it."""
    model, done = None, 0
    with tempfile.TemporaryDirectory() as folder, _progress(path.name) as show:
        request = Request(plain_file(path, Path(folder)), str(path), wanted)
        for _ in range(MAX_CRASHES + 1):
            with closing(survey_apart(request._replace(start=done))) as results:
                for found in results:
                    if isinstance(found, Model):
                        model = model or found
                    elif model:
                        model.elements[done] = found
                        done += 1
                        show(done, len(model.elements))
            if model is None:
                break
            if (done := done + 1) >= len(model.elements):
                return model
    raise refuse(Place(str(path)), "the model is too damaged to read", "export it again")


def survey_apart(request: Request) -> Generator[Model | Element]:
    """Ends early if the process dies."""
    with subprocess.Popen(
        [sys.executable, "-P", "-c", _SERVE],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
    ) as process:
        assert process.stdin and process.stdout
        try:
            with process.stdin:
                pickle.dump(request, process.stdin)
            while not isinstance(found := pickle.load(process.stdout), InputError):
                yield found
            raise found
        except (EOFError, pickle.UnpicklingError, BrokenPipeError):
            return
        finally:
            process.kill()


def serve() -> None:
    request: Request = pickle.load(sys.stdin.buffer)
    with os.fdopen(os.dup(1), "wb") as results:
        os.dup2(2, 1)  # whatever the libraries print must stay out of the results
        faulthandler.dump_traceback_later(SECONDS_TO_OPEN, exit=True)
        try:
            for found in survey(request):
                pickle.dump(found, results)
                results.flush()
                faulthandler.dump_traceback_later(SECONDS_PER_ELEMENT, exit=True)
        except InputError as error:
            pickle.dump(error, results)
        except Exception as error:
            cause = f"the model cannot be read ({type(error).__name__}: {error})"
            pickle.dump(refuse(Place(request.shown_as), cause, "export it again"), results)


@contextmanager
def _progress(name: str) -> Iterator[Callable[[int, int], None]]:
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(f"Reading {escape(printable(name))}", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
