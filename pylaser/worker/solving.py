"""The operations behind the page's Solve button."""

import itertools
import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

from pylaser.model.arguments import DEFAULT_SECONDS
from pylaser.model.events import Answer, Bound, Event, Need
from pylaser.model.placement import Placement
from pylaser.solving.run import Run
from pylaser.solving.team import lead, lose_helper, seated
from pylaser.worker.news import news_json, read_news
from pylaser.worker.protocol import Operation, Steps, Stopped
from pylaser.worker.scenes import (
    Json,
    answer_json,
    proof_json,
    read_problem,
    result_scene_json,
)

KEPT_RUNS = 2
"""How many runs stay in memory for "Keep improving"."""

MOST_SECONDS = 60.0

LIVE_PAUSE = 0.12
LIVE_SHARE = 0.1
"""As a rule, live pictures are at least this many seconds apart, and take at most this share of the time."""

LIVE_LEAP = 0.7
"""An answer below this share of the lasers on show is drawn whatever that costs: a grid's picture can take a second."""


_runs: dict[str, Run] = {}
_working: dict[str, Run] = {}
_numbers = itertools.count()


def solve(args: Json) -> Steps:
    """Solve, or go on with the kept `run`. Yields the improvements as it finds them; Stop returns the best so far.

    Without `seconds` or `iterations` it goes on for as long as it gains, up to a minute. With more `seats` than one,
    its first event asks the page to call `help` in so many workers less one, and it also yields `news` for them.
    """
    settings, iterations, name = args["settings"], args.get("iterations"), args.get("run") or ""
    run = _runs.pop(name, None)
    if run is None or run.finished:
        problem = read_problem(args, seed=args.get("seed", 0))
        run = lead(problem, settings["algorithm"], settings["prune"], args.get("seats", 1), iterations)
        name = f"{time.time():.3f}-{next(_numbers)}"  # the time keeps a restarted worker from taking it for its own
    timed = "seconds" in args or iterations is not None
    pictures = _Pictures(run, settings)
    try:
        with _at_work(name, run):
            yield {"run": name, "seats": run.problem.seats}  # the page starts its clock
            yield from _live(run.advance(args.get("seconds"), iterations) if timed else _while_gaining(run), pictures)
    except Stopped:
        if run.answer is None:
            raise
    return pictures.take() | {"run": name, "finished": run.finished}


def help_out(args: Json) -> Steps:
    """Work in a `seat` of another worker's `run` until Stop, and yield `news` for the others."""
    run = _runs.pop(args["run"], None) or Run(
        seated(read_problem(args, seed=args.get("seed", 0)), args["seat"], args["seats"])
    )
    with _at_work(args["run"], run):
        yield {}
        for event in run.advance(math.inf):
            yield from _news(run)
            yield event if isinstance(event, Need) else None


def deliver(args: Json) -> None:
    """Hand `news` to a `run`, or tell it the seat of a helper that is `lost`."""
    if run := _working.get(args["run"]) or _runs.get(args["run"]):
        run.inbox.extend(map(read_news, args["news"]))
        if "lost" in args:
            lose_helper(run, args["lost"])


def _while_gaining(run: Run) -> Iterator[Event]:
    deadline = time.monotonic() + MOST_SECONDS
    yield from run.advance(DEFAULT_SECONDS)
    if run.improving:
        for event in run.advance(deadline - time.monotonic()):
            yield event
            if not run.improving:
                return


def _news(run: Run) -> Steps:
    if run.outbox and run.problem.seats > 1:
        yield {"news": [news_json(run.outbox.popleft()) for _ in range(len(run.outbox))]}


@contextmanager
def _at_work(name: str, run: Run) -> Iterator[None]:
    """Lets news find the run, and afterwards keeps it if it has an answer."""
    _working[name] = run
    try:
        yield
    finally:
        _working.pop(name, None)
        if run.answer:
            _runs[name] = run
        while len(_runs) > KEPT_RUNS:
            del _runs[next(iter(_runs))]


class _Pictures:
    """The answer so far, with its scene and its proof only where the page does not have them yet."""

    def __init__(self, run: Run, settings: Json) -> None:
        self.run, self._settings = run, settings
        self._last: Placement | None = None

    def is_far_behind(self) -> bool:
        """Whether the last picture has many more lasers than the answer."""
        last, answer = self._last, self.run.answer
        return bool(last and answer and len(answer.lasers) < LIVE_LEAP * len(last.lasers))

    def take(self) -> Json:
        last, result = self._last, self.run.placement()
        picture = {"answer": answer_json(result, self._settings)}
        if not last or result.lasers != last.lasers:
            picture["scene"] = result_scene_json(result)
        if not last or (result.lower_bound, result.details) != (last.lower_bound, last.details):
            picture["proof"] = proof_json(result)
        self._last = result
        return picture


def _live(events: Iterator[Event], pictures: _Pictures) -> Steps:
    """An improvement that comes too soon after the last picture waits for a later tick."""
    due, fresh = 0.0, False
    for event in events:
        yield from _news(pictures.run)
        fresh = fresh or isinstance(event, Answer | Bound)
        if isinstance(event, Need):
            yield event
        elif fresh and pictures.run.answer and ((began := time.monotonic()) >= due or pictures.is_far_behind()):
            picture, fresh = pictures.take(), False
            due = began + max(LIVE_PAUSE, (time.monotonic() - began) / LIVE_SHARE)
            yield picture
        else:
            yield None


OPERATIONS: dict[str, Operation] = {"solve": solve, "help": help_out, "deliver": deliver}
