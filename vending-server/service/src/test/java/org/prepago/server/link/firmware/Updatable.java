package org.prepago.server.link.firmware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.protobuf.ByteString;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.FirmwareBlock;
import org.prepago.protocol.wire.FirmwareTransfer;
import org.prepago.protocol.wire.LogEntry;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.link.DrivenMeter;

/** A driven meter on version 1.0, which takes blocks and says whatever the test wants of their installation. */
final class Updatable {
    final Meter meter;
    final DrivenMeter link;
    ByteString held = ByteString.EMPTY;

    private final DrivenServer server;

    Updatable(DrivenServer server) {
        this.server = server;
        meter = server.newMeter("ec/residential");
        link = new DrivenMeter(server, meter);
        link.state.setFirmwareVersion("1.0").setSimulatedTime(0);
        link.connect();
    }

    long waiting() {
        return server.view(meter).books().waiting();
    }

    /** Takes that many, each of which must be the next one. */
    void takeBlocks(int count) {
        for (int i = 0; i < count; i++) {
            FirmwareBlock block = link.answerNext("done").getFirmwareBlock();
            assertEquals(held.size(), block.getOffset());
            held = held.concat(block.getData());
            link.state.setFirmwareTransfer(FirmwareTransfer.newBuilder()
                    .setImage(block.getImage())
                    .setSize(block.getSize())
                    .setReceived(held.size()));
        }
    }

    /** Takes an image of one block, and so is told to install it. */
    Updatable download() {
        takeBlocks(1);
        link.report();
        return this;
    }

    void answerInstall(String result) {
        assertTrue(link.answerNext(result).hasInstallFirmware());
    }

    void install(Maker maker) {
        answerInstall("done");
        link.state.clearFirmwareTransfer().setFirmwareVersion(maker.version.toString());
        log("firmware-started", maker.version.toString());
        link.report();
    }

    void log(String code, String detail) {
        link.event(Event.newBuilder()
                .setLogEntry(LogEntry.newBuilder().setCode(code).setDetail(detail)));
    }
}
