package io.github.nilometer.flink;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;

/** Rows and watermarks in a set order, run through the function on the MiniCluster, one script at a time. */
final class Script {
    static final List<ChangeAlert> ALERTS = new CopyOnWriteArrayList<>();
    static final List<Long> RECORD_TIMES = new CopyOnWriteArrayList<>();
    static final List<Rejection> REJECTIONS = new CopyOnWriteArrayList<>();

    private static final String WATERMARK = "(watermark)";

    private final List<Reading> entries = new ArrayList<>();

    Script row(Reading reading) {
        entries.add(reading);
        return this;
    }

    Script rows(String key, double[] values, int from, int to) {
        for (int row = from; row < to; row++) {
            row(Reading.of(key, row, values[row]));
        }
        return this;
    }

    Script watermark(long time) {
        return row(Reading.of(WATERMARK, time));
    }

    void run(DetectorRecipe recipe, Map<String, String> configuration) throws Exception {
        StreamExecutionEnvironment flink = environment(configuration);
        LocalFlink.await(submit(flink, flink.fromData(entries, Types.POJO(Reading.class)), recipe));
    }

    static StreamExecutionEnvironment environment(Map<String, String> configuration) {
        Configuration all = Configuration.fromMap(configuration);
        all.setString("pipeline.generic-types", "false");
        return new StreamExecutionEnvironment(all).setParallelism(1);
    }

    List<Reading> entries() {
        return entries;
    }

    static JobID submit(StreamExecutionEnvironment flink, DataStream<Reading> entries, DetectorRecipe recipe)
            throws Exception {
        ALERTS.clear();
        RECORD_TIMES.clear();
        REJECTIONS.clear();
        SingleOutputStreamOperator<ChangeAlert> alerts = entries.assignTimestampsAndWatermarks(
                        WatermarkStrategy.forGenerator(context -> new Scripted()))
                .filter(entry -> !entry.key.equals(WATERMARK))
                .keyBy(reading -> reading.key)
                .process(new DetectChanges(recipe))
                .uid("changes");
        alerts.process(new Recorder());
        alerts.getSideOutput(DetectChanges.REJECTED).map(rejection -> REJECTIONS.add(rejection));
        return LocalFlink.submit(flink);
    }

    static List<String> lines(String key) {
        return ALERTS.stream()
                .filter(alert -> alert.key.equals(key))
                .map(ChangeAlert::toJson)
                .toList();
    }

    private static final class Scripted implements WatermarkGenerator<Reading> {
        @Override
        public void onEvent(Reading entry, long timestamp, WatermarkOutput output) {
            if (entry.key.equals(WATERMARK)) {
                output.emitWatermark(new Watermark(entry.timestamp));
            }
        }

        @Override
        public void onPeriodicEmit(WatermarkOutput output) {}
    }

    private static final class Recorder extends ProcessFunction<ChangeAlert, String> {
        private static final long serialVersionUID = 1L;

        @Override
        public void processElement(ChangeAlert alert, Context context, Collector<String> out) {
            ALERTS.add(alert);
            RECORD_TIMES.add(context.timestamp());
        }
    }
}
