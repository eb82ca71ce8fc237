package io.github.nilometer.flink.sink;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Flink's exactly-once Kafka sink, which only logs a commit that fails, with a writer that makes up for one. */
public final class ConfirmingSink<T>
        implements TwoPhaseCommittingStatefulSink<T, WriterState, KafkaCommittable>,
                SupportsPostCommitTopology<KafkaCommittable> {
    private static final long serialVersionUID = 1L;

    private final Destination<T> destination;

    private ConfirmingSink(Destination<T> destination) {
        this.destination = destination;
    }

    /** Returns the sink of a destination. */
    public static <T> Sink<T> of(Destination<T> destination) {
        return new ConfirmingSink<>(destination);
    }

    private KafkaSink<Message> connector() {
        return destination.connector(destination.settings());
    }

    @Override
    public PrecommittingStatefulSinkWriter<T, WriterState, KafkaCommittable> createWriter(WriterInitContext context)
            throws IOException {
        return restoreWriter(context, List.of());
    }

    @Override
    public PrecommittingStatefulSinkWriter<T, WriterState, KafkaCommittable> restoreWriter(
            WriterInitContext context, Collection<WriterState> saved) throws IOException {
        return destination.topic().isEmpty() ? new Unused<>() : new ConfirmingWriter<>(destination, context, saved);
    }

    @Override
    public SimpleVersionedSerializer<WriterState> getWriterStateSerializer() {
        return new WriterState.Format(connector().getWriterStateSerializer());
    }

    @Override
    public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) {
        return connector().createCommitter(context);
    }

    @Override
    public SimpleVersionedSerializer<KafkaCommittable> getCommittableSerializer() {
        return connector().getCommittableSerializer();
    }

    @Override
    public void addPostCommitTopology(DataStream<CommittableMessage<KafkaCommittable>> committer) {
        connector().addPostCommitTopology(committer);
    }

    /** The writer of a sink without a topic. */
    private static final class Unused<T> implements PrecommittingStatefulSinkWriter<T, WriterState, KafkaCommittable> {
        @Override
        public void write(T element, Context context) {
            throw new IllegalStateException("A sink without a topic was given a record.");
        }

        @Override
        public void flush(boolean endOfInput) {}

        @Override
        public Collection<KafkaCommittable> prepareCommit() {
            return List.of();
        }

        @Override
        public List<WriterState> snapshotState(long checkpointId) {
            return List.of();
        }

        @Override
        public void close() {}
    }
}
