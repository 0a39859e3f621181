package org.prepago.tools.client;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Objects;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.prepago.meter.profile.Authorities;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.io.UsageException;

/** Whom a client trusts for TLS, in place of the JDK's list. */
public final class Trust {
    private static final String CA_VARIABLE = "PREPAGO_CA";
    private static final int MOST_PEM_CHARACTERS = 16 << 20;

    private Trust() {}

    /** Those in the file that {@code PREPAGO_CA} names. */
    public static Optional<Authorities> inEnvironment() {
        String file = Objects.requireNonNullElse(System.getenv(CA_VARIABLE), "");
        try {
            return file.isBlank()
                    ? Optional.empty()
                    : Optional.of(Authorities.ofPem(Texts.readUtf8(Path.of(file), MOST_PEM_CHARACTERS)));
        } catch (IllegalArgumentException e) {
            throw new UsageException(CA_VARIABLE + ": " + e.getMessage());
        }
    }

    public static SSLContext context(Authorities authorities) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, authorities.trust().getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has TLS", e);
        }
    }
}
