package io.github.nilometer.flink.sink;

import io.github.nilometer.flink.sink.ReadBack.Fate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink.PrecommittingStatefulSinkWriter;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps each transaction's records until it has been seen committed, and writes them again if it was aborted. The copies
 * leave the state at the checkpoint that commits their repetition, so they too are written exactly once.
 */
@SuppressWarnings("try") // Flink's interface lets close() throw anything.
final class ConfirmingWriter<T> implements PrecommittingStatefulSinkWriter<T, WriterState, KafkaCommittable> {
    private static final Logger LOG = LoggerFactory.getLogger(ConfirmingWriter.class);
    private static final String CAUSES =
            "The job was down for longer than transaction.timeout.ms, or another copy of it is running.";

    private static final Context NO_EVENT_TIME = new Context() {
        @Override
        public long currentWatermark() {
            return Long.MIN_VALUE;
        }

        @Override
        public @Nullable Long timestamp() {
            return null;
        }
    };

    private final Destination<T> destination;
    private final Receipts receipts = new Receipts();
    private final PrecommittingStatefulSinkWriter<Message, KafkaWriterState, KafkaCommittable> connector;
    private final ReadBack readBack;
    private final Counter resentRecords;
    private final Counter lostTransactions;
    private final List<Batch> unconfirmed = new ArrayList<>();
    private final List<Message> copies = new ArrayList<>();
    private long written;
    private boolean hasEnded;

    ConfirmingWriter(Destination<T> destination, WriterInitContext context, Collection<WriterState> saved)
            throws IOException {
        this.destination = destination;
        readBack = new ReadBack(destination.settings());
        resentRecords = context.metricGroup().counter("resentRecords");
        lostTransactions = context.metricGroup().counter("lostTransactions");
        saved.forEach(state -> unconfirmed.addAll(state.unconfirmed()));
        List<KafkaWriterState> ofConnector =
                saved.stream().map(WriterState::connector).toList();
        for (String id : ReleasedTransactions.aborted(ofConnector, destination.settings())) {
            lose("the transaction " + id + ", of which release 1 kept no copy");
        }
        destination.awaitTopic();
        connector =
                destination.connector(receipts.addTo(destination.settings())).restoreWriter(context, ofConnector);
    }

    @Override
    public void write(T element, Context context) throws IOException, InterruptedException {
        send(destination.format().of(element));
    }

    private void send(Message message) throws IOException, InterruptedException {
        connector.write(message, NO_EVENT_TIME);
        written++;
        if (copies.size() < destination.mostCopies()) {
            copies.add(message);
        }
    }

    @Override
    public void flush(boolean endOfInput) throws IOException, InterruptedException {
        for (Batch batch : takeAborted()) {
            LOG.warn("Kafka aborted {}. {} They are written again.", describe(batch), CAUSES);
            for (Message message : batch.copies()) {
                send(message);
            }
            resentRecords.inc(batch.copies().size());
            if (batch.copies().size() < batch.size()) {
                lose((batch.size() - batch.copies().size()) + " of " + describe(batch)
                        + ", too many to keep copies of");
            }
        }
        connector.flush(endOfInput);
        hasEnded = endOfInput;
    }

    /** Drops the batches whose fate is known, and returns those of them that were aborted. */
    private List<Batch> takeAborted() {
        List<Batch> aborted = new ArrayList<>();
        while (!unconfirmed.isEmpty()) {
            Fate fate = readBack.fateOf(unconfirmed.get(0));
            if (fate == Fate.UNDECIDED) {
                break;
            }
            Batch batch = unconfirmed.remove(0);
            if (fate == Fate.ABORTED) {
                aborted.add(batch);
            } else if (fate == Fate.GONE) {
                LOG.warn("Kafka no longer has {}, so their commit cannot be confirmed.", describe(batch));
            }
        }
        return aborted;
    }

    private static String describe(Batch batch) {
        return "the %s records up to %s@%s".formatted(batch.size(), batch.partition(), batch.offset());
    }

    private void lose(String what) {
        lostTransactions.inc();
        LOG.error("Records for the topic {} are lost: Kafka aborted {}. {}", destination.topic(), what, CAUSES);
    }

    @Override
    public Collection<KafkaCommittable> prepareCommit() throws IOException, InterruptedException {
        receipts.take()
                .ifPresent(place -> unconfirmed.add(new Batch(
                        new TopicPartition(place.topic(), place.partition()),
                        place.offset(),
                        written,
                        List.copyOf(copies))));
        copies.clear();
        written = 0;
        return connector.prepareCommit();
    }

    /** The connector counts its states when it is rescaled, so the batches ride on its first instead of adding one. */
    @Override
    public List<WriterState> snapshotState(long checkpointId) throws IOException {
        List<WriterState> states = new ArrayList<>();
        for (KafkaWriterState state : connector.snapshotState(checkpointId)) {
            states.add(new WriterState(state, states.isEmpty() ? List.copyOf(unconfirmed) : List.of()));
        }
        return states;
    }

    /** After the end of the input no checkpoint follows that could write a batch again, so its loss fails the job. */
    @Override
    public void close() throws Exception {
        try (connector;
                readBack) {
            List<Batch> aborted = hasEnded ? takeAborted() : List.of();
            if (!aborted.isEmpty()) {
                throw new SuppressRestartsException(new IOException(
                        "Kafka aborted %s at the job's end. %s".formatted(describe(aborted.get(0)), CAUSES)));
            }
        }
    }
}
