package io.github.nilometer.transforms.season;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.Transform;
import io.github.nilometer.api.transform.TransformProvider;
import io.github.nilometer.transforms.season.fit.Form;
import io.github.nilometer.transforms.season.fit.Period;
import io.github.nilometer.transforms.season.fit.Readings;
import io.github.nilometer.transforms.season.follow.Following;
import io.github.nilometer.transforms.season.survey.CycleSurvey;
import io.github.nilometer.transforms.season.survey.Cycles;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Provides {@code season}, which takes cycles out of the series. docs/cycles.md has its model and its test of evidence. */
public final class SeasonProvider implements TransformProvider {
    private static final int STAGE = 200;

    @Override
    public String id() {
        return SeasonOptions.ID;
    }

    @Override
    public String summary() {
        return "Takes out cycles of the calendar or of any number of rows, and follows them as they change.";
    }

    @Override
    public List<Option<?>> options() {
        return SeasonOptions.ALL;
    }

    @Override
    public int stage() {
        return STAGE;
    }

    @Override
    public Advice advise(String preset, ModelContext context) {
        Sample sample = context.sample().orElse(null);
        if (sample == null || !(preset.equals("segments") || preset.equals("forecast"))) {
            return Advice.none();
        }
        List<String> names = context.series();
        List<Cycles> inForce = context.inForce().stream()
                .filter(spec -> spec.id().equals(id()))
                .findFirst()
                .map(spec -> SeasonOptions.cycles(spec, names.size()))
                .orElse(Collections.nCopies(names.size(), Cycles.NONE));
        List<Cycles> found = IntStream.range(0, names.size())
                .mapToObj(series -> CycleSurvey.of(sample, series, inForce.get(series)))
                .toList();
        Advice advice = Advice.none();
        if (found.stream().anyMatch(cycles -> !cycles.periods().isEmpty())) {
            Spec spec = SeasonOptions.spec(found);
            advice = advice.suggest(
                    preset.equals("segments")
                            ? spec
                            : spec.with(SeasonOptions.CHANGES.key(), SeasonOptions.ABSORB)
                                    .with(SeasonOptions.LOOK_AHEAD.key(), "false"));
        }
        for (String sentence : Sentences.assumptions(names, found)) {
            advice = advice.assume(sentence);
        }
        for (String sentence : Sentences.suspicions(names, found)) {
            advice = advice.note(sentence);
        }
        return advice;
    }

    @Override
    public Transform create(Options options, ModelContext context) {
        int count = context.series().size();
        List<List<Period>> periods = SeasonOptions.periods(options.get(SeasonOptions.PERIOD), count);
        List<String> forms = SeasonOptions.forms(options.get(SeasonOptions.FORM), count);
        Following following = new Following(
                options.get(SeasonOptions.MEMORY),
                options.get(SeasonOptions.CHANGES).equals(SeasonOptions.ABSORB));
        Sample sample = context.sample().orElseGet(() -> Sample.ofSeries(new double[count][0]));
        boolean mayFit = sample.rows() > 0 && (options.get(SeasonOptions.LOOK_AHEAD) || !sample.looksAhead());
        @Nullable SeriesSeason[] seasons = new SeriesSeason[count];
        for (int series = 0; series < count; series++) {
            if (!periods.get(series).isEmpty()) {
                Readings all = Readings.of(sample, series);
                // A forecast is scored on every row, so only a search for changes may pass some over.
                IdlePhases idle =
                        mayFit && !following.absorbs() ? IdlePhases.of(all, periods.get(series)) : IdlePhases.NONE;
                Readings rows = idle.without(all);
                boolean multiplying = forms.get(series).equals(SeasonOptions.AUTO)
                        ? CycleSurvey.multiplies(rows, periods.get(series), false)
                        : forms.get(series).equals(SeasonOptions.MULTIPLY);
                SeriesSeason season = new SeriesSeason(
                        periods.get(series),
                        multiplying ? Form.multiplying(rows.values()) : Form.ADDING,
                        following,
                        idle);
                if (mayFit) {
                    season.start(sample, series, rows);
                }
                seasons[series] = season;
            }
        }
        return new SeasonTransform(seasons, !following.absorbs());
    }
}
