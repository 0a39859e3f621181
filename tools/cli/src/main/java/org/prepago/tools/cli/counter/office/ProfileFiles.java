package org.prepago.tools.cli.counter.office;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.prepago.protocol.link.Topics;
import org.prepago.tools.client.io.OutputFiles;
import org.prepago.tools.client.io.UsageException;

/** A folder with a new file for each imported meter. Closing it removes those that were reserved and not written. */
final class ProfileFiles implements AutoCloseable {
    private final Path folder;
    private final Set<Path> reserved = new HashSet<>();

    ProfileFiles(Path folder) {
        this.folder = folder;
        OutputFiles.makeFolder(folder);
    }

    /** @param meter a registration, or its reply */
    Path reserve(JsonNode meter) {
        String number = meter.path("meter").asText();
        if (!Topics.isMeterName(number)) throw new UsageException("a meter's number is no safe name for a file");
        Path file = folder.resolve(number + ".json");
        if (!reserved.contains(file)) OutputFiles.reserve(file);
        reserved.add(file);
        return file;
    }

    void save(JsonNode reply) {
        reply.path("meters").forEach(this::reserve);
        reply.path("meters")
                .forEach(meter -> OutputFiles.write(reserve(meter), (meter.toPrettyString() + "\n").getBytes(UTF_8)));
    }

    @Override
    public void close() {
        reserved.forEach(OutputFiles::release);
    }
}
