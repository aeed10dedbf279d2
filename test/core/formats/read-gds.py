"""Run by KLayout: writes what it finds in each GDSII file of `folder` beside it, on the grid and with y downwards."""

import glob
import json

import pya


def read(path):
    layout = pya.Layout()
    layout.read(path)
    top = layout.top_cell()
    bounds = top.dbbox()

    def shapes(layer):
        found = top.begin_shapes_rec(layout.layer(layer, 0))
        while not found.at_end():
            yield found.shape(), found.dtrans()
            found.next()

    def boxes(layer):
        return [shape.dbbox().transformed(transform) for shape, transform in shapes(layer)]

    def point(x, y):
        return f"{round(x, 3):.10g},{round(bounds.top - y, 3) + 0:.10g}".replace("-0", "0")

    def labels(layer):
        texts = [shape.dtext.transformed(transform) for shape, transform in shapes(layer)]
        return sorted(f"{text.string} {point(text.x, text.y)}" for text in texts)

    instances = {cell.name: 0 for cell in layout.each_cell()}
    instances[top.name] = 1
    arrays = 0
    for cell in map(layout.cell, layout.each_cell_top_down()):
        for instance in cell.each_inst():
            instances[instance.cell.name] += instance.size() * instances[cell.name]
            arrays += instance.is_regular_array()

    return {
        "bounds": [round(value, 3) + 0 for value in (bounds.left, bounds.bottom, bounds.right, bounds.top)],
        "structures": list(instances),
        "instances": instances,
        "arrays": arrays,
        "wireLengths": [round(sum(shape.dpath.length() for shape, _ in shapes(layer))) for layer in (1, 3)],
        "cells": sorted(f"{point(box.left, box.top)} {round(box.width())},{round(box.height())}" for box in boxes(10)),
        "vias": sorted(point(box.center().x, box.center().y) for box in boxes(2)),
        "pins": labels(20),
        "ports": labels(21),
    }


for path in glob.glob(f"{folder}/*.gds"):
    with open(f"{path}.json", "w") as output:
        json.dump(read(path), output)
