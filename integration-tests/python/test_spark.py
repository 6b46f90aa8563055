"""The manual's Spark command, in two executor processes, against the same job on one machine."""

import re

import numpy as np
import openpmd_api as io
from conftest import ROOT, beamweight
from recipe import follow
from scipy.constants import c, e, m_e

ROWS = 1_200_000
BLOSC = '{"adios2": {"dataset": {"operators": [{"type": "blosc", "parameters": {"compressor": "zstd"}}]}}}'


def write_dump(path):
    """A third is plasma. The rest is too large for the driver to copy, so the executors cut it as they read."""
    rng = np.random.default_rng(1)
    uz = np.where(np.arange(ROWS) % 3 == 0, 0, 200) + rng.standard_normal(ROWS)
    series = io.Series(str(path / "dump_%T.bp5"), io.Access.create, BLOSC)
    species = series.iterations[0].particles["electrons"]
    columns = {("position", axis): 1e-6 * rng.standard_normal(ROWS) for axis in "xyz"}
    columns |= {("momentum", axis): m_e * c * rng.standard_normal(ROWS) for axis in "xy"}
    columns |= {("momentum", "z"): m_e * c * uz, ("weighting", io.Record_Component.SCALAR): 1 + rng.random(ROWS)}
    for (record, axis), values in columns.items():
        species[record][axis].reset_dataset(io.Dataset(values.dtype, values.shape))
        species[record][axis].store_chunk(values)
    species["momentum"].unit_dimension = {io.Unit_Dimension.M: 1, io.Unit_Dimension.L: 1, io.Unit_Dimension.T: -1}
    for record, value, dimension in (("mass", m_e, {"M": 1}), ("charge", -e, {"T": 1, "I": 1})):
        component = species[record][io.Record_Component.SCALAR]
        component.reset_dataset(io.Dataset(np.dtype("f8"), [ROWS]))
        component.make_constant(value)
        species[record].unit_dimension = {getattr(io.Unit_Dimension, name): n for name, n in dimension.items()}
    series.close()


def test_two_executors_write_what_one_machine_writes(tmp_path, monkeypatch):
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
    monkeypatch.setenv("SPARK_CONF_DIR", str(tmp_path))
    (tmp_path / "spark-defaults.conf").write_text(
        "spark.ui.enabled false\nspark.scheduler.minRegisteredResourcesRatio 1\nspark.cores.max 2\n"
        "spark.serializer org.apache.spark.serializer.KryoSerializer\n"
    )
    (tmp_path / "spark").symlink_to(ROOT / "spark")
    write_dump(tmp_path / "diags")

    printed = follow("docs/spark.md", tmp_path)

    options = ["--where", "Ekin > 50MeV", "--recentre", "t", "-n", "20k"]
    local = beamweight("reweight", tmp_path / "diags", tmp_path / "local.sdds", *options)
    assert local["beams"][0]["cuts"][0]["kept_count"] == 800_000
    assert set(re.findall(r"Finished task .*\(executor (\w+)\)", printed)) == {"0", "1"}
    assert (tmp_path / "bunch.sdds").read_bytes() == (tmp_path / "local.sdds").read_bytes()
