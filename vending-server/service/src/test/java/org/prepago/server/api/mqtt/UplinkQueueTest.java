package org.prepago.server.api.mqtt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The test answers each packet itself, and moves the clock. */
class UplinkQueueTest {
    private final List<String> started = new ArrayList<>();
    private final Queue<CompletableFuture<Boolean>> underWay = new ArrayDeque<>();
    private long now = Long.MAX_VALUE - 5;
    private final UplinkQueue queue = new UplinkQueue(
            (meter, packet) -> {
                started.add(meter + packet[0]);
                CompletableFuture<Boolean> done = new CompletableFuture<>();
                underWay.add(done);
                return done;
            },
            Runnable::run,
            () -> now,
            1);

    @Test
    void aFloodFromOneMeterNeverStandsAheadOfAnother() {
        for (int i = 0; i < 100_000; i++) queue.offer("loud", new byte[] {(byte) i});
        queue.offer("quiet", new byte[] {0});

        assertEquals(List.of("loud0", "quiet0"), started);
        assertEquals(100_000 - 64, queue.dropped());
        answerAll();
        assertEquals(List.of("loud1", "loud2", "loud3"), started.subList(2, 5));
    }

    @Test
    void aMeterGetsAThousandPacketsAtOnceAndThenAHundredASecond() {
        sendAndAnswer(5000);
        assertEquals(1000, started.size());

        now += Duration.ofSeconds(2).toNanos();
        sendAndAnswer(5000);
        assertEquals(1200, started.size());

        now += Duration.ofHours(1).toNanos();
        sendAndAnswer(5000);
        assertEquals(2200, started.size());
    }

    @Test
    void metersTakeTurnsOnceTheDatabaseHasAllThatItCanTake() {
        for (int meter = 0; meter < 257; meter++) {
            queue.offer("m" + meter + "-", new byte[] {1});
            queue.offer("m" + meter + "-", new byte[] {2});
        }
        assertEquals(256, started.size());

        underWay.remove().complete(true);
        underWay.remove().completeExceptionally(new IllegalStateException("a bug in one packet"));
        assertEquals(List.of("m256-1", "m0-2"), started.subList(256, 258));
        answerAll();
        assertEquals(514, started.size());
    }

    @Test
    void aBusyServerAnswersWhatAMeterSaidLatelyAndNotItsOldRepeats() {
        for (int second = 0; second < 30; second++) {
            queue.offer("m", new byte[] {(byte) second});
            now += Duration.ofSeconds(1).toNanos();
        }
        answerAll();

        assertEquals(List.of("m0", "m26", "m27", "m28", "m29"), started);
    }

    @Test
    void largePacketsAreBoundedForEachMeterAndForAllTogether() {
        byte[] largest = new byte[256 * 1024];
        for (int i = 0; i < 10; i++) queue.offer("one", largest);
        assertEquals(7, queue.dropped());

        for (int meter = 0; meter < 1000; meter++) queue.offer("m" + meter, largest);
        answerAll();
        assertEquals(255, started.size());
    }

    private void sendAndAnswer(int packets) {
        for (int i = 0; i < packets; i++) {
            queue.offer("m", new byte[1]);
            answerAll();
        }
    }

    private void answerAll() {
        while (!underWay.isEmpty()) underWay.remove().complete(true);
    }
}
