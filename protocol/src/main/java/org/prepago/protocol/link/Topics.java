package org.prepago.protocol.link;

import java.util.Optional;
import java.util.regex.Pattern;

/** The two MQTT topics of each meter. */
public final class Topics {
    private static final String PREFIX = "prepago/v1/meters/";
    private static final String UP = "/up";

    /** The filter that matches every meter's uplink. */
    public static final String EVERY_UPLINK = PREFIX + "+" + UP;

    /** The filter that matches every meter's downlink. */
    public static final String EVERY_DOWNLINK = PREFIX + "+/down";

    private static final Pattern METER = Pattern.compile("[0-9A-Za-z][0-9A-Za-z_-]{0,31}");

    private Topics() {}

    /** Whether this can name a meter: 1 to 32 letters, digits, dashes and underscores, so never a topic filter. */
    public static boolean isMeterName(String text) {
        return METER.matcher(text).matches();
    }

    public static String uplink(String meter) {
        return PREFIX + checked(meter) + UP;
    }

    public static String downlink(String meter) {
        return PREFIX + checked(meter) + "/down";
    }

    /** The meter whose uplink this topic is. */
    public static Optional<String> meterOfUplink(String topic) {
        if (!topic.startsWith(PREFIX)) return Optional.empty();
        return Optional.of(topic.substring(PREFIX.length()))
                .filter(rest -> rest.endsWith(UP))
                .map(rest -> rest.substring(0, rest.length() - UP.length()))
                .filter(Topics::isMeterName);
    }

    static String checked(String meter) {
        if (!isMeterName(meter)) {
            throw new IllegalArgumentException("a meter's number is 1 to 32 letters, digits, dashes and underscores");
        }
        return meter;
    }
}
