package io.github.nilometer.flink.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.flink.Library;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What reaches a reader of committed records when transactions are left open, fenced or shared. */
@Timeout(600)
class TransactionsIT {
    private final double[] values = Library.steps(5, 180, 50);
    private final List<String> expected = TestJob.ofLibrary("a", values);
    private TestJob job;

    @BeforeEach
    void createTopics(@TempDir Path folder) throws Exception {
        assertEquals(3, expected.size());
        job = new TestJob(folder);
    }

    @AfterEach
    void cancel() throws Exception {
        job.cancel();
    }

    private List<TransactionListing> transactions() throws Exception {
        return LocalKafka.ADMIN.listTransactions().all().get().stream()
                .filter(transaction -> transaction.transactionalId().contains(job.output))
                .toList();
    }

    /** Kafka does the same to a transaction that times out. */
    private void fenceOpenTransactions() throws Exception {
        List<String> open = transactions().stream()
                .filter(transaction -> transaction.state() == TransactionState.ONGOING)
                .map(TransactionListing::transactionalId)
                .toList();
        assertFalse(open.isEmpty());
        LocalKafka.ADMIN.fenceProducers(open).all().get();
    }

    @Test
    void twoJobsOnTheSameTopicsDeliverAllTheirAlerts() throws Exception {
        double[] others = Library.steps(6, 180, 40);
        LocalKafka.send(IntStream.range(0, 180)
                .mapToObj(row -> new ProducerRecord<>(
                        job.input,
                        "a",
                        "{\"time\": %s, \"v\": %s, \"w\": %s}".formatted(row, values[row], others[row])))
                .toList());
        List<String> all = Stream.concat(expected.stream(), TestJob.ofLibrary("a", others).stream())
                .sorted()
                .toList();
        job.start();
        job.awaitWritten(job.output, expected.size());
        TestJob second = new TestJob(job);
        try {
            second.start("--columns=w");
            second.awaitWritten(job.output, all.size());
            job.checkpoint();
            assertEquals(
                    all, second.commit(job.output, all.size()).stream().sorted().toList());
            assertEquals(all.size(), LocalKafka.written(job.output).size(), "Neither job fenced the other.");
        } finally {
            second.cancel();
        }
    }

    @Test
    void anAbortedTransactionIsWrittenAgainAndACommittedOneIsNot() throws Exception {
        job.send("a", values, 0, 130);
        job.start();
        job.awaitWritten(job.output, 2);
        job.saveAndCancel();
        fenceOpenTransactions();

        job.start("--parallelism=2");
        assertEquals(expected.subList(0, 2), job.commit(job.output, 2));
        assertEquals(2, job.metric("resentRecords"));
        job.send("a", values, 130, 180);
        job.awaitWritten(job.output, 5);
        job.saveAndCancel();

        // The first start commits the savepoint's transaction and reuses its id, so the second is told "fenced".
        for (int start = 0; start < 2; start++) {
            job.start();
            for (int checkpoint = 0; checkpoint < 3; checkpoint++) {
                assertTrue(job.checkpoint());
            }
            job.cancel();
        }
        assertEquals(expected, LocalKafka.committed(job.output));
        assertEquals(5, LocalKafka.written(job.output).size());
    }

    @Test
    void transactionalIdsAreReused() throws Exception {
        job.send("a", values, 0, 180);
        job.start();
        job.commit(job.output, 3);
        for (int checkpoint = 0; checkpoint < 6; checkpoint++) {
            assertTrue(job.checkpoint());
        }
        assertTrue(transactions().size() <= 3, transactions()::toString);
    }

    /** It also drops the topic of rejections, whose transaction is open too. */
    @Test
    void aSavepointOfRelease1CommitsItsOpenTransactionsAndReleasesItsWaitingRows() throws Exception {
        LocalKafka.send(List.of(new ProducerRecord<>(job.input, "a", "no JSON")));
        job.send("a", values, 0, 180);
        job.start(ReleasedPipeline::build, "--disorder=50", "--rejected=" + job.rejected);
        job.awaitWritten(job.output, 2);
        job.saveAndCancel();
        assertEquals(List.of(), LocalKafka.committed(job.output));

        job.start("--disorder=50", "--parallelism=2");

        assertEquals(expected, job.commit(job.output, 3));
        assertEquals(1, job.commit(job.rejected, 1).size());
        assertEquals(0, job.metric("lostTransactions"));
    }

    @Test
    void theLossOfATransactionOfRelease1IsReported() throws Exception {
        job.send("a", values, 0, 180);
        job.start(ReleasedPipeline::build);
        job.awaitWritten(job.output, 3);
        job.saveAndCancel();
        fenceOpenTransactions();

        job.start();
        assertTrue(job.checkpoint());

        assertEquals(1, job.metric("lostTransactions"));
    }
}
