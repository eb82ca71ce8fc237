package io.github.nilometer.models.bvar.survey;

import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.model.ModelContext;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Surveys each series of a sample. The preset and its models all ask, so a thread's latest answer is kept. */
public final class Surveys {
    /** More rows would tell little more of the noise. Many series get fewer, down to the least. */
    private static final int MOST_ROWS = 16_384;

    private static final int LEAST_ROWS = 2048;
    private static final int MOST_CELLS = 1 << 18;

    private record Answer(WeakReference<Sample> sample, List<SeriesSurvey> surveys) {}

    private static final ThreadLocal<@Nullable Answer> LATEST = new ThreadLocal<>();

    private Surveys() {}

    /** Returns the survey of each series. */
    @SuppressWarnings("ReferenceEquality") // A sample is read-only, and comparing its values would cost a pass.
    public static List<SeriesSurvey> of(Sample sample, ModelContext context) {
        Answer latest = LATEST.get();
        if (latest != null && latest.sample().get() == sample) {
            return latest.surveys();
        }
        int most = Math.max(LEAST_ROWS, Math.min(MOST_ROWS, MOST_CELLS / Math.max(1, sample.series())));
        List<SeriesSurvey> surveys = new ArrayList<>();
        for (int series = 0; series < sample.series(); series++) {
            CycleColumns cycle = CycleColumns.of(context, series).orElse(null);
            double[] values = cycle == null ? sample.values(series) : CycleRemainder.without(sample, series, cycle);
            surveys.add(SeriesSurvey.of(values.length > most ? Arrays.copyOf(values, most) : values));
        }
        LATEST.set(new Answer(new WeakReference<>(sample), List.copyOf(surveys)));
        return surveys;
    }
}
