package org.prepago.server.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Files that come in the jar. */
public final class Resources {
    private Resources() {}

    public static byte[] read(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file of whichever version of a WebJar the build took. */
    public static byte[] webJar(String group, String artifact, String file) {
        String properties = new String(
                read(Resources.class, "/META-INF/maven/" + group + "/" + artifact + "/pom.properties"), UTF_8);
        return read(
                Resources.class,
                "/META-INF/resources/webjars/" + artifact + "/"
                        + properties.replaceFirst("(?s).*version=(\\S+).*", "$1") + "/" + file);
    }
}
