package org.prepago.tools.cli.token;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.CurrencyCredit;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.Json;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.token.Digits;
import org.prepago.tools.rig.token.ValueTokens;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "explain",
        description = "Shows each field of a token, or the step at which decoding fails, with exit status 1.",
        sortOptions = false,
        footer = "%nExample: prepago token explain 5104 3465 4434 2085 6213 --key file:meter.key --base-year 1993")
final class ExplainCommand extends Subcommand {
    /** Further than this, a 9-digit token would too often match by chance. */
    private static final int FAR_SEARCH = 2000;

    private static final int STS_DIGITS = 20;

    @Parameters(arity = "1..*", paramLabel = "DIGITS", description = "The token, with or without spaces and dashes.")
    private List<String> digits = new ArrayList<>();

    @Mixin
    private KeyOptions meter;

    @Option(names = "--openpaygo", description = "Reads 20 digits as a restricted, extended OpenPAYGO token.")
    private boolean openPaygo;

    @Option(names = "--reveal-key", description = "Shows the part of the new key that a key change section holds.")
    private boolean revealKey;

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    private final Map<String, Object> fields = new LinkedHashMap<>();

    @Override
    public Integer call() {
        try {
            Token token = Token.parse(Digits.intact("token", String.join(" ", digits)));
            boolean shorter = token.length() != STS_DIGITS
                    && TokenFormat.ofLength(token.length()).isPresent();
            if (openPaygo || meter.isOpenPaygo() || (shorter && !meter.isSts())) {
                explainOpenPaygo(token);
            } else {
                explainSts(token);
            }
        } catch (IllegalArgumentException e) {
            throw new UsageException(e);
        }
        if (json) {
            Json reply = new Json();
            fields.forEach(reply::with);
            reply.print(out());
        } else {
            fields.forEach((name, value) -> out().println(String.format(Locale.ROOT, "%-14s%s", name, value)));
        }
        return fields.containsKey("failed_step") ? ExitStatus.CHECK_FAILED : ExitStatus.SUCCESS;
    }

    private void explainSts(Token token) {
        fields.put("scheme", "sts");
        Optional<DecoderKey> key = meter.decoderKey();
        StsCodec codec = key.map(meter::codec).orElseGet(StsCodec::keyless);
        Decoding decoding = codec.decode(token);
        if (decoding instanceof Decoding.Invalid invalid) {
            fail(invalid.step().name().toLowerCase(Locale.ROOT), invalid.reason() + hint(token, STS_DIGITS));
        } else if (decoding instanceof Decoding.Unsupported other) {
            heading(other.tokenClass(), other.subclass(), other.name());
            codec.decodeCurrency(token).ifPresent(this::describe);
            fields.put("crc", "ok");
            fail("kind", "its CRC is right, but this kind of token is not supported");
        } else if (decoding instanceof Decoding.Decoded decoded) {
            StsMessage message = decoded.message();
            heading(message.tokenClass(), message.subclass(), message.kind());
            describe(message);
            fields.put("crc", "ok");
        }
    }

    private void heading(int tokenClass, int subclass, String kind) {
        fields.put("class", tokenClass);
        fields.put("subclass", subclass);
        fields.put("kind", kind);
    }

    private void describeTid(int tid) {
        BaseDate base = meter.attributes().baseDate();
        fields.put("tid", tid);
        fields.put("base_year", base.year());
        fields.put("issued", base.timeOf(tid));
    }

    private void describe(CurrencyCredit credit) {
        fields.put("service", credit.service().name().toLowerCase(Locale.ROOT));
        describeTid(credit.tid());
        fields.put("amount", credit.amount().toPlainString());
    }

    private void describe(StsMessage message) {
        if (message instanceof StsMessage.Identified identified) {
            fields.put("rnd", identified.random());
            describeTid(identified.tid());
            fields.put(ValueTokens.unit(message.kind()), ValueTokens.carried(identified));
            if (meter.attributes().expiredAt(identified.tid())) {
                fail("key-expiry", "the top 8 bits of its identifier are above the key's expiry number");
            }
        } else if (message instanceof StsMessage.MeterTest test) {
            fields.put("control", Long.toHexString(test.control()));
            fields.put(
                    "control_bits",
                    BitSet.valueOf(new long[] {test.control()}).stream().boxed().toList());
            fields.put("manufacturer", test.manufacturer());
        } else if (message instanceof StsMessage.KeySection section) {
            fields.put("section", section.section());
            fields.putAll(KeyChange.attributesIn(section));
            fields.put(
                    "key_word", revealKey ? HexFormat.of().toHexDigits(section.keyWord()) : "hidden; see --reveal-key");
        }
    }

    private void explainOpenPaygo(Token token) {
        fields.put("scheme", "openpaygo");
        Optional<TokenFormat> found = TokenFormat.ofLength(token.length());
        if (found.isEmpty()) {
            fail(
                    "length",
                    "an OpenPAYGO token has 9, 12, 15 or 20 digits, and this has " + token.length() + hint(token, 12));
            return;
        }
        TokenFormat format = found.get();
        fields.put("extended", format.extended());
        fields.put("restricted", format.restricted());
        OpenPaygoCodec codec = meter.openPaygo();
        int count = meter.count().orElse(0);
        TokenReading near = codec.decode(token, format, DeviceCount.at(count));
        TokenReading reading = near instanceof TokenReading.Invalid
                ? codec.decode(token, format, DeviceCount.at(Math.min(count + FAR_SEARCH, DeviceCount.MAX)))
                : near;
        if (reading instanceof TokenReading.Invalid invalid) {
            fail(format.restricted() && !token.reveal().matches("[1-4]+") ? "digits" : "match", invalid.reason());
            return;
        }
        if (reading instanceof TokenReading.Accepted accepted) {
            describe(format, accepted.type(), accepted.value(), accepted.count());
        } else if (reading instanceof TokenReading.Used used) {
            describe(format, used.type(), used.value(), used.count());
        }
        if (meter.count().isPresent() && near instanceof TokenReading.Invalid) {
            fail("count", "it is too far ahead of a device at count " + count + ", which calls it invalid");
        } else if (meter.count().isPresent() && near instanceof TokenReading.Used) {
            fail("count", "a device at count " + count + " calls it used, unless it is an add that was skipped");
        }
    }

    private void describe(TokenFormat format, TokenType type, int value, int count) {
        fields.put("kind", type.word());
        fields.put("value", value);
        fields.put("count", count);
        format.warningFor(type).ifPresent(warning -> fields.put("warning", warning));
        if (type == TokenType.ADD && format.isReserved(value)) {
            fields.put("warning", "other decoders give the value " + value + " a special meaning, even in an add");
        }
    }

    private static String hint(Token token, int length) {
        if (token.length() < length) {
            return "; a spreadsheet may have stripped its leading zeros";
        }
        return Digits.looksRounded(token.reveal()) ? "; a spreadsheet may have rounded it to 15 digits" : "";
    }

    private void fail(String step, String reason) {
        fields.put("failed_step", step);
        fields.put("reason", reason);
    }
}
