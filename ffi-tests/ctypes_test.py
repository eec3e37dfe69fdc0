"""The C ABI through plain ctypes, with the standard library alone. Usage: ctypes_test.py LIBRARY"""

import ctypes
import re
import sys
import unittest
from ctypes import byref, c_char_p, c_int64, c_size_t, c_uint8, c_uint32, c_void_p
from pathlib import Path

lib = ctypes.CDLL(sys.argv.pop(1))
lib.mppg_last_error.restype = c_char_p
NULL_POINTER = 1


def exports():
    """Each function's result, name, and parameters as (type, name)."""
    header = (Path(__file__).parent.parent / "include/mppg.h").read_text()
    for result, name, parameters in re.findall(r"^(mppg_status|void) (mppg_\w+)\(([^)]*)\);", header, re.MULTILINE):
        yield result, name, [re.fullmatch(r"\s*(.*?)(\w+)", text).groups() for text in parameters.split(",")]


def new(function, *arguments):
    handle = c_void_p()
    assert function(*arguments, byref(handle)) == 0, lib.mppg_last_error()
    return handle


def small_game():
    game = new(lib.mppg_game_create, 2, (c_uint8 * 2)(0, 1), (c_uint32 * 2)(1, 0))
    for source, target, weight in [(0, 1, 3), (1, 0, -2), (1, 1, 4)]:
        assert lib.mppg_game_add_edge(game, source, target, c_int64(weight)) == 0
    return game


class Abi(unittest.TestCase):
    def test_values_and_winners_are_exact(self):
        game, values, winners = small_game(), (c_int64 * 4)(), (c_uint8 * 2)()
        solution = new(lib.mppg_game_compute_values, game, None)
        self.assertEqual(lib.mppg_solution_values(solution, values, c_size_t(2)), 0)
        self.assertEqual(list(values), [1, 2, 1, 2])
        solution = new(lib.mppg_game_solve_threshold, game, c_int64(2**62 + 1), c_int64(2**63 - 1), None)
        self.assertEqual(lib.mppg_solution_winners(solution, winners, c_size_t(2)), 0)
        self.assertEqual(list(winners), [1, 1])

    def test_every_export_survives_nothing_but_nulls(self):
        for result, name, parameters in exports():
            with self.subTest(name):
                zeros = [ctypes.c_double(0) if kind == "double " else c_void_p() for kind, _ in parameters]
                status = getattr(lib, name)(*zeros)
                if result != "void":
                    self.assertEqual(status, NULL_POINTER)

    def test_each_required_pointer_is_named_when_it_alone_is_null(self):
        game, options = small_game(), new(lib.mppg_options_create)
        lib.mppg_options_set_strategies(options, 1)
        solution = new(lib.mppg_game_compute_values, game, options)
        handles = {
            "game": game,
            "options": options,
            "solution": solution,
            "token": new(lib.mppg_cancel_token_create),
            "buffer": new(lib.mppg_game_label, game, 0),
            "certificate": new(lib.mppg_solution_certificate, solution),
            "controller": new(lib.mppg_controller_create, solution, 0),
            "witness": new(lib.mppg_solution_witness, solution, 0),
            "goal": new(lib.mppg_goal_create, 0, None),
            "amount": b"1",
            "machine": new(lib.mppg_game_machine, game, 0, None, None),
            "decremental": new(lib.mppg_decremental_create, game, c_int64(0), c_int64(1), None),
        }
        optional = {
            ("mppg_options_set_cancel_token", "token"),
            ("mppg_options_set_progress", "user_data"),
            ("mppg_game_draw", "solution"),
            ("mppg_goal_create", "amount"),
            ("mppg_game_machine", "goal"),
            ("mppg_certificate_verify", "out"),
            ("mppg_certificate_verify_threshold", "out"),
            *((f"mppg_options_set_{part}_from", "name") for part in ("weight", "priority", "owner")),
        }
        other_kind = {"mppg_solution_winners", "mppg_solution_credits", "mppg_solution_threshold_text"}

        def valid(kind, name):
            if "*" in kind:
                return handles.get(name) or ctypes.create_string_buffer(256)
            if kind == "double ":
                return ctypes.c_double(100)
            return c_int64({"len": 16, "callback": 0}.get(name, 1))

        checked = 0
        for result, name, parameters in exports():
            for kind, missing in parameters:
                allowed = (name, missing) in optional or kind == "const struct mppg_options *"
                if result == "void" or "*" not in kind or allowed or (name in other_kind and missing == "out"):
                    continue
                with self.subTest(function=name, null=missing):
                    arguments = [None if other == missing else valid(kind, other) for kind, other in parameters]
                    self.assertEqual(getattr(lib, name)(*arguments), NULL_POINTER, lib.mppg_last_error())
                    self.assertIn(f"`{missing}`", lib.mppg_last_error().decode())
                    checked += 1
        self.assertGreater(checked, 100)


unittest.main()
