package org.prepago.meter.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.prepago.meter.device.Device;
import org.prepago.meter.device.Rig;
import org.prepago.meter.loads.Load;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Receipt;

class ReportScheduleTest {
    private final Rig rig = new Rig();
    private final Device device = rig.device();
    private final ScriptedServer server = new ScriptedServer(rig.profile.number());
    private final Session session =
            new Session(device, server.packets, LinkTiming.ONE_METER, new Random(3), command -> {});
    private long now;

    @Test
    void itReportsAsOftenAsItIsToldAndAwaitsNoAnswer() throws BadPacketException {
        connect(900);
        long first = nextReport();

        assertEquals(first + 900_000, nextReport());
        assertEquals(first + 1_800_000, nextReport());
        assertTrue(server.status.getRoutine());
        assertEquals(900, server.status.getReportSeconds());
        assertFalse(session.isDeaf(now + 800_000));
    }

    @Test
    void aServerThatNamesNoIntervalIsAskedForAReceiptEachMinute() throws BadPacketException {
        connect(0);

        assertEquals(60_000, nextReport());
        assertEquals(120_000, nextReport());
        assertFalse(server.status.getRoutine());
    }

    @Test
    void itSaysAtOnceThatItKeepsANewInterval() throws BadPacketException {
        connect(60);
        server.reportSeconds = 3600;
        nextReport();

        assertEquals(3600, server.status.getReportSeconds());
        assertFalse(server.status.getRoutine());
        long first = nextReport();
        assertEquals(first + 3_600_000, nextReport());
    }

    @Test
    void readingsAndTelemetryWaitForItsTurnButACutDoesNot() throws BadPacketException {
        Rig.type(device, rig.credit(1000));
        device.setLoad(Load.power(1_000_000, 1000));
        connect(900);
        long serial = server.status.getSerial();
        int events = server.events.size();

        device.advance(Duration.ofHours(7));
        now += 5000;
        converse();
        assertEquals(serial, server.status.getSerial());
        assertEquals(events, server.events.size());
        assertFalse(session.isDeaf(now + 800_000));
        nextReport();
        assertTrue(server.events.get(events).hasLoadProfile());

        device.advance(Duration.ofDays(7));
        converse();
        assertFalse(server.status.getState().getRelayClosed());
        assertFalse(server.status.getRoutine());
    }

    @Test
    void readingsThatWentInARoutineStatusAreNotCountedAsDelivered() throws BadPacketException {
        connect(900);
        device.advance(Duration.ofMinutes(1));
        nextReport();
        assertTrue(server.status.getRoutine());
        assertFalse(session.isDelivered());

        session.askAgain();
        converse();
        assertTrue(session.isSettled());
    }

    @Test
    void aServerThatHasForgottenTheConnectionIsGivenUp() throws BadPacketException {
        connect(900);
        nextReport();
        Receipt.Builder ofAnother = Receipt.newBuilder().setSession(1).setGeneration(7);

        session.receive(server.packets.writeDownlink(List.of(
                Framed.unnumbered(Downlink.newBuilder().setReceipt(ofAnother).build()))));

        assertEquals(1, session.poll(now).size());
        assertTrue(session.isDeaf(now + 30_000));
    }

    @Test
    void metersThatConnectTogetherAreSpreadOverTheInterval() {
        Random random = new Random(1);
        int[] inEachMinute = new int[15];
        for (int meter = 0; meter < 15_000; meter++) {
            ReportSchedule schedule = new ReportSchedule(900, random.nextLong());
            schedule.sent(0);
            inEachMinute[(int) ((schedule.dueAt() - 1) / 60_000)]++;
        }

        assertTrue(IntStream.of(inEachMinute).allMatch(count -> Math.abs(count - 1000) < 150));
    }

    private void connect(int reportSeconds) throws BadPacketException {
        server.reportSeconds = reportSeconds;
        converse();
        assertTrue(session.isSettled());
    }

    private long nextReport() throws BadPacketException {
        long serial = server.status.getSerial();
        now = session.nextPoll();
        converse();
        assertTrue(server.status.getSerial() > serial);
        return now;
    }

    private void converse() throws BadPacketException {
        for (List<byte[]> packets = session.poll(now); !packets.isEmpty(); packets = session.poll(now)) {
            for (byte[] packet : packets) {
                for (byte[] answer : server.receive(packet)) session.receive(answer);
            }
        }
    }
}
