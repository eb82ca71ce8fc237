# Monthly temperatures at 21 UK stations, with models like those of Knoblauch and Damoulas (2018). See docs/paper.md.
#
#   ./nilometer detect ../shared/data/paper/temperatures.csv --universe examples/temperatures.yaml
version: 1
transform: month-means

# Rings out to 150, 300 and 500 km.
neighbours:
  - distance: {file: ../../shared/data/paper/temperature-stations.csv, radii: [150, 300, 500]}

# Two speeds at which the neighbourhood narrows with the lag, and a model with no neighbours to beat.
model:
  - bar:
      lags: 1
      <<: &priors {noise: shared, prior-shape: 100, prior-scale: 25, prior-variance: 0.0005}
  - ssbvar: {name: narrow, rings: 2, lags: 5..7, decay: linear, <<: *priors}
  - ssbvar: {name: wide, rings: 3, lags: 5..7, decay: linear, <<: *priors}

hazard: constant:mean=1000
prune: top:keep=75
sgv-window: 96
