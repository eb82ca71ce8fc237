package io.github.nilometer.flink.sink;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletionException;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.internal.CheckpointTransaction;
import org.apache.flink.connector.kafka.sink.internal.TransactionOwnership;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;

/** The open transactions in a savepoint of release 1. It used each id once, so the id's state is the transaction's. */
final class ReleasedTransactions {
    private ReleasedTransactions() {}

    /** Returns the ids of those that can no longer be committed. */
    static List<String> aborted(List<KafkaWriterState> saved, Properties settings) throws IOException {
        List<String> ids = saved.stream()
                .filter(state -> state.getTransactionOwnership() == TransactionOwnership.IMPLICIT_BY_SUBTASK_ID)
                .flatMap(state -> state.getPrecommittedTransactionalIds().stream())
                .map(CheckpointTransaction::getTransactionalId)
                .toList();
        List<String> aborted = new ArrayList<>();
        if (!ids.isEmpty()) {
            try (Admin admin = Admin.create(settings)) {
                for (String id : ids) {
                    if (isAborted(id, admin)) {
                        aborted.add(id);
                    }
                }
            }
        }
        return aborted;
    }

    private static boolean isAborted(String id, Admin admin) throws IOException {
        try {
            TransactionState state = admin.describeTransactions(List.of(id))
                    .description(id)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join()
                    .state();
            return state != TransactionState.ONGOING
                    && state != TransactionState.PREPARE_COMMIT
                    && state != TransactionState.COMPLETE_COMMIT;
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof TransactionalIdNotFoundException) {
                // Kafka forgets an id after a week, and the connector reports the commit that then fails.
                return false;
            }
            throw new IOException("Cannot look up the transaction " + id + ".", failure);
        }
    }
}
