package org.prepago.server.link;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.CommandAnswer;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.TokenEntry;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.installation.Inbox;
import org.prepago.server.tokens.StoredToken;

/** A meter that is moved by hand, and whose packets go straight to a {@link DrivenServer}. */
public final class DrivenMeter extends MeterEnd {
    private final Inbox inbox;

    public DrivenMeter(DrivenServer server, Meter meter) {
        super(meter.number(), server.operations.module.linkKey(meter.number()), server.sentTo(meter.number()));
        inbox = server.operations.inbox;
    }

    /** Is welcomed, and reports. */
    public DrivenMeter connect() {
        greet();
        return this;
    }

    /** Answers the next pushes in turn, each of which must be a token. Gives their digits. */
    public List<String> answerTokens(String... results) {
        List<String> digits = new ArrayList<>();
        for (String result : results) {
            Framed<Downlink> frame = nextCommand();
            commands = Progress.of(frame);
            Command command = frame.message().getCommand();
            assertTrue(command.hasEnterToken(), command.toString());
            digits.add(command.getEnterToken().getDigits());
            event(Event.newBuilder()
                    .setCommandAnswer(CommandAnswer.newBuilder()
                            .setCommandId(command.getId())
                            .setResult(result)
                            .setToken(TokenEntry.newBuilder().setResult(result))));
        }
        return digits;
    }

    /** Says that its keypad took a token. */
    public void type(StoredToken token) {
        event(Event.newBuilder()
                .setTokenTyped(TokenEntry.newBuilder()
                        .setResult("accepted")
                        .setIdentifier(Math.toIntExact(token.identifier().orElseThrow()))));
    }

    /** From its next report on, it has accepted this much in its life, and used none. */
    public DrivenMeter holding(int kwh) {
        state.setAccepted(kwh * KWH).setRemaining(kwh * KWH);
        return this;
    }

    @Override
    void publish(byte[] packet) {
        inbox.receive(number, packet).join();
    }
}
