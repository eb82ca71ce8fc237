package io.github.nilometer.models.bvar.survey;

import io.github.nilometer.api.data.Covariate;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.model.ModelContext;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns at which a series' cycle is offered, by whichever transform took it out.
 *
 * @param cycle that of the cycle
 * @param shifted that of what a delay adds to it, scaled to its size
 * @param perRowOfDelay that of the same, scaled to a delay of one row
 */
public record CycleColumns(int cycle, int shifted, int perRowOfDelay) {
    /** Returns those of a series, if it has a cycle. */
    public static Optional<CycleColumns> of(ModelContext context, int series) {
        if (context.covariates().isEmpty()) {
            return Optional.empty();
        }
        int[] places = Stream.of("cycle", "shifted cycle", "cycle per row of delay")
                .mapToInt(name -> context.covariates().indexOf(new Covariate(name, series)))
                .filter(place -> place >= 0)
                .map(context::covariateColumn)
                .toArray();
        return places.length < 3 ? Optional.empty() : Optional.of(new CycleColumns(places[0], places[1], places[2]));
    }

    /** Returns the root mean square of the cycle in a sample. */
    public double size(Sample sample) {
        return Math.sqrt(IntStream.range(0, sample.rows())
                .mapToDouble(row -> Math.pow(sample.exogenous(row, cycle), 2))
                .average()
                .orElse(0));
    }
}
