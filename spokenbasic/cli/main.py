"""The `spokenbasic` command. It imports only the subcommand that is asked for, to start quickly."""

import gc
import io
import os
import sys
import warnings
from importlib import import_module

import click

from spokenbasic.cli.printing import format_warning, print_error, print_note
from spokenbasic.errors import SpokenBasicError
from spokenbasic.textfile import describe_os_error

_COMMANDS = (
    "repl",
    "web",
    "run",
    "recover",
    "script",
    "transcribe",
    "eval",
    "replay",
    "search",
    "explain",
    "enroll",
    "devices",
    "models",
)
_MODULES = {"eval": "evaluate"}
_DEFAULT = "repl"
_HELP_OPTIONS = ("-h", "--help")
_THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_INTERRUPTED = 130


class _Commands(click.Group):
    """A lazy group in which anything that is not a command goes to the REPL."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return _load(cmd_name) if cmd_name in _COMMANDS else None

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if not args or _belongs_to_repl(args[0]):
            _refuse_late_command(ctx, args)
            args = [_DEFAULT, *args]
        elif args[0] not in _COMMANDS and not args[0].startswith("-"):
            ctx.fail(_no_such_command(args[0]))
        return super().parse_args(ctx, args)

    def format_usage(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write_usage(ctx.command_path, "[OPTIONS] [PROGRAM.bas]")
        formatter.write_usage(ctx.command_path, "COMMAND [ARGS]...", prefix="   or: ")

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        self.format_commands(ctx, formatter)
        parameters = (*_load(_DEFAULT).params, *self.get_params(ctx))
        records = (each.get_help_record(ctx) for each in parameters if isinstance(each, click.Option))
        with formatter.section("Options"):
            formatter.write_dl([record for record in records if record])


def _load(name: str) -> click.Command:
    return import_module(f"spokenbasic.cli.{_MODULES.get(name, name)}").command


def _belongs_to_repl(argument: str) -> bool:
    if argument in (*_COMMANDS, *_HELP_OPTIONS, "--version"):
        return False
    looks_like_path = "." in argument or os.sep in argument or os.path.isfile(argument)
    return argument.startswith("-") or looks_like_path


def _refuse_late_command(ctx: click.Context, args: list[str]) -> None:
    """In `spokenbasic --lang ja transcribe a.wav`, the REPL would take the command for a program."""
    options = (each for each in _load(_DEFAULT).params if isinstance(each, click.Option))
    take_a_value = {name for option in options if not option.is_flag for name in option.opts}
    for place in range(1, len(args)):
        if args[place] in _COMMANDS and args[place - 1] not in take_a_value:
            reordered = " ".join([args[place], *args[:place], *args[place + 1 :]])
            ctx.fail(f"The command comes first: spokenbasic {reordered}")


def _no_such_command(name: str) -> str:
    from difflib import get_close_matches

    close = get_close_matches(name.lower(), _COMMANDS, n=1)
    return f"No such command or program {name!r}." + (f" Did you mean {close[0]!r}?" if close else "")


@click.group(cls=_Commands, context_settings={"help_option_names": _HELP_OPTIONS, "max_content_width": 100})
@click.version_option(package_name="spokenbasic", message="%(prog)s %(version)s")
def commands() -> None:
    """Say a line of BASIC and it appears; say "run" and it runs.

    Without a command, this opens the REPL and listens. Each command has its own --help.
    """


def main() -> None:
    """Run the command line. Exit with 0, with 1 for a failure, or with 2 for wrong usage."""
    # Imports make many objects and little garbage; collecting at the default rate only slows start-up.
    gc.set_threshold(50_000)
    # The arrays here are small: a pool of BLAS threads costs start-up time and spins while idle.
    for variable in _THREAD_VARIABLES:
        os.environ.setdefault(variable, "1")
    warnings.formatwarning = format_warning
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        sys.exit(_dispatch())
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except OSError as error:
        _report_system_error(error)
        sys.exit(1)


def _dispatch() -> int:
    try:
        status = commands.main(prog_name="spokenbasic", standalone_mode=False)
    except click.Abort:
        return _INTERRUPTED
    except click.ClickException as error:
        shown = io.StringIO()
        error.show(shown)
        print_note(shown.getvalue().rstrip("\n"))
        return error.exit_code
    except SpokenBasicError as error:
        print_error(error)
        return 1
    finally:
        if sys.stdout is not None:
            sys.stdout.flush()
    return status if isinstance(status, int) else 0


def _report_system_error(error: OSError) -> None:
    if not isinstance(error, BrokenPipeError):
        place = f"{error.filename}: " if error.filename else ""
        print_error(place + describe_os_error(error))
    # If stdout is what failed, Python would try it once more on the way out, and complain.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
