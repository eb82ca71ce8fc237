package io.github.nilometer.engine;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Provider;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Covariate;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.api.preset.Preset;
import io.github.nilometer.api.preset.PresetProvider;
import io.github.nilometer.api.transform.Transform;
import io.github.nilometer.api.transform.TransformProvider;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.result.Changepoint;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A default preset whose transform depends on the sample, with a record of what was seen. */
final class SurveyPlugins {
    final List<Sample> samples = new ArrayList<>();

    abstract static class Named implements Provider {
        private final String id;

        Named(String id) {
            this.id = id;
        }

        @Override
        public String id() {
            return id;
        }

        @Override
        public String summary() {
            return "Under test.";
        }
    }

    static final class Usual extends Named implements PresetProvider {
        Usual() {
            super("usual");
        }

        @Override
        public Preset create(ModelContext context) {
            return Preset.builder().pruner("top:keep=20").outlierRate(0.01).build();
        }

        @Override
        public boolean isDefault() {
            return true;
        }
    }

    /** Suggests one model, which is its own. */
    static class Suggesting extends Named implements ModelProvider {
        private final Model model;

        Suggesting(String id, Model model) {
            super(id);
            this.model = model;
        }

        @Override
        public Model create(Options options, ModelContext context) {
            return model;
        }

        @Override
        public List<Spec> suggest(String preset, ModelContext context) {
            return List.of(Spec.of(id()));
        }
    }

    /** log(y) less a swing at odd steps, whose size comes from the sample. */
    static final class Unswung implements Transform {
        private double swing;

        Unswung(double swing) {
            this.swing = swing;
        }

        @Override
        public double apply(int series, double value, RowPosition position) {
            return Math.log(value) - covariate(0, position);
        }

        @Override
        public double undo(int series, double transformed, RowPosition position) {
            return Math.exp(transformed + covariate(0, position));
        }

        @Override
        public double logJacobian(int series, double value, RowPosition position) {
            return -Math.log(value);
        }

        @Override
        public List<Covariate> covariates() {
            return List.of(new Covariate("swing", 0));
        }

        @Override
        public double covariate(int which, RowPosition position) {
            return swing * Math.floorMod(position.step(), 2);
        }

        @Override
        public void save(DataOutput out) throws IOException {
            out.writeDouble(swing);
        }

        @Override
        public void restore(DataInput in, int version) throws IOException {
            swing = in.readDouble();
        }
    }

    /** Advises {@link Unswung} once it has this many rows. */
    final class Swings extends Named implements TransformProvider {
        private final long fromIndex;

        Swings(long fromIndex) {
            super("swing");
            this.fromIndex = fromIndex;
        }

        @Override
        public Transform create(Options options, ModelContext context) {
            return new Unswung(context.sample().map(this::swing).orElse(0.0));
        }

        private double swing(Sample sample) {
            double sum = 0;
            for (int row = 0; row < sample.rows(); row++) {
                double log = Math.log(sample.value(row, 0));
                sum += Double.isNaN(log)
                        ? 0
                        : log * (2 * Math.floorMod(sample.position(row).step(), 2) - 1);
            }
            return 2 * sum / Math.max(1, sample.rows());
        }

        @Override
        public Advice advise(String preset, ModelContext context) {
            Sample sample = context.sample().orElseThrow();
            samples.add(sample);
            return sample.rows() > 0 && sample.position(sample.rows() - 1).index() >= fromIndex
                    ? Advice.none().suggest(Spec.of(id())).assume("y swings.")
                    : Advice.none();
        }
    }

    DetectorBuilder builder(long adviseFromIndex, Provider... others) {
        return Detector.builder()
                .series("y")
                .plugins(Plugins.discover()
                        .with(new Usual(), new ToyPlugins.Steps(), new Swings(adviseFromIndex))
                        .with(new Suggesting("plain", new ToyPlugins.Phases(1)))
                        .with(others));
    }

    /** Returns exp(swing at odd rows + a level that moves by 0.4 at every multiple of the period + noise of 0.05). */
    static List<Row> rows(int count, int period, double swing) {
        double[] levels = ToyPlugins.series(7, count, period, 8);
        return IntStream.range(0, count)
                .mapToObj(row -> Row.of(Math.exp(3 + swing * (row % 2) + levels[row] / 20)))
                .toList();
    }

    static Detector run(DetectorBuilder builder, List<Row> rows) {
        Detector detector = builder.data(rows).build();
        rows.forEach(detector::update);
        return detector;
    }

    static List<Long> changes(Detector detector) {
        return detector.segmentation().changepoints().stream()
                .map(Changepoint::index)
                .toList();
    }
}
