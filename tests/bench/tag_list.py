"""Writes a tag list of any length, as a plant's I/O list might be."""

import csv
from pathlib import Path

# The tags of one pump: name, type, unit, low, high, access.
TAGS = [("Running", "Bool", "", "", "", "R"), ("Fault", "Bool", "", "", "", "R"), ("Start", "Bool", "", "", "", "RW"),
        ("Stop", "Bool", "", "", "", "RW"), ("Mode", "Int", "", "", "", "RW"), ("Starts", "DInt", "", "", "", "R"),
        ("Hours", "DInt", "h", "", "", "R"), ("Speed", "Real", "rpm", "0", "3000", "RW"),
        ("Flow", "Real", "m3/h", "0", "120", "R"), ("Temperature", "Real", "°C", "-20", "120", "R")]


def write_tag_list(path: Path, rows: int, is_flat: bool) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(["Path", "Name", "Type", "Unit", "Min", "Max", "Access", "Address", "Description"])
        for row in range(rows):
            pump, (name, *columns) = row // len(TAGS), TAGS[row % len(TAGS)]
            place = ["", f"Pump{pump}_{name}"] if is_flat else [f"Area{pump // 100}/Pump{pump}", name]
            writer.writerow([*place, *columns, f"%DB{pump}.DBD{row % len(TAGS) * 4}", f"{name} of pump {pump}"])
