package org.prepago.server.store;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.prepago.server.api.TestServer;

class BackgroundJobsTest {
    private static final Duration OFTEN = Duration.ofMillis(5);

    @Test
    void aChoreThatDiesOfAnErrorIsListedAndRunsAgain() {
        AtomicBoolean broken = new AtomicBoolean(true);
        try (BackgroundJobs jobs = new BackgroundJobs()) {
            jobs.every(OFTEN, "Counting", () -> {
                if (broken.get()) throw new StackOverflowError();
            });

            TestServer.eventually(List.of("Counting"), jobs::failing);
            broken.set(false);
            TestServer.eventually(List.of(), jobs::failing);
        }
    }

    @Test
    void choresThatAreStuckHoldUpNoOther() throws InterruptedException {
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        CountDownLatch runs = new CountDownLatch(3);
        try (BackgroundJobs jobs = new BackgroundJobs()) {
            for (int i = 0; i < 8; i++) jobs.every(OFTEN, "Waiting " + i, released::join);
            jobs.every(OFTEN, "Counting", runs::countDown);

            boolean ran = runs.await(30, TimeUnit.SECONDS);
            released.complete(true);
            assertTrue(ran);
        }
    }
}
