package org.prepago.tools.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A parser, and what must be true of it on any input. Whatever {@link #check} throws is a finding. */
public interface FuzzTarget {
    void check(byte[] input) throws Exception;

    /** Valid inputs for the fuzzer to start from. */
    List<byte[]> seeds() throws Exception;

    /** Each byte as one character. */
    static String latin(byte[] input) {
        return new String(input, ISO_8859_1);
    }

    static List<byte[]> texts(String... texts) {
        return Arrays.stream(texts).map(text -> text.getBytes(UTF_8)).toList();
    }

    /** The project's own files in a folder, at any depth. */
    static List<byte[]> files(String folder, String ending) throws IOException {
        List<byte[]> contents = new ArrayList<>();
        try (Stream<Path> all = Files.walk(Path.of(System.getProperty("prepago.root"), folder))) {
            for (Path file : all.filter(path -> path.toString().endsWith(ending))
                    .sorted()
                    .toList()) {
                contents.add(Files.readAllBytes(file));
            }
        }
        return contents;
    }
}
