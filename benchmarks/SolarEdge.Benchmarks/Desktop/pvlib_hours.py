"""The baseline for replay: read minutes, add the sun and Erbs's model, and average to hours."""

import sys

import pandas as pd
import pvlib


def main(path: str, latitude: float, longitude: float) -> None:
    minutes = pd.read_csv(path, index_col="time_utc", parse_dates=True)
    middles = minutes.index - pd.Timedelta(seconds=30)
    zenith = pvlib.solarposition.get_solarposition(middles, latitude, longitude)["zenith"].to_numpy()
    model = pvlib.irradiance.erbs(minutes["ghi"].to_numpy(), zenith, middles.dayofyear.to_numpy())
    minutes = minutes.assign(solar_zenith=zenith, kt=model["kt"], dhi_model=model["dhi"], dni_model=model["dni"])
    minutes.resample("60min", closed="right", label="right").mean().to_csv(sys.stdout)


main(sys.argv[1], float(sys.argv[2]), float(sys.argv[3]))
