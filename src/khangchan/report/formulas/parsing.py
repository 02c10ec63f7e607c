"""From tokens to the tree. Whatever is not plainly a fraction keeps its slash and its brackets, and so its meaning."""

from collections.abc import Sequence
from dataclasses import replace

from khangchan.report.formulas.tokens import Token, bare, source_of, tokens_of
from khangchan.report.formulas.tree import (
    SIGNS,
    TIMES,
    Bracket,
    Fraction,
    Group,
    Kind,
    Leaf,
    Node,
    Root,
    Row,
    Scripted,
    core,
    is_a,
    is_operator,
    is_tall,
    walk,
)
from khangchan.text import Language, Words

_CLOSING = dict(zip("([{⌈⌊|", ")]}⌉⌋|", strict=True))
_BETWEEN: tuple[Kind, ...] = ("operator", "relation", "separator")
_DEEPEST = 12
_SPACE = Leaf("text", " ")
_STAR = Leaf("text", "*")
_Spaced = tuple[Node, bool]  # with whether a space comes before it


def parse(words: Words, language: Language) -> Row:
    return _parse(source_of(words, language), stacked=True)


def symbols(words: Words, language: Language) -> list[str]:
    """The variables in the order of their first use, spelt as in the notation, without powers."""
    found, seen = [], set()
    for node in walk(parse(words, language)):
        letter = core(node)
        if isinstance(letter, Leaf) and letter.kind == "variable" and id(letter) not in seen:
            seen.add(id(letter))
            while isinstance(node, Scripted) and isinstance(node.base, Scripted):
                node = node.base
            scripted = node if isinstance(node, Scripted) else Scripted(node)
            found.append(letter.text + (scripted.below and f"~{scripted.below}~") + "*" * (scripted.above == (_STAR,)))
    return list(dict.fromkeys(found))


def _parse(source: str, stacked: bool) -> Row:
    tokens = tokens_of(source)
    pairs = _pairs(tokens)
    # With a bracket unmatched, there is no telling what a slash divides.
    brackets = sum(token.kind in ("open", "close", "bar") for token in tokens)
    return _row(tokens, 0, len(tokens), pairs, stacked and brackets == 2 * len(pairs))


def _pairs(tokens: Sequence[Token]) -> dict[int, int]:
    """Where each bracket closes, by where it opens."""
    pairs, opened = {}, list[int]()
    for index, token in enumerate(tokens):
        if token.kind not in ("open", "close", "bar"):
            continue
        awaits_operand = index > 0 and (tokens[index - 1].kind in ("operator", "root") or index - 1 in opened[-1:])
        if opened and token.text == _CLOSING[tokens[opened[-1]].text] and not (token.kind == "bar" and awaits_operand):
            start = opened.pop()
            if len(opened) < _DEEPEST:
                pairs[start] = index
        elif token.kind != "close":
            opened.append(index)
    return pairs


def _row(tokens: Sequence[Token], index: int, end: int, pairs: dict[int, int], stacked: bool) -> Row:
    atoms: list[_Spaced] = []
    while index < end:
        kind, text, spaced = tokens[index]
        if index in pairs:
            atoms.append((Bracket(text, _row(tokens, index + 1, pairs[index], pairs, stacked), _CLOSING[text]), spaced))
            index = pairs[index]
        elif kind in ("sub", "super", "mark"):
            scripted = _scripted(atoms[-1][0], tokens[index]) if atoms and not spaced else None
            if scripted is None:
                atoms.append((Leaf("text", bare(text)), spaced))
            else:
                atoms[-1] = (scripted, atoms[-1][1])
        elif kind == "number" and "e" in text:
            digits, power = text.split("e")
            ten = Scripted(Leaf("number", "10"), above=_parse(str(int(power[:9])), stacked=False))
            atoms.append((Group((Leaf("number", digits), Leaf("operator", "×"), ten)), spaced))
        elif kind == "root":
            atoms.append((Root((), "3" * (text == "∛")), spaced))
        else:
            atoms.append((Leaf("text" if kind in ("open", "close", "bar") else kind, text), spaced))
        index += 1
    row = _signed(_grouped(_rooted(atoms)))
    return _joined(_stacked(row) if stacked else row)


def _scripted(base: Node, script: Token) -> Node | None:
    if is_a(base, *_BETWEEN) or (isinstance(base, Root) and not base.body):
        return None
    if script.kind == "mark" and script.text != "*":
        letter = core(base)
        if not (isinstance(letter, Leaf) and letter.kind == "variable"):
            return None
        primed = Leaf("variable", letter.text + "′")
        return replace(base, base=primed) if isinstance(base, Scripted) and base.base is letter else primed
    held = base if isinstance(base, Scripted) else Scripted(base)
    if script.kind == "sub":
        return replace(held, below=held.below + script.text)
    above = (_STAR,) if script.kind == "mark" else _parse(script.text, stacked=False)
    if held.above == (_STAR,) and not isinstance(held.base, Scripted):
        return Scripted(held, above=above)
    return replace(held, above=held.above + above)


def _is_operand(node: Node | None) -> bool:
    return node is not None and not is_a(core(node), "text", *_BETWEEN)


def _unbracketed(row: Sequence[Node]) -> Row:
    """A fraction's bar or a root's does the work of brackets around the whole."""
    only = row[0]
    if len(row) > 1 or not isinstance(only, Bracket) or only.opening not in "([":
        return tuple(row)
    return only.body if only.body and not any(is_a(node, "separator", "relation") for node in only.body) else (only,)


