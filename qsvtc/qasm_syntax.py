"""The reference OpenQASM 3 parser, run in its quick mode and with errors that have a place."""

import re
from typing import Any

from qsvtc.diagnostics import QsvtcError, Source, brief


def parse_qasm(source: Source) -> Any:
    """The syntax tree. SLL prediction gives the same tree as the default, several times sooner;
    text that it rejects gets a second reading with the default."""
    from antlr4 import BailErrorStrategy, CommonTokenStream, InputStream, PredictionMode
    from antlr4.error.ErrorListener import ErrorListener
    from antlr4.error.Errors import ParseCancellationException
    from openqasm3 import parser

    def failure(cause: str, line: int, column: int) -> QsvtcError:
        hint = "correct the OpenQASM 3 at or just before this place"
        return QsvtcError(cause, hint, source.at(line, column))

    class Refuse(ErrorListener):  # type: ignore[misc]
        def syntaxError(self, _: Any, symbol: Any, line: int, column: int, *more: Any) -> None:
            raise failure("syntax error: unexpected character", line, column)

    lexer = parser.qasm3Lexer(InputStream(source.text))
    lexer.removeErrorListeners()
    lexer.addErrorListener(Refuse())
    tokens = CommonTokenStream(lexer)
    for mode in (PredictionMode.SLL, PredictionMode.LL):
        tokens.reset()
        reader = parser.qasm3Parser(tokens)
        reader.removeErrorListeners()
        reader._errHandler = BailErrorStrategy()
        reader._interp.predictionMode = mode
        try:
            return parser.QASMNodeVisitor().visitProgram(reader.program())
        except ParseCancellationException as error:
            token = error.args[0].offendingToken
        except parser.QASM3ParsingError as error:
            place = re.match(r"L(\d+):C(\d+): (.*)", str(error))
            line, column, cause = place.groups() if place else (1, 0, error)
            raise failure(brief(cause, 200), int(line), int(column)) from None
        except RecursionError:
            raise failure("an expression is nested too deeply", 1, 0) from None
        except (AttributeError, IndexError, TypeError, ValueError):
            raise failure("this is not an OpenQASM 3 program", 1, 0) from None
    note = "; OpenQASM has no complex angles, so transpile such a gate first" * (token.text == "j")
    raise failure(f"syntax error at `{brief(token.text)}`{note}", token.line, token.column)
