"""`make verify`: every example through LibreCAD, ADMesh and PrusaSlicer, and VTK's distances.

`python -m tests.verify [KIND ...]` leaves LibreCAD's pictures in out/verify/.
"""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from PIL import Image
from vtkmodules.vtkFiltersCore import vtkImplicitPolyDataDistance
from vtkmodules.vtkIOGeometry import vtkSTLReader

import partgen as pg
from partgen.family.processes import core_count
from tests.sheet_reader import ReadSheet

OUT = Path("out/verify")
TOLERANCE = 0.01
REPAIRS = (
    "Total disconnected facets",
    "Degenerate facets",
    "Edges fixed",
    "Facets removed",
    "Facets added",
    "Facets reversed",
    "Backwards edges",
)


def run(*command):
    environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
    done = subprocess.run(command, capture_output=True, timeout=600, env=environment)
    assert done.returncode == 0, f"{command[0]}: {done.stderr.decode(errors='replace')[-200:]}"
    return done.stdout.decode(errors="replace")


def check_sheet(path):
    """LibreCAD must put ink wherever the file has an outline."""
    sheet = ReadSheet(path)
    width, height = sheet.size
    run(
        "librecad",
        "dxf2pdf",
        "-m",
        "-s",
        "1",
        "-f",
        "0,0,0,0",
        "-t",
        path.parent,
        path,
    )
    run(
        "pdftoppm",
        "-r",
        "100",
        "-gray",
        "-png",
        "-singlefile",
        path.with_suffix(".pdf"),
        path.with_suffix(""),
    )
    ink = np.array(Image.open(path.with_suffix(".png")).convert("L")) < 200
    paper = np.array(ink.shape) * 25.4 / 100
    assert np.allclose(paper, (height, width), atol=2), f"printed on {paper.round()} mm"
    rows, columns = np.nonzero(ink)
    # The border's centering marks are the outermost ink, which ties the picture to the sheet.
    left, bottom, right, top = np.array([line.bounds for line in sheet.lines("FRAME")]).T
    for line in sheet.lines("OUTLINE"):
        point = line.interpolate(0.5, normalized=True)
        column = round(
            np.interp(point.x, (left.min(), right.max()), (columns.min(), columns.max()))
        )
        row = round(np.interp(point.y, (bottom.min(), top.max()), (rows.max(), rows.min())))
        assert ink[row - 3 : row + 4, column - 3 : column + 4].any(), f"no outline at {point}"


def check_mesh(path):
    report = run("admesh", path)
    repairs = {name: int(re.search(name + r"\s*:\s*(\d+)", report)[1]) for name in REPAIRS}
    assert not any(repairs.values()), {name: count for name, count in repairs.items() if count}
    # Scaled to suit a desktop printer, as the examples run from 2 mm to over a meter.
    code = path.with_suffix(".gcode")
    settings = [
        "--scale-to-fit",
        "60,60,60",
        "--fill-density",
        "0%",
        "--perimeters",
        "1",
        "--raft-layers",
        "1",
    ]
    run("prusa-slicer", "--export-gcode", *settings, "-o", code, path)
    assert re.search(r"^G1 X.* E", code.read_text(), re.MULTILINE), "nothing is printed"
    code.unlink()


def deviation(part, path):
    """The farthest from the written mesh of some thousands of points on the exact solid."""
    reader, distance = vtkSTLReader(), vtkImplicitPolyDataDistance()
    reader.SetFileName(str(path))
    reader.Update()
    distance.SetInput(reader.GetOutput())
    rng, worst = np.random.default_rng(0), 0.0
    faces = part.solid().Faces()
    for index in rng.permutation(len(faces))[:150]:
        points, _ = faces[index].copy().tessellate(0.003, 0.13)
        for each in rng.permutation(len(points))[:60]:
            worst = max(worst, abs(distance.EvaluateFunction(points[each].toTuple())))
    return worst


def main(names):
    jobs, worst = [], (0.0, "")
    with ThreadPoolExecutor(core_count()) as pool:
        for name in names or pg.kinds():
            for number, example in enumerate(pg.kinds()[name].examples):
                part, stem = pg.make(name, **example), f"{name}-{number}"
                for path in part.save(OUT, "stl,dxf", name=stem, tolerance=TOLERANCE):
                    if path.suffix == ".dxf":
                        jobs.append((path, pool.submit(check_sheet, path)))
                    elif path.stem != stem or not isinstance(part, pg.Assembly):
                        jobs.append((path, pool.submit(check_mesh, path)))
                worst = max(worst, (deviation(part, OUT / f"{stem}.stl") / TOLERANCE, stem))
    faults = [f"{path.name}: {job.exception()!r}" for path, job in jobs if job.exception()]
    sheets = sum(path.suffix == ".dxf" for path, _ in jobs)
    print(*faults, f"{sheets} sheets, {len(jobs) - sheets} meshes, {len(faults)} faults", sep="\n")
    print(f"The worst mesh strays {worst[0]:.2f} of the tolerance ({worst[1]})")
    return bool(faults) or worst[0] > 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
