package io.github.nilometer.transforms.season;

import io.github.nilometer.api.data.Covariate;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.transform.Transform;
import io.github.nilometer.transforms.season.follow.Expectation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes each series' cycles out of it, and leaves alone those that have none. */
final class SeasonTransform implements Transform {
    private static final CycleCovariate[] KINDS = CycleCovariate.values();

    private final @Nullable SeriesSeason[] seasons;
    private final List<Covariate> covariates = new ArrayList<>();

    /** Creates a transform that offers the cycles to the models, if they are to report its changes. */
    SeasonTransform(@Nullable SeriesSeason[] seasons, boolean offersCycles) {
        this.seasons = seasons;
        for (int series = 0; series < seasons.length && offersCycles; series++) {
            for (int k = 0; k < KINDS.length && seasons[series] != null; k++) {
                covariates.add(KINDS[k].of(series));
            }
        }
    }

    @Override
    public double apply(int series, double value, RowPosition position) {
        SeriesSeason season = seasons[series];
        return season == null ? value : season.apply(value, position);
    }

    @Override
    public double undo(int series, double transformed, RowPosition position) {
        SeriesSeason season = seasons[series];
        return season == null ? transformed : season.undo(transformed, position);
    }

    @Override
    public double logJacobian(int series, double value, RowPosition position) {
        SeriesSeason season = seasons[series];
        return season == null ? 0 : season.logJacobian(value, position);
    }

    @Override
    public double undoLevel(int series, double level) {
        SeriesSeason season = seasons[series];
        return season == null ? level : season.undoLevel(level);
    }

    @Override
    public void learn(int series, double value, RowPosition position) {
        SeriesSeason season = seasons[series];
        if (season != null) {
            season.learn(value, position);
        }
    }

    @Override
    public List<Covariate> covariates() {
        return List.copyOf(covariates);
    }

    @Override
    public double covariate(int which, RowPosition position) {
        Expectation expected =
                Objects.requireNonNull(seasons[covariates.get(which).series()]).expect(position);
        return switch (KINDS[which % KINDS.length]) {
            case CYCLE -> expected.profile();
            case SHIFTED -> expected.shifted();
            case PER_ROW_OF_DELAY -> expected.shifted() == 0 ? 0 : expected.shifted() / expected.rowsPerRadian();
        };
    }

    @Override
    public void save(DataOutput out) throws IOException {
        for (SeriesSeason season : seasons) {
            if (season != null) {
                season.save(out);
            }
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        for (SeriesSeason season : seasons) {
            if (season != null) {
                season.restore(in);
            }
        }
    }
}
