package io.github.nilometer.transforms.windows;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.Transform;
import io.github.nilometer.api.transform.TransformProvider;
import java.util.List;
import java.util.Optional;

/** Provides {@code windows}, which turns each window of rows into a few numbers that describe its shape. */
public final class WindowsProvider implements TransformProvider {
    static final String ID = "windows";

    static final Option<Double> ROWS = Option.ofDouble("rows", "Length of a window, which need not be whole.")
            .atLeast(4)
            .atMost(10_000);
    private static final Option<Integer> LEARN = Option.ofInt(
                    "learn", "How many rows of the sample show the usual noise of a window.")
            .atLeast(0)
            .optional("all");

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String summary() {
        return "Describes windows of a signal by their level, spectrum and shape.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(ROWS, LEARN);
    }

    @Override
    public int stage() {
        return 100;
    }

    @Override
    public Transform create(Options options, ModelContext context) {
        Windows windows = new Windows(context.series(), options.get(ROWS));
        int most = options.find(LEARN).orElse(Integer.MAX_VALUE);
        context.sample().ifPresent(sample -> windows.fit(sample, Math.min(most, sample.rows())));
        return windows;
    }

    @Override
    public Advice advise(String preset, ModelContext context) {
        Sample sample = context.sample().orElseThrow();
        boolean chosen = preset.equals(SignalsPreset.ID);
        // A live stream decides and learns afresh while its sample grows. Then it keeps what it has, even through a
        // rest.
        Optional<Spec> settled = context.inForce().stream()
                .filter(spec ->
                        spec.id().equals(ID) && Options.of(spec, options()).get(LEARN) >= 0.9 * sample.rows())
                .findFirst();
        boolean needsTest = !chosen && settled.isEmpty();
        if (needsTest && !(preset.equals("segments") && SignalTest.mayApply(context, sample))) {
            return Advice.none();
        }
        WindowChoice choice = WindowChoice.of(sample);
        if (needsTest && !SignalTest.holds(context, sample, choice.periods())) {
            return Advice.none();
        }
        Spec spec = settled.orElseGet(
                () -> Spec.of(ID).with(ROWS.key(), choice.window()).with(LEARN.key(), sample.rows()));
        return Advice.of(List.of(spec))
                .assume(assumption(
                        context.series(), choice, Options.of(spec, options()).get(ROWS)));
    }

    private static String assumption(List<String> series, WindowChoice choice, double window) {
        String subject = series.size() == 1 ? series.get(0) + " is a signal" : "The series are signals";
        String period = choice.shared().isDeep()
                ? " with a period of about %s rows"
                        .formatted(Math.round(choice.shared().rows()))
                : "";
        return "%s%s, so windows of %s rows are compared, and not single rows."
                .formatted(subject, period, Math.round(window));
    }
}
