package org.prepago.tools.lab.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.prepago.tools.client.io.UsageException;

/** Something to measure. To add one, extend this and list it in {@link Benchmarks}. */
public abstract class Benchmark {
    private final String name;
    private final String summary;
    private final int usualSize;
    private final List<String> jvmOptions;

    Benchmark(String name, String summary, int usualSize, List<String> jvmOptions) {
        this.name = name;
        this.summary = summary;
        this.usualSize = usualSize;
        this.jvmOptions = jvmOptions;
    }

    public String name() {
        return name;
    }

    /** One line, for the list. */
    public String summary() {
        return summary;
    }

    /** What {@code --size} counts, such as meters, when it is not given. The target is stated for this size. */
    public int usualSize() {
        return usualSize;
    }

    /** For the JVM that it runs in. */
    public List<String> jvmOptions() {
        return jvmOptions;
    }

    /** A heap of fixed size, and a collector that works in the measured thread's time. */
    static List<String> serialHeap(int mebibytes) {
        return List.of("-XX:+UseSerialGC", "-Xms" + mebibytes + "m", "-Xmx" + mebibytes + "m");
    }

    /** The same, on a user's tariff, load and expected bills. */
    public Benchmark on(List<Path> files) {
        throw new UsageException("only the pricing benchmark takes files");
    }

    /** Measures the work and its baseline, and checks that the work was done right. */
    abstract Measurement run(int size, Consumer<String> progress);
}
