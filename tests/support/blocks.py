"""Finding the tables, figures and other blocks of a kind's sections."""

from khangchan.report.document import Section


def blocks_of(blocks, wanted, leaving_out=None):
    for block in blocks:
        if isinstance(block, Section) and (block.part is None or block.part != leaving_out):
            yield from blocks_of(block.blocks, wanted, leaving_out)
        elif isinstance(block, wanted):
            yield block
