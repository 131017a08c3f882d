"""The reference OpenQASM 3 parser, run in its quick mode and with errors that have a place."""

import re
import threading
from functools import partial
from typing import Any

from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.foreign import with_names

_PARSING = threading.Lock()
"""All of ANTLR's parsers add to one table of predictions, which it does not guard."""


def parse_qasm(source: Source) -> Any:
    """The syntax tree. The quick reading uses private parts of `openqasm3` and ANTLR. If one of
    them is missing or has changed, the public call gives the same tree, more slowly."""
    with _PARSING:
        try:
            return _quick(source)
        except QsvtcError:
            raise
        except Exception:
            return _public(source)


def _quick(source: Source) -> Any:
    """SLL prediction gives the same tree as the default, several times sooner. Text that it
    rejects gets a second reading with the default."""
    from antlr4 import BailErrorStrategy, CommonTokenStream, InputStream, PredictionMode
    from antlr4.error.ErrorListener import ErrorListener
    from antlr4.error.Errors import ParseCancellationException
    from openqasm3 import parser

    class Refuse(ErrorListener):  # type: ignore[misc]
        def syntaxError(self, _: Any, symbol: Any, line: int, column: int, *more: Any) -> None:
            raise _failure(source, "syntax error: unexpected character", line, column)

    lexer = parser.qasm3Lexer(InputStream(source.text))
    lexer.removeErrorListeners()
    lexer.addErrorListener(Refuse())
    tokens = CommonTokenStream(lexer)
    for mode in (PredictionMode.SLL, PredictionMode.LL):
        tokens.reset()
        reader = parser.qasm3Parser(tokens)
        reader.removeErrorListeners()
        # Setting an attribute that ANTLR no longer reads would let it patch up bad text unseen.
        if not hasattr(reader, "_errHandler"):
            raise AttributeError("_errHandler")
        reader._errHandler = BailErrorStrategy()
        reader._interp.predictionMode = mode
        try:
            return parser.QASMNodeVisitor().visitProgram(reader.program())
        except ParseCancellationException as error:
            token = error.args[0].offendingToken
        except parser.QASM3ParsingError as error:
            raise _placed(source, error) from None
    raise _unexpected(source, token)


def _public(source: Source) -> Any:
    import openqasm3

    def quiet(name: str, *arguments: Any) -> Any:
        """ANTLR would print its errors as it goes."""
        reader = getattr(openqasm3.parser, name)(*arguments)
        reader.removeErrorListeners()
        return reader

    readers = {name: partial(quiet, name) for name in ("qasm3Lexer", "qasm3Parser")}
    # It refuses a version of 2, though it reads such text.
    text = re.sub(r"(OPENQASM\s+)2", r"\g<1>3", source.text)
    try:
        return with_names(openqasm3.parse, **readers)(text)
    except RecursionError:
        raise _failure(source, "an expression is nested too deeply") from None
    except (AttributeError, IndexError, TypeError, ValueError):
        raise _failure(source, "this is not an OpenQASM 3 program") from None
    except Exception as error:
        for reason in getattr(error.__cause__, "args", ()):
            if token := getattr(reason, "offendingToken", None):
                raise _unexpected(source, token) from None
        raise _placed(source, error) from None


def _placed(source: Source, error: Exception) -> QsvtcError:
    place = re.match(r"L(\d+):C(\d+): (.*)", str(error))
    line, column, cause = place.groups() if place else (1, 0, error)
    return _failure(source, brief(cause, 200), int(line), int(column))


def _unexpected(source: Source, token: Any) -> QsvtcError:
    cause = f"syntax error at `{brief(token.text)}`"
    if token.text == "j":
        cause += "; OpenQASM has no complex angles, so transpile such a gate first"
    return _failure(source, cause, token.line, token.column)


def _failure(source: Source, cause: str, line: int = 1, column: int = 0) -> QsvtcError:
    hint = "correct the OpenQASM 3 at or just before this place"
    return QsvtcError(cause, hint, source.at(line, column))
