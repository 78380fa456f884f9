"""`topsides`. The libraries take a moment to load, and Ctrl-C then must leave no traceback."""

import gc


def main() -> int:
    # The libraries make many objects that live to the end. Scanning them for garbage, as they
    # load and again at exit, takes a fifth of a short command's time.
    gc.set_threshold(100_000)
    try:
        from topsides_gui._cli.main import main as run_command

        return run_command()
    except KeyboardInterrupt:
        return 130
    finally:
        gc.freeze()
