"""Writes the seeded buildings as CSV: FOLDER COUNT.

`tables/` is a portfolio for the built-in rules, and `flat.csv` holds the same buildings for ZEN.
"""

import sys
from pathlib import Path

import pyarrow as pa
import pyarrow.csv
from with_normtrace import labelled, with_units

folder, table = Path(sys.argv[1]), labelled(int(sys.argv[2]))
(folder / "tables").mkdir(parents=True)


def write(path, rows):
    pyarrow.csv.write_csv(rows, folder / path, pyarrow.csv.WriteOptions(quoting_style="none"))


write("flat.csv", table.drop_columns("building"))
write("tables/site.csv", table.select(["building", "intensity", "soil_class"]))
sizes = ["building", "system", "masonry_category", "storey_count", "height", "length", "width"]
write("tables/building.csv", table.select(sizes).rename_columns(with_units(sizes)))
footings = {"building": table["building"], "id": pa.repeat("F1", len(table))}
write("tables/footings.csv", pa.table(footings | {"depth [m]": table["foundation_depth"]}))
print(folder)
