package org.prepago.meter.flash;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Flash in a file. */
final class FileMedium implements Medium, Closeable {
    private final Path file;
    private @Nullable FileChannel channel;

    FileMedium(Path file) {
        this.file = file;
    }

    @Override
    public String name() {
        return file.toString();
    }

    @Override
    public Optional<byte[]> read() throws IOException {
        if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Optional.of(in.readNBytes(Flash.MAX_BYTES + 1));
        }
    }

    @Override
    public void write(int offset, byte[] bytes) throws IOException {
        PrivateFiles.writeFully(channel(), offset, bytes);
    }

    @Override
    public void sync() throws IOException {
        channel().force(false);
    }

    @Override
    public void writeSpare(byte[] bytes) throws IOException {
        PrivateFiles.writeSpare(file, bytes);
    }

    @Override
    public void switchToSpare() throws IOException {
        close();
        PrivateFiles.switchToSpare(file);
    }

    @Override
    public void close() throws IOException {
        FileChannel open = channel;
        channel = null;
        if (open != null) {
            open.close();
        }
    }

    private FileChannel channel() throws IOException {
        if (channel == null || !channel.isOpen()) {
            channel = FileChannel.open(file, StandardOpenOption.WRITE);
        }
        return channel;
    }
}
