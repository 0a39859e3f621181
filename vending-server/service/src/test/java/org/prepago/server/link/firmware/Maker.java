package org.prepago.server.link.firmware;

import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.prepago.protocol.image.Image;
import org.prepago.protocol.image.ImageFile;
import org.prepago.protocol.image.SigningKey;
import org.prepago.protocol.image.Version;

/** A firmware maker whose key and version no other test has, since tests share their servers. */
public final class Maker {
    private static final AtomicInteger SERIAL = new AtomicInteger(1);

    public final Version version = new Version(SERIAL.incrementAndGet(), 0, 0);
    public final SigningKey key;

    public Maker() {
        byte[] secret = new byte[32];
        new Random(version.major()).nextBytes(secret);
        key = new SigningKey(secret);
    }

    public ImageFile image(int filler) {
        return ImageFile.of(content(), filler, Optional.of(key));
    }

    Image content() {
        return new Image(version, Map.of(), Set.of());
    }
}
