package org.prepago.tools.rig.suite;

import com.google.protobuf.TextFormat;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.LinkKey;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Uplink;

/** One packet for each message of the link, and packets that must be refused. */
final class WireVectors {
    private static final List<String> UP = List.of(
            "hello { session: 18446744073709551615 }",
            "goodbye { session: {n} }",
            "status { session: {n} generation: 2 serial: 3 commands { epoch: 1 number: 7 } newest_event { epoch: 1 number: 9 }"
                    + " state { time: 1767225600 remaining: 36000000000 accepted: 72000000000 consumed: 36000000000"
                    + " relay_closed: true alarm: ALARM_LOW tampers: 'cover' tampers: 'magnet' watts: 1500 key_revision: 1 } }",
            "oldest: 1 event { time: -1 log_entry { code: 'power-off' detail: 'at night' } }",
            "oldest: 1 event { time: {n} command_answer { command_id: 'sale' result: 'accepted'"
                    + " token { result: 'accepted' kind: 'electricity' identifier: 0 credit: 360000000 } } }",
            "oldest: 1 event { time: {n} token_typed { result: 'invalid' } }",
            "oldest: 1 event { time: {n} readings { registers { obis: '0-0:19.10.0' value: -125 decimals: 2 unit: 'kWh' } } }",
            "oldest: 1 event { time: {n} load_profile { start: 1767225600 interval_seconds: 900 consumed_before: 5"
                    + " consumed: 0 consumed: 900000000 } }");

    private static final List<String> DOWN = List.of(
            "welcome { session: {n} generation: 1 events { } }",
            "receipt { session: {n} generation: 1 serial: 2 events { epoch: 1 number: 300 } commands_waiting: 1 }",
            "oldest: 1 command { id: 'sale' enter_token { digits: '00000000000201328896' } }",
            "oldest: 1 command { id: 'read' read_now { } }",
            "oldest: 1 command { id: 'clock' set_clock { time: {n} } }",
            "oldest: 1 command { id: 'limits' set_limits { power_limit_watts: 0 low_credit: 36000000000 } }",
            "oldest: 1 command { id: 'off' set_supply { } }",
            "oldest: 1 command { id: 'reversal' revoke_token { identifier: 16777215 base_year: 2014 } }");

    private final Sheet sheet =
            new Sheet("wire.csv", "link_key,meter,direction,epoch,number,message,payload,packet,verdict,catches");
    private final Random random;
    private final String key;
    private final String meter;
    private final Packets packets;

    private WireVectors(Random random) {
        this.random = random;
        key = Suite.hex(random, 32);
        meter = MeterNumber.of("17", random.nextInt(100_000_000)).digits();
        packets = new Packets(meter, LinkKey.ofHex(key));
    }

    static Sheet packets(Random random) {
        WireVectors vectors = new WireVectors(random);
        UP.forEach(text -> vectors.accepted(true, text));
        DOWN.forEach(text -> vectors.accepted(false, text));
        vectors.refusals();
        return vectors.sheet;
    }

    private void accepted(boolean up, String template) {
        String text = template.replace("{n}", Integer.toString(1 + random.nextInt(2_000_000_000)));
        int epoch = text.startsWith("oldest") ? 1 + random.nextInt(300) : 0;
        long number = epoch == 0 ? 0 : 1 + (random.nextLong() >>> 30);
        byte[] payload;
        byte[] packet;
        try {
            if (up) {
                Uplink message = TextFormat.parse(text, Uplink.class);
                payload = message.toByteArray();
                packet = packets.writeUplink(List.of(new Framed<>(epoch, number, message)));
            } else {
                Downlink message = TextFormat.parse(text, Downlink.class);
                payload = message.toByteArray();
                packet = packets.writeDownlink(List.of(new Framed<>(epoch, number, message)));
            }
        } catch (TextFormat.ParseException e) {
            throw new IllegalStateException(text, e);
        }
        sheet.add(
                key,
                meter,
                up ? "up" : "down",
                epoch,
                number,
                text,
                HexFormat.of().formatHex(payload),
                HexFormat.of().formatHex(packet),
                "accepted",
                "a wrong field number, integer type or MAC");
    }

    private void refusals() {
        Downlink.Builder message = Downlink.newBuilder().setOldest(1);
        message.getCommandBuilder().setId("on").getSetSupplyBuilder().setOn(true);
        List<Framed<Downlink>> frames = List.of(new Framed<>(1, 1, message.build()));
        byte[] good = packets.writeDownlink(frames);
        byte[] forged = good.clone();
        forged[forged.length - 1] ^= 1;
        refused("down", forged, "a MAC that is not compared to its end");
        refused("down", Arrays.copyOf(good, good.length - 1), "a packet that is cut short");
        refused("up", good, "a packet that is reflected to its sender");
        refused("down", new Packets("another", LinkKey.ofHex(key)).writeDownlink(frames), "another meter's packet");
        refused(
                "down",
                new Packets(meter, LinkKey.ofHex(Suite.hex(random, 32))).writeDownlink(frames),
                "another key's packet");
    }

    private void refused(String direction, byte[] packet, String catches) {
        sheet.add(key, meter, direction, "", "", "", "", HexFormat.of().formatHex(packet), "refused", catches);
    }
}
