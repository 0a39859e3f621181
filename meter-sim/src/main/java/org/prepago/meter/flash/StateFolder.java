package org.prepago.meter.flash;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The folder that keeps one meter's flash and profile, locked against a second meter while it is open. */
public final class StateFolder implements AutoCloseable {
    private static final String LOCK = "lock";
    private static final String FLASH = "flash.bin";
    private static final String PROFILE = "kept-profile.json";
    private static final String CERTIFICATES = "certificates.json";

    // Closing any channel to a file drops the process's lock on it, so a second try must not get as far as opening one.
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final Path realPath;
    private final FileChannel lock;
    private final FileMedium flash;

    private StateFolder(Path folder, Path realPath, FileChannel lock) {
        this.folder = folder;
        this.realPath = realPath;
        this.lock = lock;
        this.flash = new FileMedium(flashFile());
    }

    /**
     * Opens the folder, making it if need be.
     *
     * @throws FlashException if it cannot be used, another meter has it, or its flash has gone
     */
    public static StateFolder open(Path folder) {
        StateFolder state;
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder, PrivateFiles.ownerOnly(folder, "rwx------"));
            }
            Path realPath = folder.toRealPath();
            state = new StateFolder(folder, realPath, lock(folder, realPath));
        } catch (IOException e) {
            throw new FlashException("cannot use " + folder + " as a state folder: " + PrivateFiles.reason(e), e);
        }
        if (state.keptProfile().isPresent() && !state.hasFlash()) {
            state.close();
            throw new FlashException(state.flashFile() + " is missing, though the folder keeps a meter's profile."
                    + " Put it back, or use another state folder to start from zero credit");
        }
        return state;
    }

    private static FileChannel lock(Path folder, Path realPath) throws IOException {
        FlashException inUse = new FlashException("the state folder " + folder + " is in use by another meter");
        if (!HELD.add(realPath)) {
            throw inUse;
        }
        try {
            FileChannel channel =
                    FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                throw inUse;
            }
            return channel;
        } catch (IOException | RuntimeException e) {
            HELD.remove(realPath);
            throw e;
        }
    }

    /** Whether this is one of the files of some meter's state folder. */
    public static boolean owns(Path file) {
        return Set.of(LOCK, FLASH, PROFILE, CERTIFICATES).contains(String.valueOf(file.getFileName()))
                && Files.exists(file.resolveSibling(LOCK));
    }

    /** Where a folder keeps its profile, which may be read while its meter runs. */
    public static Path profileIn(Path folder) {
        return folder.resolve(PROFILE);
    }

    public Medium flash() {
        return flash;
    }

    public Path flashFile() {
        return folder.resolve(FLASH);
    }

    public boolean hasFlash() {
        return Files.exists(flashFile());
    }

    public Optional<Path> keptProfile() {
        return Optional.of(profileFile()).filter(Files::exists);
    }

    /** Keeps the profile for a later start. Call it once the flash is written and known to be this meter's. */
    public void keep(String profile) {
        write(profileFile(), profile);
    }

    /** The file of the certificates that it got after its profile was made, if it has got any. */
    public Optional<Path> keptCertificates() {
        return Optional.of(folder.resolve(CERTIFICATES)).filter(Files::exists);
    }

    public void keepCertificates(String certificates) {
        write(folder.resolve(CERTIFICATES), certificates);
    }

    private static void write(Path file, String text) {
        try {
            PrivateFiles.replace(file, text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new FlashException("cannot write " + file + ": " + PrivateFiles.reason(e), e);
        }
    }

    @Override
    public void close() {
        if (!lock.isOpen()) {
            return;
        }
        try (lock) {
            flash.close();
        } catch (IOException e) {
            throw new FlashException("cannot close " + folder + ": " + PrivateFiles.reason(e), e);
        } finally {
            HELD.remove(realPath);
        }
    }

    private Path profileFile() {
        return folder.resolve(PROFILE);
    }
}
