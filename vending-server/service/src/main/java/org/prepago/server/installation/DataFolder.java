package org.prepago.server.installation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.prepago.server.store.AtomicFiles.ownerOnly;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.audit.keys.SoftwareModule;
import org.prepago.server.store.AtomicFiles;

/** The files of one server: its lock, its two keys and its database. */
public final class DataFolder {
    // On Linux, closing any descriptor of a file drops the process's lock on it, so a second try must not open it.
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;

    DataFolder(Path folder) {
        this.folder = folder;
    }

    Path path() {
        return folder;
    }

    public Path adminKeyFile() {
        return folder.resolve("admin.key");
    }

    Path masterKeyFile() {
        return folder.resolve("master.key");
    }

    Path databaseFile() {
        return folder.resolve("prepago.db");
    }

    /** Makes the database's file ahead of SQLite, which gives its other files the same mode. It holds customers' names. */
    void makeDatabaseFile() {
        try {
            if (!Files.exists(databaseFile())) Files.createFile(databaseFile(), ownerOnly("rw-------"));
        } catch (IOException e) {
            throw new StartException("cannot write " + databaseFile(), e);
        }
    }

    /** Private, because it may hold the broker's copy of the TLS key. */
    public Path makeBrokerFolder() throws IOException {
        return Files.createDirectories(folder.resolve("broker"), ownerOnly("rwx------"));
    }

    private Path nextMasterKeyFile() {
        return folder.resolve("master.key.next");
    }

    public boolean exists() {
        return Files.exists(folder);
    }

    /** Makes the folder if need be, and keeps other servers out. The system drops the lock if the process dies. */
    public Closeable lock() {
        if (exists() && !Files.isDirectory(folder))
            throw new StartException("the data folder " + folder + " is a file");
        StartException held = new StartException("the data folder " + folder + " is in use by another server");
        try {
            if (!exists()) Files.createDirectories(folder, ownerOnly("rwx------"));
            Path file = folder.toRealPath().resolve("server.lock");
            if (!HELD.add(file)) throw held;
            return lock(file).orElseThrow(() -> held);
        } catch (IOException e) {
            throw new StartException("cannot use the data folder " + folder, e);
        }
    }

    private static Optional<Closeable> lock(Path file) throws IOException {
        boolean locked = false;
        try {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            locked = channel.tryLock() != null;
            if (!locked) channel.close();
            return Optional.<Closeable>of(() -> {
                        channel.close();
                        HELD.remove(file);
                    })
                    .filter(release -> channel.isOpen());
        } finally {
            if (!locked) HELD.remove(file);
        }
    }

    Optional<byte[]> masterKey() {
        return readKey(masterKeyFile());
    }

    /** The key that a first start or a rotation was moving to, if one was interrupted. */
    Optional<byte[]> nextMasterKey() {
        return readKey(nextMasterKeyFile());
    }

    static Optional<byte[]> readKey(Path file) {
        return read(file).map(hex -> {
            if (!hex.matches("\\p{XDigit}{64}"))
                throw new StartException(file + " is damaged: it should hold 64 hexadecimal digits");
            return HexFormat.of().parseHex(hex);
        });
    }

    void keepMasterKey(byte[] key) {
        writeSecret(masterKeyFile(), HexFormat.of().formatHex(key));
    }

    byte[] newNextMasterKey(RandomGenerator random) {
        byte[] key = new byte[SoftwareModule.KEY_BYTES];
        random.nextBytes(key);
        writeSecret(nextMasterKeyFile(), HexFormat.of().formatHex(key));
        return key;
    }

    void promoteNextMasterKey() {
        try {
            AtomicFiles.rename(nextMasterKeyFile(), masterKeyFile(), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new StartException("cannot replace " + masterKeyFile(), e);
        }
    }

    String newAdminKey(RandomGenerator random) {
        String key = ApiKeys.generate(random);
        writeSecret(adminKeyFile(), key);
        return key;
    }

    /** The key that an interrupted first start left, or else a new one. */
    String adminKeyToInstall(RandomGenerator random) {
        return read(adminKeyFile()).filter(ApiKeys::isWellFormed).orElseGet(() -> newAdminKey(random));
    }

    private static Optional<String> read(Path file) {
        try {
            return Optional.of(new String(Files.readAllBytes(file), UTF_8)
                    .replace("\ufeff", "")
                    .strip());
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new StartException("cannot read " + file, e);
        }
    }

    private static void writeSecret(Path file, String secret) {
        try {
            AtomicFiles.writeLine(file, secret);
        } catch (IOException e) {
            throw new StartException("cannot write " + file, e);
        }
    }
}
