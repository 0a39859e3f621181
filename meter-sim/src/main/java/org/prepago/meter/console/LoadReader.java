package org.prepago.meter.console;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.prepago.meter.loads.Recording;

/** Reads the file that {@code load csv} or {@code solar csv} names. */
public interface LoadReader {
    /** The option that asks for what the file says was generated, and not drawn. */
    String GENERATION = "--generation";

    /**
     * @param summary how the file was understood
     * @param count the readings in the file
     * @param played those, with a reading of nothing in each gap
     */
    record Contents(String summary, List<String> warnings, int count, BigDecimal kwh, List<Recording.Reading> played) {}

    /** @throws IllegalArgumentException naming what is wrong with the file or the options */
    Contents read(Path file, List<String> options);
}
