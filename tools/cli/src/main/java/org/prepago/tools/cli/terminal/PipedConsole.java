package org.prepago.tools.cli.terminal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.console.Console;
import org.prepago.meter.console.Reply;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;

/** The console for a program: one command a line, each answered before the next is read. */
final class PipedConsole {
    private PipedConsole() {}

    /** A failed command is told in its reply. Only an {@code expect} that does not hold changes the exit status. */
    static int run(Console console, InputStream input, PrintWriter out, boolean json) {
        Reader in = new BufferedReader(new InputStreamReader(input, StandardCharsets.UTF_8));
        boolean unmet = false;
        for (String line = readLine(in); line != null; line = readLine(in)) {
            if (Console.isBlank(line)) {
                continue;
            }
            Reply reply = console.execute(line);
            unmet |= reply.isUnmet();
            if (json) {
                out.println(reply.json());
            } else {
                reply.lines().forEach(out::println);
                out.println(reply.error().map(error -> "error: " + error).orElseGet(console::summary));
            }
            // This also flushes.
            if (out.checkError() || reply.isLast()) {
                break;
            }
        }
        return unmet ? ExitStatus.CHECK_FAILED : ExitStatus.SUCCESS;
    }

    /** Keeps just enough of an overlong line for the console to refuse it. */
    private static @Nullable String readLine(Reader in) {
        StringBuilder line = new StringBuilder();
        try {
            for (int c = in.read(); c != '\n' && c != '\r'; c = in.read()) {
                if (c < 0) {
                    return line.isEmpty() ? null : line.toString();
                }
                if (line.length() <= Console.LONGEST_LINE) {
                    line.append((char) c);
                }
            }
        } catch (IOException e) {
            throw new UsageException("cannot read standard input: " + e.getMessage());
        }
        return line.toString();
    }
}
