package org.prepago.tools.cli.firmware;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Map;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.jspecify.annotations.Nullable;
import org.prepago.protocol.image.SigningKey;
import org.prepago.server.store.Json;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code prepago firmware key}. */
@Command(
        name = "key",
        description = "Makes a signing key, and prints its public key. It needs no server.",
        sortOptions = false)
public final class KeyCommand extends Subcommand {
    private static final String USUAL_FILE = "firmware-key.pem";

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where to keep the secret (default: " + USUAL_FILE + ").")
    private @Nullable Path file;

    @Option(names = "--key", paramLabel = "FILE", description = "Makes none, and prints the public key of this one.")
    private @Nullable Path existing;

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Override
    public Integer call() {
        if (file != null && existing != null)
            throw new UsageException("--out makes a new key, so it cannot go with --key");
        String key = (existing == null
                        ? create(file == null ? Path.of(USUAL_FILE) : file)
                        : SigningKeyFile.read(existing))
                .publicKey();
        out().println(json ? Json.write(Map.of("public_key", key)) : key);
        return ExitStatus.SUCCESS;
    }

    private SigningKey create(Path path) {
        byte[] secret = new byte[Ed25519.SECRET_KEY_SIZE];
        new SecureRandom().nextBytes(secret);
        SigningKeyFile.create(path, secret);
        err().println("The secret is in " + path
                + ". Keep it away from the server, and give the utility only the public key.");
        return new SigningKey(secret);
    }
}
