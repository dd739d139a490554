"""Runs calls of the library on other threads.

Python handles a signal only on its main thread, and only while that runs Python. So a search goes to a worker, and the caller
waits where Ctrl-C can reach it. Workers are kept for the next call, since FLINT has caches for each thread.
"""
from __future__ import annotations

import contextlib
import ctypes
import os
import queue
import threading
from typing import Callable, Optional, TypeVar

from ._errors import Error

T = TypeVar("T")
Errand = Callable[[], object]

# A signal that lands on another thread does not wake the caller, so it looks this often.
POLL_SECONDS = 0.05
# A few steps of the library do not look at its flag. After this long, the worker is left to finish one and clean up alone.
GRACE_SECONDS = 0.5


class Job:
    """What the caller and the worker share."""

    def __init__(self) -> None:
        self.interrupted = ctypes.c_int(0)  # a sig_atomic_t, which the library watches
        self.failure: BaseException | None = None
        self.done = threading.Event()
        self.errands: queue.SimpleQueue[Optional[Errand]] = queue.SimpleQueue()

    def post(self, errand: Errand) -> None:
        """Has the caller's thread run this. If it raises, the job ends with that exception."""
        self.errands.put(errand)

    def fail(self, failure: BaseException) -> None:
        if self.failure is None:
            self.failure = failure
        self.interrupted.value = 1

    def next_errand(self) -> Errand | None:
        """None once the job is done, and every errand has been handed out."""
        while True:
            with contextlib.suppress(queue.Empty):
                return self.errands.get(timeout=POLL_SECONDS)


class Worker:
    def __init__(self) -> None:
        self.tasks: queue.SimpleQueue[Optional[tuple[Job, Errand]]] = queue.SimpleQueue()
        self.thread = threading.Thread(target=self.serve, name="belay", daemon=True)
        try:
            self.thread.start()
        except RuntimeError as error:
            raise MemoryError("belay could not start a thread") from error

    def serve(self) -> None:
        while self.serve_one():
            pass

    def serve_one(self) -> bool:
        task = self.tasks.get()
        if task is None:
            return False
        job, work = task
        try:
            work()
        except BaseException as failure:
            job.fail(failure)
        idle.append(self)
        job.done.set()
        job.errands.put(None)
        return True


idle: list[Worker] = []


def take_idle() -> Worker | None:
    try:
        return idle.pop()
    except IndexError:
        return None


def retire() -> None:
    """A forked child inherits no threads, and Python warns of a fork while there are any."""
    while worker := take_idle():
        worker.tasks.put(None)
        worker.thread.join()


os.register_at_fork(before=retire, after_in_child=idle.clear)


def run(work: Callable[[Job], T]) -> T:
    job = Job()
    results: list[T] = []
    worker = take_idle() or Worker()
    try:
        worker.tasks.put((job, lambda: results.append(work(job))))
        while errand := job.next_errand():
            errand()
    except BaseException:
        job.interrupted.value = 1
        job.done.wait(GRACE_SECONDS)
        raise
    if job.failure is not None:
        # The worker's frames say nothing about a mistake in the input.
        raise job.failure.with_traceback(None) if isinstance(job.failure, Error) else job.failure
    return results[0]
