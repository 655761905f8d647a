"""Answers the task's requests, one at a time."""

import os
import re
import sys
import threading
import traceback
from typing import Dict, List, Optional, Tuple

from .frames import Exchange, Header, Request
from .functions import Failure, OpenFunction, find_function, open_function

EXCHANGE_DESCRIPTOR = 3
OWN_FOLDER = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
CACHE_FOLDER = re.compile(r'File "[^"]*/[0-9a-f]{64}/')


def serve() -> None:
    end_with_parent()
    os.set_inheritable(EXCHANGE_DESCRIPTOR, False)
    os.set_blocking(EXCHANGE_DESCRIPTOR, True)
    exchange = Exchange(EXCHANGE_DESCRIPTOR)
    functions: Dict[int, OpenFunction] = {}
    while True:
        request = exchange.receive()
        if request is None or request.header["op"] == "close":
            break
        try:
            exchange.send(*answer(request, functions))
        except Exception as error:
            exchange.send({"failure": report_of(error)}, [])
    for function in functions.values():
        try:
            function.close()
        except Exception:
            traceback.print_exc()
    sys.stdout.flush()
    os._exit(0)  # A function may have left threads behind.


def end_with_parent() -> None:
    """Standard input closes when the task has gone, even if a function never returns."""
    lifeline = os.dup(0)
    os.set_blocking(lifeline, True)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def watch() -> None:
        os.read(lifeline, 1)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def answer(request: Request, functions: Dict[int, OpenFunction]) -> Tuple[Header, List[bytes]]:
    header = request.header
    if header["op"] == "describe":
        return {"description": find_function(header["identifier"]).describe()}, []
    if header["op"] == "open":
        functions[header["id"]] = open_function(header)
        return {}, []
    return {}, functions[header["id"]].answer(request)


def report_of(error: Exception) -> Header:
    failure = error if isinstance(error, Failure) else Failure.of(error)
    report = {
        "reason": failure.reason,
        "hint": failure.hint,
        "row": failure.row,
        "stack": stack_of(failure.__cause__),
    }
    return {key: value for key, value in report.items() if value is not None}


def stack_of(error: Optional[BaseException]) -> Optional[str]:
    """Only the frames of the user's code, under the names that the user gave the files."""
    if error is None:
        return None
    frames = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if not frame.filename.startswith((OWN_FOLDER, "<frozen"))
        and "importlib" not in frame.filename
    ]
    lines = traceback.format_list(frames)
    if isinstance(error, SyntaxError):
        lines += traceback.format_exception_only(type(error), error)[:-1]
    return CACHE_FOLDER.sub('File "', "".join(lines)).rstrip() or None
