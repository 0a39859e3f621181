package org.prepago.tools.lab.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.prepago.tools.client.io.UsageException;

/** Something to measure. To add one, implement this and list it in {@link Benchmarks}. */
public interface Benchmark {
    String name();

    /** One line, for the list. */
    String summary();

    /** What {@code --size} counts, such as meters, when it is not given. The target is stated for this size. */
    int usualSize();

    /** For the JVM that it runs in. */
    List<String> jvmOptions();

    /** A heap of fixed size, and a collector that works in the measured thread's time. */
    static List<String> serialHeap(int mebibytes) {
        return List.of("-XX:+UseSerialGC", "-Xms" + mebibytes + "m", "-Xmx" + mebibytes + "m");
    }

    /** The same, on a user's tariff, load and expected bills. */
    default Benchmark on(List<Path> files) {
        throw new UsageException("only the pricing benchmark takes files");
    }

    /** Measures the work and its baseline, and checks that the work was done right. */
    Measurement run(int size, Consumer<String> progress);
}
