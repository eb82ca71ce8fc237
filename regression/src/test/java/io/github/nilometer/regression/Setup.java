package io.github.nilometer.regression;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A model described plainly enough to build both the real thing and the dense reference from it. */
record Setup(Form form, int series, String noise, double autocorrelation, String more) {
    static final Option<Double> SLOPE_VARIANCE =
            Option.ofDouble("slope-variance", "Prior variance of the slope.").withDefault(0.05);
    static final double PERSISTENCE = 0.6;

    /** The regressors besides the intercept and the exogenous column. */
    enum Form {
        /** Nothing, and no exogenous column either. */
        BARE,
        LEVEL,
        TREND,
        /** The series' own last two values. */
        OWN,
        /** The last two values of all series. */
        ALL,
        /** The series' own last value, and the sum of the others'. */
        RING,
        /** As RING, with coefficients for all series together, and a slope for each. */
        POOLED
    }

    static List<Setup> all() {
        List<Setup> all = new ArrayList<>();
        for (Form form : Form.values()) {
            boolean sameRegressors = form != Form.OWN && form != Form.RING && form != Form.POOLED;
            for (String noise : List.of("shared", "separate", "full")) {
                if (noise.equals("shared") || (noise.equals("separate") ? form != Form.POOLED : sameRegressors)) {
                    all.add(new Setup(form, 3, noise, 0, ""));
                    all.add(new Setup(form, 1, noise, 0, ",intercept-variance=3"));
                    if (sameRegressors) {
                        all.add(new Setup(form, 3, noise, -0.4, ",intercept-variance=3"));
                        all.add(new Setup(form, 1, noise, 0.7, ""));
                    }
                }
            }
            all.add(new Setup(form, 3, "shared", sameRegressors ? 0.5 : 0, ",noise-weights=0.5/2/0.5"));
        }
        return all;
    }

    Options options() {
        String text = "test:prior-shape=1.7,prior-scale=0.6,prior-variance=0.8,prior-mean=0.2,noise=" + noise + more;
        return Options.of(Spec.parse(text), LinearOptions.appendedTo(List.of(SLOPE_VARIANCE)));
    }

    Model model() {
        return builder().build();
    }

    LinearModelBuilder builder() {
        ModelContext context = ModelContext.of(
                        IntStream.range(0, series).mapToObj(s -> "s" + s).toList())
                .withExogenous(form == Form.BARE ? List.of() : List.of("z"));
        LinearModelBuilder model = LinearModelBuilder.of(options(), context).autocorrelation(autocorrelation);
        List<Regressor> line = List.of(Regressor.elapsed().withPriorVariance(SLOPE_VARIANCE));
        return switch (form) {
            case BARE, LEVEL -> model;
            case TREND -> model.regressors(s -> line);
            case OWN, ALL, RING -> model.regressors(this::lagged);
            case POOLED -> model.regressors(s -> line).pooledRegressors(this::lagged);
        };
    }

    private List<Regressor> lagged(int s) {
        return sums(s).stream()
                .map(sum -> Regressor.lagged(
                                sum.lag(),
                                sum.members().stream().mapToInt(i -> i).toArray())
                        .withPriorMean(sum.priorMean()))
                .toList();
    }

    record Sum(int lag, List<Integer> members, double priorMean) {}

    List<Sum> sums(int s) {
        Sum last = new Sum(1, List.of(s), PERSISTENCE);
        List<Integer> others =
                IntStream.range(0, series).filter(i -> i != s).boxed().toList();
        return switch (form) {
            case BARE, LEVEL, TREND -> List.of();
            case OWN -> List.of(last, new Sum(2, List.of(s), 0));
            case RING, POOLED -> List.of(last, new Sum(1, others, -0.1));
            case ALL ->
                IntStream.range(0, 2 * series)
                        .mapToObj(i -> i == s ? last : new Sum(1 + i / series, List.of(i % series), 0))
                        .toList();
        };
    }

    boolean hasSlope() {
        return form == Form.TREND || form == Form.POOLED;
    }
}
