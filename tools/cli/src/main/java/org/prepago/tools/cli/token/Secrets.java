package org.prepago.tools.cli.token;

import java.nio.file.Path;
import java.util.Optional;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.io.UsageException;

/** Reads a key from where its option says, so that it need not stand on the command line. */
final class Secrets {
    private static final int MOST_CHARACTERS = 4096;

    private Secrets() {}

    /** @param source {@code file:PATH}, {@code env:NAME}, or the hexadecimal digits themselves */
    static String hex(String source) {
        return read(source).replaceAll("[\\s\\u00A0:-]", "").replaceFirst("^0[xX]", "");
    }

    private static String read(String source) {
        if (source.startsWith("file:")) {
            return Texts.readUtf8(Path.of(source.substring("file:".length())), MOST_CHARACTERS);
        }
        if (!source.startsWith("env:")) {
            return source;
        }
        String name = source.substring("env:".length());
        return Optional.ofNullable(System.getenv(name))
                .orElseThrow(() -> new UsageException("the environment has no variable " + Texts.quote(name)));
    }
}
