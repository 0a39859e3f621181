package org.prepago.tools.cli.vectors;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.scenario.Outcome;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.io.ExitStatus;

/** Counts a replay's cases, prints each failure as it comes, and draws a bar once the run has grown long. */
final class Tally implements Consumer<Outcome>, AutoCloseable {
    private static final int WIDTH = 72;
    private static final String ERASE = "\r" + " ".repeat(WIDTH) + "\r";

    private final PrintWriter out;
    private final PrintWriter err;
    private final Optional<Duration> barAfter;
    private final LongSupplier total;
    private final long began = System.nanoTime();
    private @Nullable ProgressBar bar;
    private long passed;
    private long failed;
    private boolean broken;

    Tally(PrintWriter out, PrintWriter err, Optional<Duration> barAfter, LongSupplier total) {
        this.out = out;
        this.err = err;
        this.barAfter = barAfter;
        this.total = total;
    }

    @Override
    public void accept(Outcome outcome) {
        if (outcome.passed()) {
            passed++;
        } else {
            failed++;
            broken |= !outcome.errors().isEmpty();
            if (bar != null) {
                draw(ERASE);
            }
            outcome.failures().forEach(message -> out.println("FAIL " + Texts.printable(message)));
            outcome.errors().forEach(message -> err.println("prepago: " + Texts.printable(message)));
        }
        if (bar == null
                && barAfter.filter(wait -> System.nanoTime() - began >= wait.toNanos())
                        .isPresent()) {
            bar = new ProgressBarBuilder()
                    .setTaskName("cases")
                    .setInitialMax(total.getAsLong())
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new DelegatingProgressBarConsumer(line -> draw("\r" + line), WIDTH))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(passed + failed);
        }
    }

    long passed() {
        return passed;
    }

    long failed() {
        return failed;
    }

    int status() {
        return broken || passed + failed == 0
                ? ExitStatus.BAD_INPUT
                : failed > 0 ? ExitStatus.CHECK_FAILED : ExitStatus.SUCCESS;
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            draw(ERASE);
        }
    }

    private void draw(String text) {
        err.print(text);
        err.flush();
    }
}
