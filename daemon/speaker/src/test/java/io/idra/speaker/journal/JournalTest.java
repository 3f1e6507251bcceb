package io.idra.speaker.journal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.StringValue;
import io.idra.speaker.world.Action;
import io.idra.speaker.world.Row;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JournalTest {
    private final World world = new World(1, 0);
    private final Journal journal = new Journal(world);
    private final List<String> heard = new ArrayList<>();

    private void put(String key, String value) {
        journal.put(Row.Table.LEGS, key, StringValue.of(value));
    }

    private static Row row(String key, String value) {
        return new Row(Row.Table.LEGS, key, StringValue.of(value).toByteString());
    }

    /** The rows of the commit that is asked for by then, if any. */
    private List<Row> commitAfter(Duration wait) {
        world.advanceTo(world.now() + wait.toNanos());
        world.fireDueTimers();
        return Stream.generate(world::nextAction)
                .takeWhile(Objects::nonNull)
                .flatMap(action -> action instanceof Action.Commit commit ? commit.rows().stream() : Stream.empty())
                .toList();
    }

    @Test
    void writesDuringACommitGoTogetherIntoTheNextWithTheirNewestValues() {
        put("a", "1");
        assertThat(commitAfter(Duration.ZERO)).containsExactly(row("a", "1"));
        journal.afterCommit(durable -> heard.add("first " + durable));
        put("b", "1");
        put("b", "2");
        journal.delete(Row.Table.LEGS, "a");
        journal.afterCommit(durable -> heard.add("second " + durable));
        assertThat(commitAfter(Duration.ofSeconds(9))).isEmpty();

        journal.committed(null);
        assertThat(heard).containsExactly("first true");
        assertThat(commitAfter(Duration.ZERO)).containsExactly(row("b", "2"), new Row(Row.Table.LEGS, "a", null));
        journal.committed(null);
        assertThat(heard).containsExactly("first true", "second true");
    }

    @Test
    void aFailedCommitIsTriedAgainAfterAPauseWithoutUndoingNewerWrites() {
        put("a", "1");
        put("b", "1");
        journal.afterCommit(durable -> heard.add("told " + durable));
        journal.onceDurable(() -> heard.add("durable"));
        commitAfter(Duration.ZERO);
        put("b", "2");
        journal.committed("disk full");

        assertThat(journal.failure()).isEqualTo("disk full");
        assertThat(heard).containsExactly("told false");
        assertThat(commitAfter(Duration.ZERO)).isEmpty();
        assertThat(commitAfter(Duration.ofSeconds(1))).containsExactlyInAnyOrder(row("a", "1"), row("b", "2"));
        journal.committed(null);
        assertThat(journal.failing()).isFalse();
        assertThat(heard).containsExactly("told false", "durable");
    }

    @Test
    void aWriteForLaterJoinsTheNextCommitOrGoesAloneAfterAMoment() {
        journal.deleteLater(Row.Table.LEGS, "a");
        assertThat(commitAfter(Duration.ofMillis(10))).isEmpty();
        put("b", "1");
        assertThat(commitAfter(Duration.ZERO)).containsExactly(new Row(Row.Table.LEGS, "a", null), row("b", "1"));

        journal.putLater(Row.Table.LEGS, "c", StringValue.of("1"));
        journal.committed(null);
        assertThat(commitAfter(Duration.ofMillis(10))).isEmpty();
        commitAfter(Duration.ofSeconds(1)).forEach(row -> heard.add(row.key()));
        commitAfter(Duration.ZERO).forEach(row -> heard.add(row.key()));
        assertThat(heard).containsExactly("c");
    }

    @Test
    void aWaiterOrAShutdownLeavesNothingForLater() {
        journal.putLater(Row.Table.LEGS, "a", StringValue.of("1"));
        journal.afterCommit(durable -> heard.add("told " + durable));
        assertThat(commitAfter(Duration.ZERO)).containsExactly(row("a", "1"));
        assertThat(heard).isEmpty();

        journal.putLater(Row.Table.LEGS, "b", StringValue.of("1"));
        journal.shutdown();
        journal.committed(null);
        assertThat(commitAfter(Duration.ZERO)).containsExactly(row("b", "1"));
        journal.putLater(Row.Table.LEGS, "c", StringValue.of("1"));
        journal.committed(null);
        assertThat(commitAfter(Duration.ZERO)).containsExactly(row("c", "1"));
    }

    @Test
    void aShutdownThatFindsTheStoreWorkingAgainDoesNotWaitForTheRetry() {
        put("a", "1");
        commitAfter(Duration.ZERO);
        journal.committed("the disk is full");
        journal.onceDurable(() -> put("b", "1"));

        journal.shutdown();
        assertThat(commitAfter(Duration.ZERO)).containsExactly(row("a", "1"));
        journal.committed(null);
        assertThat(commitAfter(Duration.ZERO)).containsExactly(row("b", "1"));
    }

    @Test
    void withNothingWrittenAWaiterIsToldSoonButNotAtOnce() {
        journal.afterCommit(durable -> heard.add("told " + durable));

        assertThat(heard).isEmpty();
        assertThat(commitAfter(Duration.ZERO)).isEmpty();
        assertThat(heard).containsExactly("told true");
    }
}
