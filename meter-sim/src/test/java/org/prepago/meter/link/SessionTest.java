package org.prepago.meter.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.prepago.meter.device.Device;
import org.prepago.meter.device.Rig;
import org.prepago.meter.firmware.State;
import org.prepago.meter.loads.Load;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.LinkKey;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Event;

class SessionTest {
    private final Random random = new Random(3);
    private Rig rig = new Rig();
    private Device device = rig.device();
    private ScriptedServer server = new ScriptedServer(rig.profile.number());
    private Session session = connect();
    private long now;

    @Example
    void anOldCommandDeliveredAgainAfterReconnectingDoesNothing() throws BadPacketException {
        server.push(rig.clearCredit());
        byte[] clear = server.commands();
        converse();
        Rig.type(device, rig.credit(200));

        device.restart();
        session = connect();
        converse();
        session.receive(clear);

        assertEquals(1, session.poll(now).size(), "a duplicate is acknowledged");
        assertEquals(200 * Rig.TENTH_KWH, device.read().remaining());
        assertTrue(device.read().relayClosed());
        assertEquals(List.of("accepted"), server.answers());
    }

    @Example
    void aBrokenOrForgedPacketChangesNothing() throws BadPacketException {
        converse();
        server.push(rig.credit(10));
        byte[] sound = server.commands();
        List<Framed<Downlink>> frames = server.packets.readDownlink(sound);
        byte[] forged = new Packets(rig.profile.number(), LinkKey.of(new byte[32])).writeDownlink(frames);
        State before = device.state();

        assertThrows(BadPacketException.class, () -> session.receive(forged));
        assertThrows(BadPacketException.class, () -> session.receive(new byte[] {10, 99, 1}));

        assertEquals(before, device.state());
        assertEquals(List.of(), session.poll(now));
    }

    @Example
    void aMeterThatLostItsFlashOpensANewEpoch() throws BadPacketException {
        Rig.type(device, rig.credit(10));
        converse();
        assertEquals(1, server.position.epoch());

        device = rig.device();
        session = connect();
        converse();

        assertEquals(new Progress(2, 1), server.position);
    }

    @Example
    void theLoadProfileCatchesUpAfterAnOutageLongerThanTheQueue() throws BadPacketException {
        rig = new Rig(Map.of("event_queue", "400"));
        device = rig.device();
        session = connect();
        Rig.type(device, rig.credit(16_000));
        device.setLoad(Load.power(400_000, 1000));
        device.advance(Duration.ofDays(100));

        converse();

        assertEquals(400, server.events.size());
        assertEquals(device.state().outbox().newest(), server.position.number());
        long total = -1;
        for (Event event : server.events) {
            if (event.hasLoadProfile()) {
                assertTrue(total < 0 || total == event.getLoadProfile().getConsumedBefore());
                total = event.getLoadProfile().getConsumedBefore()
                        + event.getLoadProfile().getConsumedList().stream().reduce(0L, Long::sum);
            }
        }
        // The last block ended at 00:00 UTC, 5 h 7 min before the hundred days were up.
        assertEquals(400 * Duration.ofDays(100).minusMinutes(307).toMillis(), total);
    }

    @Example
    void readingsAreCoalescedButACutIsSentAtOnce() throws BadPacketException {
        Rig.type(device, rig.credit(1));
        device.setLoad(Load.power(1_000_000, 1000));
        converse();

        device.advance(Duration.ofSeconds(1));
        assertEquals(List.of(), session.poll(now));
        assertFalse(session.isSettled());
        assertEquals(now + 250, session.nextPoll());

        device.advance(Duration.ofMinutes(6));
        converse();
        assertFalse(server.status.getState().getRelayClosed());
        assertEquals(now + 60_000, session.nextPoll());
        assertEquals(1, session.poll(now + 60_000).size());
    }

    @Example
    void aSilentServerIsAskedLessAndLessOftenAndThenGivenUp() {
        List<Long> waits = new ArrayList<>();
        while (!session.isDeaf(now)) {
            assertEquals(1, session.poll(now).size());
            waits.add(session.nextPoll() - now);
            now = session.nextPoll();
        }

        assertTrue(waits.get(0) <= 625 && waits.get(1) >= 1000 && waits.get(4) >= 3000, waits::toString);
        assertTrue(waits.stream().allMatch(wait -> wait <= 3750), waits::toString);
    }

    @Property(tries = 60, seed = "14")
    void everyTokenCreditsOnceThroughLossRepeatsReorderingAndCuts(@ForAll long seed) throws BadPacketException {
        Random faultSource = new Random(seed);
        rig = new Rig();
        device = rig.device();
        server = new ScriptedServer(rig.profile.number());
        session = connect();
        List<byte[]> up = new ArrayList<>();
        List<byte[]> down = new ArrayList<>();
        long sold = 0;
        for (int turn = 0; turn < 400; turn++, now += faultSource.nextInt(400)) {
            if (faultSource.nextInt(15) == 0) {
                int tenths = 1 + faultSource.nextInt(50);
                server.push(rig.credit(tenths));
                down.add(server.commands());
                sold += tenths;
            }
            if (faultSource.nextInt(40) == 0) {
                device.medium().cutAfter(faultSource.nextInt(600));
            }
            up.addAll(session.poll(now));
            for (byte[] packet : mangle(up, faultSource)) {
                down.addAll(server.receive(packet));
            }
            for (byte[] packet : mangle(down, faultSource)) {
                session.receive(packet);
            }
            if (!device.read().powered()) {
                device.change(conditions -> conditions.withMains(true));
                session = connect();
            }
        }
        device.medium().repair();
        now += 10_000;
        converse();

        assertEquals(sold * Rig.TENTH_KWH, server.status.getState().getRemaining());
        assertEquals(
                LongStream.range(0, server.commandCount())
                        .mapToObj(each -> "accepted")
                        .toList(),
                server.answers());
        assertEquals(device.state().outbox().newest(), server.events.size());
    }

    /** Takes up to two packets from anywhere in the queue, and may lose them or leave a copy. */
    private static List<byte[]> mangle(List<byte[]> queue, Random faultSource) {
        List<byte[]> delivered = new ArrayList<>();
        for (int i = 0; i < 2 && !queue.isEmpty(); i++) {
            int index = faultSource.nextInt(queue.size());
            byte[] packet = faultSource.nextInt(5) == 0 ? queue.get(index) : queue.remove(index);
            if (faultSource.nextInt(4) > 0) {
                delivered.add(packet);
            }
        }
        return delivered;
    }

    private Session connect() {
        return new Session(device, server.packets, LinkTiming.ONE_METER, random, command -> {});
    }

    private void converse() throws BadPacketException {
        session.askAgain();
        for (int round = 0; round < 50 && !session.isSettled(); round++) {
            for (byte[] packet : session.poll(now)) {
                for (byte[] answer : server.receive(packet)) {
                    session.receive(answer);
                }
            }
        }
        assertTrue(session.isSettled());
    }
}
