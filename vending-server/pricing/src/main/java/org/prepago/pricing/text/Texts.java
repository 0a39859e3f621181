package org.prepago.pricing.text;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Opens text in whichever encoding it was saved, and quotes it safely in messages. */
public final class Texts {
    private static final int SAMPLE_BYTES = 1 << 16;
    private static final int MOST_QUOTED = 60;

    private Texts() {}

    /** Decodes UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark, which is dropped. */
    public static Reader decode(InputStream bytes) throws IOException {
        BufferedInputStream in = new BufferedInputStream(new Piped(bytes), SAMPLE_BYTES);
        in.mark(SAMPLE_BYTES);
        byte[] sample = in.readNBytes(SAMPLE_BYTES);
        in.reset();
        if (startsWith(sample, 'P', 'K', 3, 4) || startsWith(sample, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new TextException("it is a workbook or an archive, not text: save it as CSV");
        }
        if (startsWith(sample, 0x1F, 0x8B)) {
            throw new TextException("it is compressed with gzip: unpack it first");
        }
        if (startsWith(sample, 0xEF, 0xBB, 0xBF)) {
            in.skipNBytes(3);
            return new InputStreamReader(in, StandardCharsets.UTF_8);
        }
        return new InputStreamReader(in, charsetOf(sample));
    }

    /** The whole of a file, or a refusal that names it if it can't be read or is longer than the limit. */
    public static String read(Path file, int mostCharacters) {
        try (InputStream bytes = Files.newInputStream(file)) {
            return rest(decode(bytes), mostCharacters);
        } catch (IOException problem) {
            throw unreadable(file, problem);
        } catch (TextException problem) {
            throw new TextException(file + ": " + problem.getMessage());
        }
    }

    /** All that is left to read, or a refusal if that is longer than the limit. */
    public static String rest(Reader in, int mostCharacters) throws IOException {
        StringBuilder text = new StringBuilder();
        char[] buffer = new char[8192];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            if (text.append(buffer, 0, count).length() > mostCharacters) {
                throw new TextException("it is longer than the limit of " + mostCharacters + " characters");
            }
        }
        return text.toString();
    }

    public static TextException unreadable(Path file, IOException problem) {
        String cause = problem instanceof NoSuchFileException
                ? "there is no such file"
                : problem instanceof AccessDeniedException ? "permission denied" : problem.getMessage();
        return new TextException("cannot read " + file + ": " + cause);
    }

    /** Someone's text in quotes, cut short. */
    public static String quote(String text) {
        return "'" + printable(text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text) + "'";
    }

    /** The text without the control characters that would drive a terminal. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        text.chars().forEach(c -> shown.append(Character.isISOControl(c) ? ' ' : (char) c));
        return shown.toString();
    }

    /** Trims a cell, taking non-breaking spaces for spaces. */
    public static String tidy(String text) {
        return text.replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .replace('\uFEFF', ' ')
                .strip();
    }

    private static Charset charsetOf(byte[] sample) {
        if (startsWith(sample, 0xFF, 0xFE) || startsWith(sample, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < sample.length; i++) {
            zeros[i % 2] += sample[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > sample.length / 4) {
            return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        boolean malformed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(sample), CharBuffer.allocate(sample.length), false)
                .isError();
        return malformed ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
    }

    private static boolean startsWith(byte[] sample, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= sample.length || (sample[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }

    /** Asking a file's stream what is available makes it seek, which fails if the file is a pipe. */
    private static final class Piped extends FilterInputStream {
        Piped(InputStream in) {
            super(in);
        }

        @Override
        public int available() {
            return 0;
        }
    }
}
