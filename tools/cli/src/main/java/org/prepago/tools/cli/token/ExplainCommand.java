package org.prepago.tools.cli.token;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.VendingKey;
import org.prepago.protocol.token.Token;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.cli.token.check.OpenPaygoReader;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.Json;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.token.Digits;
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
    private final List<Map<String, Object>> matches = new ArrayList<>();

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
            Json reply = toJson(fields);
            if (fields.containsKey("keys_tried")) {
                reply.with(
                        "matches", matches.stream().map(ExplainCommand::toJson).toList());
            }
            reply.print(out());
        } else {
            print(fields);
            for (Map<String, Object> match : matches) {
                out().println();
                print(match);
            }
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
            if (invalid.step() == Decoding.Step.CRC) {
                meter.derivingKey().ifPresent(vending -> tryOtherKeys(token, vending));
            }
        } else {
            fields.putAll(StsFields.of(token, codec, meter.attributes(), revealKey));
        }
    }

    private void tryOtherKeys(Token token, VendingKey vending) {
        KeySearch search = KeySearch.of(token, meter, vending);
        boolean triedBases = Attribute.derivedWith(vending).contains(Attribute.BASE_YEAR);
        fields.put("keys_tried", search.tried());
        fields.put(
                "search",
                (triedBases
                                ? "every other tariff index, key revision and base date was tried"
                                : "every other tariff index and key revision was tried (a DKGA02 key is the same at any base date)")
                        + (search.matches().isEmpty()
                                ? ", and none matches: check the digits, the meter, the vending key, --sgc, --key-type, --ea and --tables"
                                : ", and the token passes under "
                                        + search.matches().size() + " of them"));
        if (!search.matches().isEmpty()) {
            fields.put(
                    "chance",
                    search.chancePercent() + "% of tokens that belong to none of these keys match one by chance:"
                            + " see that its kind, date and amount are likely, or try a second token");
        }
        if (json) {
            fields.put("chance_percent", search.chancePercent());
        }
        for (KeySearch.Match match : search.matches()) {
            Map<String, Object> found = new LinkedHashMap<>();
            found.put(
                    "match",
                    match.differing().stream()
                            .map(attribute -> attribute.option() + " " + attribute.in(match.attributes()))
                            .collect(Collectors.joining(" ")));
            for (Attribute attribute : List.of(Attribute.TI, Attribute.KRN, Attribute.BASE_YEAR)) {
                found.put(attribute.field(), attribute.in(match.attributes()));
            }
            // A key change section has fields of the same names, which describe the next key.
            StsFields.of(token, match.codec(), match.attributes(), revealKey)
                    .forEach((name, value) ->
                            found.put(name.equals("ti") || name.equals("krn") ? "new_" + name : name, value));
            matches.add(found);
        }
    }

    private static Json toJson(Map<String, Object> named) {
        Json object = new Json();
        named.forEach(object::with);
        return object;
    }

    private void print(Map<String, Object> named) {
        named.forEach((name, value) -> out().println(String.format(Locale.ROOT, "%-14s%s", name, value)));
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
                ? codec.decode(
                        token, format, DeviceCount.at(Math.min(count + OpenPaygoReader.FAR_SEARCH, DeviceCount.MAX)))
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
