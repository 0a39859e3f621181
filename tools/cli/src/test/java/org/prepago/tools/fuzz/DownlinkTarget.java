package org.prepago.tools.fuzz;

import static org.junit.jupiter.api.Assertions.assertSame;

import java.io.IOException;
import java.util.List;
import org.prepago.meter.device.Device;
import org.prepago.meter.link.LinkTiming;
import org.prepago.meter.link.Session;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.LinkKey;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.wire.Downlink;

/** Whatever a server says, forged or authentic, the meter goes on working and sends packets that can be read. */
final class DownlinkTarget implements FuzzTarget {
    private static final Packets PACKETS =
            new Packets(TestMeters.STS.number(), LinkKey.ofHex(TestMeters.KEY.repeat(2)));

    @Override
    public void check(byte[] input) throws BadPacketException, IOException {
        Device meter = TestMeters.fresh(input.length % 4 == 0 ? TestMeters.OPENPAYGO : TestMeters.STS);
        Session session = new Session(meter, PACKETS, LinkTiming.ONE_METER, () -> 0, command -> {});
        deliver(session, meter, input);
        long now = 0;
        for (Framed<Downlink> frame : Frames.from(input, valid(), Downlink.parser())) {
            deliver(session, meter, PACKETS.writeDownlink(List.of(frame)));
            now += 5000;
            for (byte[] packet : session.poll(now)) PACKETS.readUplink(packet);
        }
        TestMeters.checkWorks(meter);
    }

    private static void deliver(Session session, Device meter, byte[] packet) {
        Object before = meter.state();
        try {
            session.receive(packet);
        } catch (BadPacketException refused) {
            assertSame(before, meter.state(), "a refused packet changed the meter");
        }
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        List<Framed<Downlink>> frames = valid();
        return List.of(
                Edit.SEED, Frames.write(frames), PACKETS.writeDownlink(frames), Frames.write(frames.subList(0, 1)));
    }

    private static List<Framed<Downlink>> valid() throws IOException {
        Downlink type = Downlink.getDefaultInstance();
        return List.of(
                Frames.of(0, 0, type, "welcome { generation: 1 events { epoch: 1000000000 number: 3 } }"),
                Frames.of(
                        1,
                        1,
                        type,
                        "oldest: 1 command { id: 'a' enter_token { digits: '" + TestMeters.CREDIT.reveal() + "' } }"),
                Frames.of(1, 2, type, "command { set_clock { time: 1772445600 } }"),
                Frames.of(
                        1,
                        3,
                        type,
                        "command { set_limits { power_limit_watts: 900 low_credit: 9000 very_low_credit: 9 } }"),
                Frames.of(1, 4, type, "command { revoke_token { identifier: 6400001 base_year: 2014 } }"),
                Frames.of(1, 5, type, "command { read_now {} }"),
                Frames.of(2, 9, type, "oldest: 9 command { set_supply { on: false } }"),
                Frames.of(0, 0, type, "receipt { generation: 1 serial: 1 events { epoch: 1000000001 number: 2 } }"));
    }
}
