package org.prepago.tools.client.pos;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.prepago.meter.flash.PrivateFiles.replace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.client.io.OutputFiles;
import org.prepago.tools.client.io.UsageException;

/** A terminal's folder: its trace number, its unfinished sale, and a journal of the rest. One process holds it. */
public final class TerminalStore implements AutoCloseable {
    private static final int VERSION = 1;
    private static final int LAST_TRACE = 999_999;

    private final Path folder;
    private final Path stateFile;
    private final Path journal;
    private final FileChannel lock;
    private final ObjectNode state;

    public TerminalStore(Path folder, RandomGenerator random) {
        this.folder = folder;
        stateFile = folder.resolve("terminal.json");
        journal = folder.resolve("journal.jsonl");
        OutputFiles.makeFolder(folder);
        lock = lock(folder.resolve("lock"));
        try {
            // From a random start, a replaced folder is unlikely to give a new sale an old one's name.
            state = Files.exists(stateFile)
                    ? read(stateFile)
                    : JsonNodeFactory.instance
                            .objectNode()
                            .put("version", VERSION)
                            .put("trace", random.nextInt(LAST_TRACE));
        } catch (UsageException e) {
            close();
            throw e;
        }
    }

    private static FileChannel lock(Path file) {
        try {
            FileChannel channel = FileChannel.open(file, CREATE, WRITE);
            if (takes(channel)) return channel;
            channel.close();
            throw new UsageException("another 'prepago pos' is using " + file.getParent());
        } catch (IOException e) {
            throw OutputFiles.unwritable(file, e);
        }
    }

    private static boolean takes(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldHere) {
            return false;
        }
    }

    private static ObjectNode read(Path file) {
        try {
            JsonNode json = ServerClient.parse(Files.readAllBytes(file));
            if (json.path("version").asInt() > VERSION) {
                throw new UsageException(file + " was written by a newer Prepago");
            }
            if (json instanceof ObjectNode state
                    && state.path("trace").isInt()
                    && (!state.has("unfinished")
                            || saleIn(state.get("unfinished")).isPresent())) return state;
            throw new UsageException(file + " is damaged. It may have held an unfinished sale, so look at the vendor's"
                    + " last sales on the server before you remove it");
        } catch (IOException e) {
            throw new UsageException(Texts.unreadable(file, e));
        }
    }

    private static Optional<Sale> saleIn(JsonNode json) {
        try {
            return Optional.of(Sale.of(json));
        } catch (IllegalArgumentException | UnsupportedOperationException | ServerException damaged) {
            return Optional.empty();
        }
    }

    /** Under another terminal's key, a repeat would be a second sale. */
    void belongTo(String terminal) {
        String owner = state.path("terminal").asText(terminal);
        if (!owner.equals(terminal)) {
            throw new UsageException(folder + " belongs to terminal " + Texts.quote(owner) + ", and this key to "
                    + Texts.quote(terminal) + ": give each terminal a --state folder of its own");
        }
        state.put("terminal", terminal);
    }

    /** From 1 to 999999, and round again. It is on disk before it is used. */
    public int nextTrace() {
        int trace = Math.floorMod(state.path("trace").asInt(), LAST_TRACE) + 1;
        state.put("trace", trace);
        save();
        return trace;
    }

    public Optional<Sale> unfinished() {
        return Optional.ofNullable(state.get("unfinished")).map(Sale::of);
    }

    /** Returns once the sale's stage is on disk. */
    Sale keep(Sale sale) {
        if (sale.stage().isFinished()) {
            append(sale);
            state.remove("unfinished");
        } else {
            state.set("unfinished", sale.toJson());
        }
        save();
        return sale;
    }

    /** The finished sales that are wanted, each as it last stood, in the order in which they were made. */
    public List<Sale> journal(Predicate<Sale> wanted) {
        if (!Files.exists(journal)) return List.of();
        Map<String, Sale> sales = new LinkedHashMap<>();
        // Read as bytes, and with bad lines skipped: one that a power cut tore was written again afterwards.
        try (Stream<String> lines = Files.lines(journal, ISO_8859_1)) {
            lines.flatMap(line -> saleIn(ServerClient.parse(line.getBytes(ISO_8859_1))).stream())
                    .filter(wanted)
                    .forEach(sale -> sales.put(sale.reference(), sale));
        } catch (IOException e) {
            throw new UsageException(Texts.unreadable(journal, e));
        }
        return List.copyOf(sales.values());
    }

    private void append(Sale sale) {
        String line = (journalIsTorn() ? "\n" : "") + sale.toJson() + "\n";
        OutputFiles.write(journal, line.getBytes(UTF_8), CREATE, APPEND);
    }

    private boolean journalIsTorn() {
        if (!Files.exists(journal)) return false;
        try (RandomAccessFile file = new RandomAccessFile(journal.toFile(), "r")) {
            file.seek(Math.max(0, file.length() - 1));
            return file.length() > 0 && file.read() != '\n';
        } catch (IOException e) {
            throw OutputFiles.unwritable(journal, e);
        }
    }

    private void save() {
        try {
            replace(stateFile, (state + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw OutputFiles.unwritable(stateFile, e);
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
