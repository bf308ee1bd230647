"""Long jobs on the machine's other cores, with their progress reported in this process."""

import gc
import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor, wait
from contextlib import contextmanager
from typing import Any, TypeVar

Result = TypeVar("Result")

_MOST = 4  # each may take some hundreds of megabytes
_steps: Any = None  # in a worker: the count that it shares with the others


class Workers:
    def __init__(self, pool: ProcessPoolExecutor, steps: Any, on_step: Callable[[], object]) -> None:
        self.start, self._steps, self._on_step, self._shown = pool.submit, steps, on_step, 0

    def result(self, job: "Future[Result]") -> Result:
        """Wait for a job, and meanwhile report the steps of all."""
        is_running = True
        while is_running:
            is_running = not wait([job], timeout=0.2).done
            while self._shown < self._steps.value:
                self._shown += 1
                self._on_step()
        return job.result()


@contextmanager
def workers(on_step: Callable[[], object]) -> Iterator[Workers]:
    """They are spawned, as they must be on Windows, so a job takes and gives only plain values."""
    context = multiprocessing.get_context("spawn")
    steps = context.Value("q")
    pool = ProcessPoolExecutor(min(os.cpu_count() or 1, _MOST), context, _begin, (steps, gc.get_threshold()))
    try:
        yield Workers(pool, steps, on_step)
    finally:
        pool.shutdown(cancel_futures=True)


def step() -> None:
    """A job calls this as it goes."""
    with _steps.get_lock():
        _steps.value += 1
    if (parent := multiprocessing.parent_process()) and not parent.is_alive():
        os._exit(1)


def _begin(steps: Any, thresholds: tuple[int, int, int]) -> None:
    global _steps
    _steps = steps
    gc.set_threshold(*thresholds)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl+C ends a worker at once, with no traceback
