package org.prepago.server.tokens;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.api.DrivenServer.assertRefused;
import static org.prepago.server.store.Database.await;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Scheme;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.link.DrivenMeter;
import org.prepago.server.link.Instruction;
import org.prepago.server.store.Code;
import org.prepago.server.tokens.keychange.KeyChanges;

/** What every scheme must do. A new one does not compile until it has its key and its decoder here. */
@ParameterizedClass
@EnumSource(Scheme.class)
class TokenSchemeTest {
    private static final String KEY = "000102030405060708090a0b0c0d0e0f";

    private final DrivenServer server = DrivenServer.shared(Engine.SQLITE);

    @Parameter
    private Scheme scheme;

    private Meter meter;

    @BeforeEach
    void register() {
        KeyRequest key = switch (scheme) {
            case STS ->
                new KeyRequest.Sts(
                        EncryptionAlgorithm.EA11,
                        KeyRequest.Sts.DEFAULTS,
                        Optional.empty(),
                        Optional.of(DecoderKey.ofHex(KEY)),
                        0);
            case OPENPAYGO ->
                new KeyRequest.OpenPaygo(Optional.of(KEY), Optional.empty(), 1, TokenFormat.EXTENDED, 100);
        };
        meter = server.newMeter("ec/residential", key);
    }

    private String title() {
        return switch (scheme) {
            case STS -> "STS";
            case OPENPAYGO -> "OpenPAYGO";
        };
    }

    /** As a meter with that key reads it. */
    private long tenthsOfKwh(Token token) {
        return switch (scheme) {
            case STS ->
                ((StsMessage.Credit) ((Decoding.Decoded)
                                        StsCodec.of(DecoderKey.ofHex(KEY)).decode(token))
                                .message())
                        .units();
            case OPENPAYGO ->
                ((TokenReading.Accepted) OpenPaygoCodec.of(KEY).decode(token, TokenFormat.EXTENDED, DeviceCount.at(1)))
                        .value();
        };
    }

    @Test
    void aStoredKeyIsReadBackUnderItsOwnScheme() {
        assertEquals(
                List.of(scheme, scheme),
                List.of(meter.scheme(), server.view(meter).keys().scheme().name()));
    }

    @Test
    void aSoldTokenCarriesItsCreditUnderTheMetersKeyAndIsNeverSoldAgain() {
        Token first = server.buy(meter, 25, false).tokens().get(0).token();
        Token second = server.buy(meter, 25, false).tokens().get(0).token();

        assertEquals(List.of(250L, 250L), List.of(tenthsOfKwh(first), tenthsOfKwh(second)));
        assertNotEquals(first.reveal(), second.reveal());
    }

    @Test
    void aPushedTokenAndARevokedOneAreFollowedToTheirAnswers() {
        server.buy(meter, 25, false);
        server.reverse(server.buy(meter, 5, false));
        DrivenMeter device = new DrivenMeter(server, meter).connect();

        device.answerTokens("accepted");
        assertTrue(device.answerNext("revoked").hasRevokeToken());

        assertEquals(0, device.holding(25).report().getCommandsWaiting());
        assertEquals(List.of(), server.view(meter).flags());
    }

    @Test
    void aManagementTokenThatItLacksIsRefusedByName() {
        assertRefused(
                Code.INVALID_REQUEST,
                title() + " has no open-valve token",
                () -> server.give(meter, new Instruction.Management("open-valve", 0)));
    }

    @Test
    void whatOnlyStsHasIsRefusedByNameForAnyOther() {
        Executable reset = () -> server.give(meter, new Instruction.ResetTid());
        Executable confirmKey = () -> server.give(meter, new Instruction.ConfirmKey());
        Executable changeKey = () -> await(server.operations.keyChanges.order(
                "test",
                new KeyChanges.Request(Optional.of(List.of(meter.number())), Optional.empty(), Optional.empty())));

        for (Executable attempt : List.of(reset, confirmKey, changeKey)) {
            if (scheme == Scheme.STS) assertDoesNotThrow(attempt);
            else assertRefused(Code.INVALID_REQUEST, "takes " + title() + " tokens", attempt);
        }
    }

    /** A restore leaves such a count unknown, and only that command mends it for a meter with no link. */
    @Test
    void aCountCanBeConfirmedOnlyWhereDevicesKeepOne() {
        Executable confirm = () -> server.give(meter, new Instruction.ConfirmCount(1));

        if (TokenScheme.count(scheme).isPresent()) assertDoesNotThrow(confirm);
        else assertRefused(Code.INVALID_REQUEST, "has a count", confirm);
    }

    /** An order for the whole fleet takes each key that has a base year. */
    @Test
    void aKeyThatStoresABaseYearCanBeChanged() {
        TokenScheme key = server.view(meter).keys().scheme();
        Executable change = () -> key.keyChanger(meter.number());

        if (key.columns().containsKey("base_year")) assertDoesNotThrow(change);
        else assertRefused(Code.INVALID_REQUEST, "cannot change a key", change);
    }
}