def _rooted(atoms: Sequence[_Spaced]) -> list[_Spaced]:
    done: list[_Spaced] = []
    for node, spaced in reversed(atoms):
        if not isinstance(node, Root):
            done.append((node, spaced))
        elif done and _is_operand(done[-1][0]) and not isinstance(done[-1][0], Root):
            done[-1] = (replace(node, body=_unbracketed([done[-1][0]])), spaced)
        else:
            done.append((Leaf("text", "∛" if node.degree else "√"), spaced))
    return done[::-1]


def _grouped(atoms: Sequence[_Spaced]) -> list[Node]:
    """Operands written together become one. A space that no sign stands for is kept as text."""
    runs: list[list[Node]] = []
    for node, spaced in atoms:
        last = runs[-1][-1] if runs else None
        if last is not None and _is_operand(last) and _is_operand(node):
            if not spaced or is_a(core(last), "function", "sum"):
                runs[-1].append(node)
                continue
            if is_a(node, "unit") and not isinstance(last, Bracket):
                runs[-1] += [_SPACE, node]
                continue
        if spaced and last is not None and not is_a(last, *_BETWEEN) and not is_a(node, *_BETWEEN):
            runs.append([_SPACE])
        runs.append([node])
    return [run[0] if len(run) == 1 else Group(tuple(run)) for run in runs]


def _signed(row: Sequence[Node]) -> list[Node]:
    """A sign with nothing to its left joins its operand, in brackets if it follows an operator."""
    done: list[Node] = []
    for node in row:
        before = done[-2] if len(done) > 1 else None
        if done and is_operator(done[-1], *SIGNS) and _is_operand(node):
            if before is None or is_a(before, "relation", "separator"):
                done[-1] = Group((done[-1], node))
                continue
            if is_a(before, "operator"):
                done[-1] = Bracket("(", (Group((done[-1], node)),), ")")
                continue
        done.append(node)
    return done


def _stacked(row: Sequence[Node]) -> list[Node]:
    done: list[Node] = []
    start = 0
    while start < len(row):
        end = start + 1
        while end + 1 < len(row) and is_operator(row[end], "/", *TIMES) and _is_operand(row[end - 1]):
            if not _is_operand(row[end + 1]):
                break
            end += 2
        product = row[start:end]
        before, after = row[start - 1] if start else None, row[end] if end < len(row) else None
        is_plain = is_operator(before, "/") or _is_ratio(product, before, after) or _divides_terms(product)
        is_plain = is_plain or _ends_in_a_stray_unit(product)
        done += product if is_plain else map(_freed, _fractions(product))
        start = end
    return done


def _freed(node: Node) -> Node:
    """Without brackets that hold only a fraction or a number."""
    if isinstance(node, Bracket) and node.opening == "(" and len(node.body) == 1:
        return node.body[0] if isinstance(node.body[0], Fraction) or is_a(node.body[0], "number") else node
    return node


def _ends_in_a_stray_unit(product: Sequence[Node]) -> bool:
    """In 30/4 m, the unit may be the quotient's or the divisor's."""
    *others, last = product
    has_unit = isinstance(last, Group) and _SPACE in last.body
    return has_unit and bool(others) and is_operator(others[-1], "/") and _SPACE not in walk(tuple(others))


def _divides_terms(product: Sequence[Node]) -> bool:
    """As in Σh~i~/v~i~, where a bar under the whole would divide the sum."""
    opened: Node | None = None
    for sign, node in zip((None, *product[1::2]), product[::2], strict=True):
        if opened is not None and is_operator(sign, "/") and _sums(opened, node):
            return True
        opened = node if _opens_a_sum(node) else opened
    return False


def _opens_a_sum(node: Node) -> bool:
    return isinstance(node, Group) and is_a(core(node.body[0]), "sum")


def _is_ratio(product: Sequence[Node], before: Node | None, after: Node | None) -> bool:
    """Whole numbers in a phrase, as in "the 100/30 rule"."""
    whole = all(isinstance(node, Leaf) and (node.text.isdigit() or node.text == "/") for node in product)
    return whole and (is_a(before, "text") or is_a(after, "text")) and not is_a(after, "relation", "operator")


def _fractions(product: Sequence[Node]) -> list[Node]:
    """Of operands with ·, × or / between them, read from left to right."""
    done, index = [product[0]], 1
    while index < len(product):
        sign, end = product[index], index + 2
        if not is_operator(sign, "/"):
            done += product[index:end]
            index = end
            continue
        while end < len(product) and is_operator(product[end], *TIMES) and _sums(product[index + 1], product[end + 1]):
            end += 2
        below, last = product[index + 1 : end], done[-1]
        if isinstance(last, Fraction):
            added = any(is_operator(node, *SIGNS) for node in last.denominator)
            first = (Bracket("(", last.denominator, ")"),) if added else last.denominator
            done[-1] = Fraction(last.numerator, (*first, Leaf("operator", "·"), *below))
        else:
            start = len(done) - 1
            while start and not is_tall((done[start - 2], done[start])):
                start -= 2
            done[start:] = [Fraction(_unbracketed(done[start:]), _unbracketed(below))]
        index = end
    return done


def _sums(first: Node, factor: Node) -> bool:
    """Whether a factor lies within the sum that `first` opens: it does if it carries the sum's index."""

    def indices(node: Node) -> set[str]:
        return {each.below.split(",")[-1] for each in walk((node,)) if isinstance(each, Scripted)} & set("ijkn")

    has_its_own = any(is_a(node, "sum") for node in walk((factor,)))
    return _opens_a_sum(first) and not has_its_own and bool(indices(first) & indices(factor))


def _joined(row: Sequence[Node]) -> Row:
    done: list[Node] = []
    for node in row:
        last = done[-1] if done else None
        if isinstance(node, Leaf) and isinstance(last, Leaf) and node.kind == last.kind == "text":
            done[-1] = Leaf("text", last.text + node.text)
        else:
            done.append(node)
    return tuple(done)
