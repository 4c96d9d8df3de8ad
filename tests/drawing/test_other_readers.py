"""What the DXF must hold for programs that draw and print it their own way."""

import re

import ezdxf
import pytest

import partgen as pg
from tests.sheet_reader import ReadSheet


@pytest.mark.parametrize(("sheet", "size"), [("A4", (297, 210)), ("A2", (594, 420))])
def test_the_paper_to_print_on_is_the_sheet(sheet, size, tmp_path):
    doc = ezdxf.readfile(pg.Washer(size="M8").export(tmp_path / "a.dxf", sheet=sheet))
    assert tuple(doc.header["$PLIMMAX"])[:2] == size


def test_a_radius_with_a_far_center_is_no_dimension_entity(tmp_path):
    sheet = ReadSheet(pg.Sprocket(**pg.Sprocket.examples[0]).export(tmp_path / "a.dxf"))
    centers = [each.dxf.defpoint for each in sheet.dimensions if each.dimtype == 4]
    written = [words for words, _, _ in sheet.text_lines if re.fullmatch(r"R[\d.]+", words)]
    assert 0 < len(centers) < len(written)
    assert all(0 < at.x < sheet.size[0] and 0 < at.y < sheet.size[1] for at in centers)
