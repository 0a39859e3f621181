package org.prepago.tools.fuzz;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.wire.Uplink;
import org.prepago.server.installation.Operations;
import org.prepago.server.link.Consumption;
import org.prepago.server.sales.PurchaseRequest;
import org.prepago.server.store.Database;

/** Whatever a meter says, forged or authentic, the server can answer it, describe it and sell to it. */
final class UplinkTarget implements FuzzTarget {
    private final ScratchServer scratch = new ScratchServer();

    @Override
    public void check(byte[] input) throws BadPacketException, IOException {
        List<Framed<Uplink>> frames = Frames.from(input, valid(), Uplink.parser());
        String meter = input.length % 2 == 0 ? ScratchServer.STS_METER : ScratchServer.OPENPAYGO_METER;
        Packets packets = new Packets(meter, scratch.module.linkKey(meter));
        List<byte[]> answers = new ArrayList<>();
        scratch.run((to, packet) -> answers.add(packet), server -> {
            server.inbox.receive(meter, input);
            if (frames.isEmpty()) return;
            sell(server, meter, "before");
            frames.forEach(frame -> server.inbox.receive(meter, packets.writeUplink(List.of(frame))));
            sell(server, meter, "after");
            Database.await(server.monitor.view(meter));
            Database.await(server.monitor.profile(meter, Instant.MIN, Instant.MAX));
            Database.await(server.database.read(
                    tx -> Consumption.of(tx, meter).registerAt(TestMeters.START.plus(Duration.ofHours(1)))));
        });
        for (byte[] answer : answers) packets.readDownlink(answer);
    }

    private void sell(Operations server, String meter, String key) {
        PurchaseRequest request =
                new PurchaseRequest(meter, PurchaseRequest.Unit.KWH, BigDecimal.valueOf(40), Optional.empty(), false);
        server.sales.sell(scratch.admin, key, request);
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        List<Framed<Uplink>> frames = valid();
        return List.of(Edit.SEED, Frames.write(frames), Frames.write(frames.subList(0, 6)));
    }

    private static List<Framed<Uplink>> valid() throws IOException {
        Uplink type = Uplink.getDefaultInstance();
        return List.of(
                Frames.of(0, 0, type, "hello { session: 7 }"),
                Frames.of(
                        1,
                        1,
                        type,
                        "oldest: 1 event { time: 1772341620 log_entry { code: 'tamper' detail: 'cover' } }"),
                Frames.of(1, 2, type, "event { token_typed { result: 'accepted' identifier: 1000000 credit: 9 } }"),
                Frames.of(
                        1,
                        3,
                        type,
                        "event { command_answer { command_id: 'a.1' result: 'used' token { result: 'used' } } }"),
                Frames.of(
                        1,
                        4,
                        type,
                        "event { load_profile { start: 1772341200 interval_seconds: 900 consumed: [5, 9000000000] } }"),
                Frames.of(0, 0, type, """
                        status { session: 7 generation: 1 serial: 1 commands { epoch: 1000000000 number: 1 }
                          newest_event { epoch: 1 number: 4 }
                          state { accepted: 9000000000 remaining: 9000000000 room: 900000000000 tampers: 'cover' } }"""),
                Frames.of(0, 0, type, "goodbye { session: 7 }"));
    }
}
