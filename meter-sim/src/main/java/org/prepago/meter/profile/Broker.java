package org.prepago.meter.profile;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** An MQTT broker's address. */
public record Broker(String host, int port, boolean tls) {
    private static final Set<String> PLAIN = Set.of("mqtt", "tcp");
    private static final Set<String> SECURE = Set.of("mqtts", "ssl");

    /** @throws IllegalArgumentException if it is not like {@code mqtt://HOST:PORT} */
    public static Broker parse(String url) {
        IllegalArgumentException wrong =
                new IllegalArgumentException("a broker's address must be mqtt://HOST[:PORT] or mqtts://HOST[:PORT]");
        URI uri;
        try {
            uri = new URI(url.contains("://") ? url.strip() : "mqtt://" + url.strip());
        } catch (URISyntaxException e) {
            throw wrong;
        }
        String scheme = Objects.toString(uri.getScheme(), "").toLowerCase(Locale.ROOT);
        boolean tls = SECURE.contains(scheme);
        boolean portFits = uri.getPort() != 0 && uri.getPort() <= 65_535;
        if (uri.getHost() == null || uri.getUserInfo() != null || !portFits || !(tls || PLAIN.contains(scheme))) {
            throw wrong;
        }
        int usualPort = tls ? 8883 : 1883;
        return new Broker(uri.getHost(), uri.getPort() < 0 ? usualPort : uri.getPort(), tls);
    }

    @Override
    public String toString() {
        return (tls ? "mqtts://" : "mqtt://") + host + ":" + port;
    }
}
