"""Signals, callbacks, threads, processes and memory."""
import _thread
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

import belay
from support import BENT, ENDLESS, LINE


def pitches(length):
    wire = [(0, 0), (length, 0)]
    return belay.stations(wire, wire, "sqrt(2)^2/2")


def python(script):
    return subprocess.run([sys.executable, "-B", "-c", script], capture_output=True, text=True)


class Stopping(unittest.TestCase):
    def setUp(self):
        # A shell starts a job in the background with this signal ignored.
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))

    def tearDown(self):
        # The search itself has to end, and not only the wait for it.
        for _ in range(6000):
            if len(belay._workers.idle) == sum(thread.name == "belay" for thread in threading.enumerate()):
                break
            time.sleep(0.01)
        else:
            self.fail("a worker is still searching")
        self.assertEqual(pitches(4), 5)
        self.assertIs(signal.getsignal(signal.SIGINT), signal.default_int_handler)

    def test_ctrl_c(self):
        for press in lambda: os.kill(os.getpid(), signal.SIGINT), _thread.interrupt_main:
            for search in (lambda: belay.stations(**ENDLESS, threads=2),
                           lambda: belay.check("claim stations(P, Q, eps) % 2 == 0;", ENDLESS)):
                with self.assertRaises(KeyboardInterrupt):
                    threading.Timer(0.1, press).start()
                    search()

    def test_an_exception_in_a_callback_ends_the_search(self):
        def refuse(news):
            self.assertIs(threading.current_thread(), threading.main_thread())
            raise LookupError(news, pitches(2))

        self.assertRaises(LookupError, belay.stations, **ENDLESS, on_progress=refuse)
        self.assertRaises(LookupError, belay.check, "claim 1 == 1;", on_claim=refuse)
        self.assertRaises(LookupError, belay.check, "claim 1 == 1; claim stations(P, Q, eps) % 2 == 0;", ENDLESS, on_claim=refuse)


class Sharing(unittest.TestCase):
    def test_threads(self):
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(pitches, range(1, 25))), list(range(2, 26)))

    def test_small_stacks(self):
        done = python("""if True:
            import threading, belay
            threading.stack_size(256 * 1024)
            deep = "gadget f(n) = if n == 0 then 0 else 1 + f(n - 1); claim f(400) == 400;"
            threading.Thread(target=lambda: print(bool(belay.check(deep, on_claim=lambda claim: print(claim.line))))).start()""")
        self.assertEqual((done.stdout, done.stderr), ("1\nTrue\n", ""))

    def test_processes(self):
        d = belay.frechet(LINE, BENT)
        for method in "fork", "spawn":
            with multiprocessing.get_context(method).Pool(2) as pool:
                self.assertEqual(pool.map(pitches, [3, 4]), [4, 5])
                self.assertEqual(pool.apply(belay.frechet, (LINE, BENT)), d)
                self.assertRaises(belay.Error, pool.apply, belay.Number, ("1/0",))

    @unittest.skipUnless(sys.platform == "linux", "only Linux limits the address space")
    def test_lack_of_memory(self):
        done = python("""if True:
            import resource, belay
            belay.check("claim 1 == 1;")
            used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (used + 2**25, resource.getrlimit(resource.RLIMIT_AS)[1]))
            try:
                belay.check("let many = [(i, i) for i in 1 .. 3000000];")
            except MemoryError as error:
                print(error, belay.frechet([(0, 0)], [(1, 1)]))""")
        self.assertEqual((done.stdout, done.stderr), ("belay ran out of memory sqrt(2)\n", ""))

    def test_nothing_else_is_imported(self):
        done = python("import sys, belay; belay.Number(1); print({'numpy', 'sympy', 'shapely'} & set(sys.modules))")
        self.assertEqual(done.stdout, "set()\n")
