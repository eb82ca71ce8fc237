# Daily NOx at 29 London stations: the 23 models of Knoblauch and Damoulas (2018). See docs/paper.md.
#
#   ./nilometer detect ../shared/data/paper/air-pollution.csv --universe examples/air-pollution.yaml
version: 1
transform: weekday-means

# Rings out to 10, 20, 30, 40 and 100 km, as the crow flies and by road.
neighbours:
  - distance-matrix: {name: direct, file: ../../shared/data/paper/air-euclidean-distances.csv, radii: &km [10, 20, 30, 40, 100]}
  - distance-matrix: {name: road, file: ../../shared/data/paper/air-road-distances.csv, radii: *km}

model:
  - bar:
      lags: 1
      <<: &priors {noise: shared, prior-shape: 100, prior-scale: 25, prior-variance: 0.0005}
  - ssbvar: {neighbours: direct, rings: 1..2, lags: 1..5, <<: *priors}
  - ssbvar: {neighbours: direct, rings: 3, lags: 1, <<: *priors}
  - ssbvar: {neighbours: road, rings: 1..2, lags: 1..5, <<: *priors}
  - ssbvar: {neighbours: road, rings: 3, lags: 1, <<: *priors}

hazard: constant:mean=180
prune: top:keep=75

# The two models that lead on most days, and a shorter against a longer memory with the same rings.
bayes-factor:
  - ssbvar:neighbours=direct,rings=3,lags=1 vs ssbvar:neighbours=direct,rings=2,lags=5
  - ssbvar:neighbours=direct,rings=2,lags=3 vs ssbvar:neighbours=direct,rings=2,lags=5
