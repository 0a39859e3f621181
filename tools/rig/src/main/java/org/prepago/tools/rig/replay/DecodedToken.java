package org.prepago.tools.rig.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StaTables;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;
import org.prepago.tools.rig.device.MeterSetup;
import org.prepago.tools.rig.token.TokenText;

/** Says what a sequence's last token holds, following the key changes and counts before it. It shows no key. */
final class DecodedToken {
    private static final int MOST_KEYS = 16;

    private record Key(DecoderKey secret, BaseDate base, String origin, List<StsMessage.KeySection> sections) {}

    private final StaTables tables;
    private final List<Key> newestFirst = new ArrayList<>();

    private DecodedToken(StaTables tables) {
        this.tables = tables;
    }

    static String lastOf(List<String> entered, MeterSetup setup, StaTables tables) {
        String last = entered.get(entered.size() - 1);
        try {
            List<Token> earlier = entered.subList(0, entered.size() - 1).stream()
                    .filter(digits -> digits.matches("\\d{1,20}"))
                    .map(Token::parse)
                    .toList();
            return last + " is "
                    + (setup.isOpenPaygo()
                            ? openPaygo(earlier, Token.parse(last), setup)
                            : new DecodedToken(tables).sts(earlier, Token.parse(last), setup));
        } catch (IllegalArgumentException e) {
            return last + " cannot be decoded: " + e.getMessage();
        }
    }

    private String sts(List<Token> earlier, Token token, MeterSetup setup) {
        newestFirst.add(new Key(
                DecoderKey.ofHex(setup.reveal("decoder_key").orElse("")),
                BaseDate.ofYear(Integer.parseInt(setup.reveal("base_year").orElse("2014"))),
                "the key that the meter began with",
                new ArrayList<>()));
        earlier.forEach(this::follow);
        Key key = keyOf(token).orElse(newestFirst.get(0));
        Decoding decoding = decode(key, token);
        boolean keyless = decoding instanceof Decoding.Invalid
                || (decoding instanceof Decoding.Decoded decoded && decoded.message() instanceof StsMessage.MeterTest);
        return TokenText.sts(token, StsCodec.of(key.secret(), tables), key.base())
                + (keyless || newestFirst.size() == 1 ? "" : ", under " + key.origin());
    }

    /** Keeps every key that the sections could make, since only the meter knows which of them it took. */
    private void follow(Token token) {
        Key key = keyOf(token).orElse(newestFirst.get(0));
        if (!(decode(key, token) instanceof Decoding.Decoded decoded
                && decoded.message() instanceof StsMessage.KeySection section)) {
            return;
        }
        key.sections().add(section);
        changeOf(key).ifPresent(change -> {
            newestFirst.add(
                    0,
                    new Key(
                            change.key(),
                            change.attributes().baseDate(),
                            "the key of the change that ends with " + token.reveal(),
                            new ArrayList<>()));
            if (newestFirst.size() > MOST_KEYS) {
                newestFirst.remove(MOST_KEYS - 1);
            }
        });
    }

    private static Optional<KeyChange> changeOf(Key key) {
        EncryptionAlgorithm cipher = key.secret().algorithm();
        try {
            // Of the present attributes, only the base date bears on what a token says.
            return KeyChange.assemble(
                    key.sections(), cipher, new KeyAttributes(2, 0, 1, 1, key.base(), KeyAttributes.NEVER_EXPIRES));
        } catch (IllegalArgumentException impossibleAttributes) {
            return Optional.empty();
        }
    }

    private Optional<Key> keyOf(Token token) {
        return newestFirst.stream()
                .filter(key -> !(decode(key, token) instanceof Decoding.Invalid))
                .findFirst();
    }

    private Decoding decode(Key key, Token token) {
        return StsCodec.of(key.secret(), tables).decode(token);
    }

    private static String openPaygo(List<Token> earlier, Token token, MeterSetup setup) {
        String key = setup.reveal("key").orElse("");
        OpenPaygoCodec codec = setup.reveal("starting_code")
                .map(code -> OpenPaygoCodec.of(key, Integer.parseInt(code)))
                .orElseGet(() -> OpenPaygoCodec.of(key));
        DeviceCount count =
                DeviceCount.at(Integer.parseInt(setup.reveal("count").orElse("1")));
        for (Token each : earlier) {
            if (codec.decode(each, setup.format(), count) instanceof TokenReading.Accepted accepted) {
                count = accepted.after();
            }
        }
        return TokenText.openPaygo(
                codec.decode(token, setup.format(), count),
                setup.reveal("unit_wh").map(Long::valueOf));
    }
}
