"""What a refusal must look like."""

import partgen as pg


def refusal(kind, values):
    """The error if the case is refused, as it must be by creating the part; otherwise None."""
    try:
        part = kind(**values)
    except pg.PartError as error:
        assert error.parameter in kind.declared(), f"names no parameter of the kind: {error}"
        assert error.remedy, f"has no remedy: {error}"
        return error
    part.report()
    return None
