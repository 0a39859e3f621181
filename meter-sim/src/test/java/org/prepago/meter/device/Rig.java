package org.prepago.meter.device;

import java.time.Instant;
import java.util.Map;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.StsKeys;
import org.prepago.meter.flash.Medium;
import org.prepago.meter.flash.MemoryMedium;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;

/** One standalone meter's profile, and tokens for it. */
public final class Rig {
    public static final Instant START = Instant.parse("2026-03-01T05:07:00Z");

    /** In millijoules, worked out here so that the tests do not lean on the product's constant. */
    public static final long TENTH_KWH = 100L * 3600 * 1000;

    public final Profile profile;
    private int tid = 6_400_000;

    public Rig() {
        this(Map.of());
    }

    public Rig(Map<String, String> settings) {
        profile = Profile.standalone(42).withZone("America/Guayaquil").withSettings(settings);
    }

    public Device device() {
        return device(new MemoryMedium());
    }

    public Device device(Medium medium) {
        return new Device(profile.firmware(), medium, START);
    }

    public Token credit(int tenths) {
        return token(new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, 5, ++tid, tenths));
    }

    public Token clearCredit() {
        return token(new StsMessage.ClearCredit(5, ++tid, StsMessage.ClearCredit.ALL));
    }

    public static String type(Device device, Token token) {
        return device.apply(new Input.Typed(token));
    }

    private Token token(StsMessage message) {
        return ((StsKeys) profile.firmware().fresh(START).keys()).codec().encode(message);
    }
}
