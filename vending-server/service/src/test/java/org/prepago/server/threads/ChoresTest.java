package org.prepago.server.threads;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.prepago.server.TestServer;

class ChoresTest {
    private static final Duration OFTEN = Duration.ofMillis(5);

    @Test
    void aChoreThatDiesOfAnErrorIsListedAndRunsAgain() {
        AtomicBoolean broken = new AtomicBoolean(true);
        try (Chores chores = new Chores()) {
            chores.every(OFTEN, "Counting", () -> {
                if (broken.get()) throw new StackOverflowError();
            });

            TestServer.eventually(List.of("Counting"), chores::failing);
            broken.set(false);
            TestServer.eventually(List.of(), chores::failing);
        }
    }

    @Test
    void choresThatAreStuckHoldUpNoOther() throws InterruptedException {
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        CountDownLatch runs = new CountDownLatch(3);
        try (Chores chores = new Chores()) {
            for (int i = 0; i < 8; i++) chores.every(OFTEN, "Waiting " + i, released::join);
            chores.every(OFTEN, "Counting", runs::countDown);

            boolean ran = runs.await(30, TimeUnit.SECONDS);
            released.complete(true);
            assertTrue(ran);
        }
    }
}
