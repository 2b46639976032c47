"""The operators on digraphs. `symrank.kernel.meanings` says what each means."""

from symrank.language.signature import GRAPH, INTEGER, REAL, Operator

GRAPH_OPERATORS = {
    "order": Operator((GRAPH,), INTEGER, latex=r"N(#1)"),
    "root_rank": Operator((GRAPH, REAL), REAL, latex=r"\mathcal{P}(#1; #2)"),
}
