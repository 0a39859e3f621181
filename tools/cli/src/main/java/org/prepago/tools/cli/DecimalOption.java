package org.prepago.tools.cli;

import org.prepago.pricing.text.NumberStyle;
import org.prepago.pricing.text.TextException;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Option;

/** Settles a file that doesn't show its decimal mark. */
public final class DecimalOption {
    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            order = 9,
            description = "The file's decimal mark, if it doesn't show how to read 1.300.")
    private String word = "";

    /** Empty if it was not given. */
    public String word() {
        return word;
    }

    public NumberStyle mark() {
        try {
            return NumberStyle.named(word);
        } catch (TextException problem) {
            throw new UsageException(problem);
        }
    }
}
