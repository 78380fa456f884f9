"""`topsides`. The libraries take a moment to load, and Ctrl-C then must leave no traceback."""


def main() -> int:
    try:
        from topsides_gui._cli.main import main as run_command

        return run_command()
    except KeyboardInterrupt:
        return 130
